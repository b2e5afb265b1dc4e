// SPDX-License-Identifier: GPL-2.0-only

#include "run-recorder.h"

#include "model/base/text.h"
#include "model/results/report/figures.h"
#include "model/results/report/verdict.h"
#include "model/scenario/requests/workloads.h"
#include "run-report.h"

namespace ns3::coopcache
{

RunRecorder::RunRecorder(TableNames names, Detail detail, Summary& summary)
    : m_summary(summary),
      m_names(names)
{
    if (summary.HasFolder())
    {
        m_sampleFile = summary.OpenFile("series.csv");
        m_samples.emplace(*m_sampleFile);
    }
    if (summary.HasFolder() && detail >= REQUESTS)
    {
        m_requestFile = summary.OpenFile("requests.csv");
        m_requests.emplace(*m_requestFile, names);
    }
    if (summary.HasFolder() && detail >= PUSHES)
    {
        m_pushes.emplace(*summary.OpenFile("pushes.csv"), names);
    }
}

void
RunRecorder::AddRequest(const RequestRecord& request)
{
    if (onRequest)
    {
        onRequest(request);
    }
    if (m_summary.HasFolder())
    {
        m_nodes.Add(request);
    }
    if (m_requests)
    {
        m_requests->Add(request);
    }
}

void
RunRecorder::AddPush(const PushRecord& push)
{
    if (m_pushes)
    {
        m_pushes->Add(push);
    }
}

void
RunRecorder::AddSample(const Sample& sample)
{
    if (m_samples)
    {
        m_samples->Add(sample);
        m_timeline.Add(sample);
    }
}

void
RunRecorder::AddPlan(double time, const Placement& placement)
{
    m_lastPlan = placement;
    if (m_requests && !m_changes)
    {
        m_changes.emplace(*m_summary.OpenFile("changes.csv"), m_names);
    }
    if (m_changes)
    {
        m_changes->Add(time, placement);
    }
}

void
RunRecorder::Restart()
{
    if (m_requestFile)
    {
        m_requests.emplace(m_summary.EmptyFile(*m_requestFile), m_names);
    }
    if (m_sampleFile)
    {
        m_samples.emplace(m_summary.EmptyFile(*m_sampleFile));
        m_timeline = Timeline();
        m_nodes = NodeResults();
    }
}

void
RunRecorder::Finish(const Scenario& scenario, const Metrics& metrics)
{
    ReportMetrics(metrics, m_summary);
    ReportLoads(scenario, metrics, m_summary);
    WarnOfStalePlan(scenario, metrics, m_summary);
    if (!m_summary.HasFolder())
    {
        return;
    }
    // Without a trace, the demand says where the clients are.
    m_nodes.Write(*m_summary.OpenFile("nodes.csv"),
                  m_names,
                  scenario.traceFile.empty() ? ListRequesters(scenario.demand)
                                             : std::vector<NodeId>());
    Exhibit run{"", {}, DescribeRun(scenario, metrics, m_timeline)};
    run.figures["worstNodes"] = m_nodes.DescribeWorst(scenario.topology.GetNames());
    if (!m_hindsight.is_null())
    {
        run.figures["hindsight"] = m_hindsight;
    }
    if (!m_requests)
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
    const auto planned = run.values.find("plannedLatencyMs");
    // A plan that is pinned beside a strategy predicts only its own part of each cache.
    const bool hasPrediction = planned != run.values.end() &&
                               !json.value("strategy", nlohmann::ordered_json()).is_string();
    m_summary.SetVerdict(
        StateRun(run.name,
                 metrics,
                 FindKnowledge(json.value("knowledge", "")).value_or(Knowledge::PAST),
                 hasPrediction ? std::optional(planned->second.mean) : std::nullopt));
    AddRunFigures({run}, m_summary.GetReport());
    AddPlanFigures({run}, m_summary.GetReport());
}

} // namespace ns3::coopcache
