// SPDX-License-Identifier: GPL-2.0-only

#include "command-summary.h"
#include "commands.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/topologies/load-map.h"

#include "ns3/coop-topology.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::coopcache
{

RunResult
DescribeTopology(Options& options)
{
    ScenarioOptions wanted;
    const auto read = [&](const char* name) {
        FindSetting(name)->store(wanted, options.Get(name));
    };
    read("topology");
    read("linkDelay");
    read("mapColumns");
    if (options.IsGiven("matrix"))
    {
        read("matrix");
    }
    const Topology topology =
        LoadMap({wanted.topology, wanted.linkDelayMs, wanted.isMatrixOneWay, wanted.mapColumns});
    const std::optional<Topology> part = topology.CountComponents() > 1
                                             ? std::optional(topology.GetLargestComponent())
                                             : std::nullopt;
    const Topology& largest = part ? *part : topology;
    const std::vector<Link>& links = topology.GetLinks();

    CommandSummary summary(options);
    summary.Set("nodes", topology.GetNNodes());
    summary.Set("links", links.size());
    summary.Set("components", topology.CountComponents());
    summary.Set("largestComponent", largest.GetNNodes());
    summary.Say("Nodes", Concat(topology.GetNNodes()));
    summary.Say("Links", Concat(links.size()));
    summary.Say("Components", Concat(topology.CountComponents()));
    if (!links.empty())
    {
        const auto [shortest, longest] =
            std::minmax_element(links.begin(), links.end(), [](const Link& a, const Link& b) {
                return a.delayMs < b.delayMs;
            });
        summary.Say("Link delays", Concat(shortest->delayMs, " to ", longest->delayMs, " ms"));
        const double usual = ParseBitRate(options.Peek("linkRate"));
        std::set<double> rates;
        for (const Link& link : links)
        {
            rates.insert(
                {link.rate > 0 ? link.rate : usual, link.rate > 0 ? link.GetRate(link.b) : usual});
        }
        summary.Say("Link rates",
                    FormatBitRate(*rates.begin()) + " to " + FormatBitRate(*rates.rbegin()));
    }
    constexpr size_t shown = 20;
    std::vector<std::string> names = largest.GetNames();
    summary.Set("names", names);
    if (names.size() > shown)
    {
        names.resize(shown);
        names.emplace_back("... (--json lists all)");
    }
    summary.Say("Names", Join(names, "  "));

    summary.Notice(largest.GetNotices());
    if (const size_t bare = std::count_if(links.begin(), links.end(), [](const Link& link) {
            return link.rate == 0;
        }))
    {
        summary.Notice({"assumed " + options.Get("linkRate") + " for " + Plural(bare, "link") +
                        " without a rate"});
    }
    return summary.Finish();
}

} // namespace ns3::coopcache
