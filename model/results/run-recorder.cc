// SPDX-License-Identifier: GPL-2.0-only

#include "recorder.h"

#include "model/results/report/figures.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"

namespace ns3::coopcache
{

Recorder::Recorder(const Scenario& scenario, Options& options, Summary& summary)
    : m_scenario(scenario),
      m_summary(summary),
      m_isBrief(summary.HasFolder() && ParseFlag(options.Get("brief")))
{
    if (summary.HasFolder())
    {
        m_samples.emplace(*summary.OpenFile("series.csv"));
    }
    if (summary.HasFolder() && !m_isBrief)
    {
        m_requests.emplace(*summary.OpenFile("requests.csv"), scenario);
    }
    if (m_requests && options.Get("engine") == "packet")
    {
        m_pushes.emplace(*summary.OpenFile("pushes.csv"), scenario);
    }
}

bool
Recorder::IsOn() const
{
    return m_samples.has_value();
}

void
Recorder::AddRequest(const RequestRecord& request)
{
    if (m_requests)
    {
        m_requests->Add(request);
    }
}

void
Recorder::AddPush(const PushRecord& push)
{
    if (m_pushes)
    {
        m_pushes->Add(push);
    }
}

void
Recorder::AddSample(const Sample& sample)
{
    if (m_samples)
    {
        m_samples->Add(sample);
        m_timeline.Add(sample);
    }
}

void
Recorder::Finish(const Metrics& metrics)
{
    if (!IsOn())
    {
        return;
    }
    Exhibit run{"", {}, DescribeRun(m_scenario, metrics, m_timeline)};
    if (m_isBrief)
    {
        *m_summary.OpenFile("figures.json") << Dump(run.figures, -1);
        return;
    }
    const nlohmann::ordered_json& json = m_summary.GetJson();
    std::vector<std::string> names;
    for (const char* key : {"algorithm", "strategy", "policy"})
    {
        if (json.contains(key) && json[key].is_string())
        {
            names.push_back(json[key]);
        }
    }
    run.name = names.empty() ? "the given plan" : Join(names, "/");
    for (const auto& [key, value] : ListNumbers(json))
    {
        run.values[key] = {value};
    }
    AddRunFigures({run}, m_summary.GetReport());
    AddPlanFigures({run}, m_summary.GetReport());
}

} // namespace ns3::coopcache
