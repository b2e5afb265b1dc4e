// SPDX-License-Identifier: GPL-2.0-only

#include "command-summary.h"

#include "model/base/units.h"
#include "model/network/parallel/ranks.h"
#include "model/results/plan-tables.h"
#include "model/results/run-report.h"
#include "model/scenario/loading/caches-file.h"

#include <sstream>

namespace ns3::coopcache
{

CommandSummary::CommandSummary(Options& options)
    : Summary(options.GetCommand(),
              Ranks::Create()->GetRank() == 0 ? options.Get("out") : "",
              OPTION_NAMES),
      m_options(options)
{
    for (const Argument& argument : options.GetArguments())
    {
        for (const std::string& path : ListFiles(argument))
        {
            AddInput(path);
        }
    }
    if (options.IsGiven("brief") &&
        std::filesystem::path(options.Peek("out")).parent_path().filename() == "runs")
    {
        ClaimFolder(); // of a study's run, which may have been left unfinished
    }
}

void
CommandSummary::Add(const Scenario& scenario)
{
    ReportScenario(scenario, *this);
    if (!m_options.Get("sizing").empty() && HasFolder())
    {
        WriteCaches(*OpenFile("caches.csv"), scenario.topology.GetNames(), scenario.caches);
    }
}

RunResult
CommandSummary::Finish(const RunFacts& facts)
{
    const bool asJson = ParseFlag(m_options.Get("json"));
    Notice(ListIdleOptions(m_options, facts));
    // Where the results go, and how fast, has no bearing on them.
    const std::set<std::string> leftOut{"out", "json", "brief", "jobs", "print", "gather"};
    auto inForce = m_options.GetInForce();
    for (const std::string& name : leftOut)
    {
        inForce.erase(name);
    }
    Set("arguments", nlohmann::ordered_json::array());
    for (const Argument& argument : m_options.GetArguments())
    {
        if (leftOut.count(argument.first) == 0)
        {
            Append("arguments", ToText(argument));
        }
        if (std::error_code ignored;
            NamesFile(argument) && std::filesystem::path(argument.second).is_relative())
        {
            Set("workingFolder", std::filesystem::current_path(ignored).string());
        }
    }
    Write(inForce);

    RunResult result{Dump(GetJson(), 2), "", GetJson()["notices"]};
    std::ostringstream text;
    Print(text);
    result.text = asJson ? result.json : text.str();
    return result;
}

} // namespace ns3::coopcache
