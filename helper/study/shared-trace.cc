// SPDX-License-Identifier: GPL-2.0-only

#include "shared-trace.h"

#include "helper/description/scenario-options.h"
#include "model/scenario/traces/trace-survey.h"

#include <utility>

namespace ns3::coopcache
{

std::string
SharedTrace::GetKey(const Run& run)
{
    // Events and pushes decide whether the trace keeps its times.
    const std::set<std::string> others{"catalog", "events", "schedule", "fill"};
    std::string trace;
    std::string rest;
    for (const std::string& argument : run.arguments)
    {
        const Setting* setting = FindSetting(ParseArgument(argument).first);
        if (setting && (setting->section == Section::NETWORK ||
                        setting->section == Section::DEMAND || others.count(setting->name) > 0))
        {
            (setting->name == "trace" ? trace : rest) += argument + '\n';
        }
    }
    return trace.empty() ? "" : trace + rest;
}

std::shared_ptr<const TraceSurvey>
SharedTrace::Get(const Run& run)
{
    if (m_survey)
    {
        m_survey->layout.stamps.Check();
    }
    if (const std::string key = GetKey(run); key != std::exchange(m_key, key))
    {
        try
        {
            Options options = run.GetOptions();
            options.traceSurvey = std::move(m_survey);
            ReadTrace(options);
            m_survey = options.traceSurvey;
        }
        catch (const Error&)
        {
            m_survey.reset();
        }
    }
    return m_survey;
}

} // namespace ns3::coopcache
