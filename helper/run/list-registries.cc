// SPDX-License-Identifier: GPL-2.0-only

#include "command-summary.h"
#include "commands.h"
#include "model/base/text.h"
#include "model/solver/linear-program.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-predictor.h"
#include "ns3/coop-strategy.h"
#include "ns3/coop-trace-format.h"

#include <iomanip>
#include <utility>

namespace ns3::coopcache
{

namespace
{

using Fields = std::map<std::string, std::string>;

template <typename Entry>
Fields
Describe(const Entry& entry)
{
    return {{"name", entry.name}, {"summary", entry.summary}};
}

Fields
Describe(const Algorithm& entry)
{
    return {{"name", entry.name},
            {"summary", entry.summary},
            {"guarantee", entry.guarantee.empty() ? "none" : entry.guarantee}};
}

Fields
Describe(const TopologyGenerator& entry)
{
    return {{"name", entry.GetUsage()}, {"summary", entry.summary}};
}

template <typename Entry>
void
List(const std::string& key, const std::string& heading, Summary& summary)
{
    const auto sayRow = [&](std::string name, const std::string& text) {
        for (const std::string& line : Wrap(text, 72))
        {
            summary.Say(Concat("  ", std::left, std::setw(25), std::exchange(name, ""), ' '), line);
        }
    };
    std::vector<Fields> entries;
    summary.Say(heading, "");
    for (const Entry* entry : Registry<Entry>::GetAll())
    {
        const Fields& fields = entries.emplace_back(Describe(*entry));
        sayRow(fields.at("name"), fields.at("summary"));
        if (fields.count("guarantee") > 0 && fields.at("guarantee") != "none")
        {
            sayRow("", "Guarantee: " + fields.at("guarantee"));
        }
    }
    summary.Set(key, entries);
}

} // namespace

RunResult
ListRegistries(Options& options)
{
    CommandSummary summary(options);
    List<Algorithm>("algorithms", "Algorithms (--algorithm)", summary);
    List<Strategy>("strategies", "Strategies (--strategy)", summary);
    List<Policy>("policies", "Policies (--policy)", summary);
    List<Admission>("admissionRules", "Admission rules (--admission)", summary);
    List<Predictor>("predictors", "Predictors (--predictor)", summary);
    List<LpSolver>("solvers", "Solvers (--solver)", summary);
    List<TopologyGenerator>("topologies", "Built-in topologies (--topology)", summary);
    List<TopologyFormat>("formats", "Topology files (--topology)", summary);
    List<TraceFormat>("traceFormats", "Request files (--trace)", summary);
    return summary.Finish();
}

} // namespace ns3::coopcache
