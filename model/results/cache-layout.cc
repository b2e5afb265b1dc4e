// SPDX-License-Identifier: GPL-2.0-only

#include "cache-layout.h"

#include "model/base/text.h"
#include "model/caching/reactive-strategy.h"

namespace ns3::coopcache
{

void
AddCacheFacts(const CacheSystem& caches, Metrics& metrics)
{
    metrics.sawFuture = caches.SawFuture();
    if (metrics.requests > 0)
    {
        caches.AddCounts(metrics.caches);
    }
    if (const ReactiveStrategy* reactive = caches.GetReactive())
    {
        metrics.shield = reactive->chosenShield;
        metrics.bypassedCaches = reactive->ListBypassed();
    }
}

std::vector<std::string>
DescribeLayout(const Scenario& scenario,
               const std::vector<std::string>& nodes,
               const Metrics& metrics)
{
    std::vector<std::string> sentences;
    if (metrics.shield != NO_NODE)
    {
        sentences.push_back(
            "no cache has a parent, so " + Quote(nodes[metrics.shield]) +
            " is the shield, which gives the least predicted delay" +
            (IsDemandKnownAhead(scenario)
                 ? ""
                 : " if all caches get as many requests; the trace was not looked at for this"));
    }
    constexpr size_t mostNamed = 5;
    std::vector<std::string> names;
    for (const NodeId node : metrics.bypassedCaches)
    {
        names.push_back(names.size() < mostNamed
                            ? Quote(nodes[node])
                            : Concat(metrics.bypassedCaches.size() - mostNamed, " more"));
    }
    if (!names.empty())
    {
        names.resize(std::min(names.size(), mostNamed + 1));
        sentences.push_back(
            Concat("no request's route passes the ",
                   names.size() > 1 ? "caches" : "cache",
                   " at ",
                   JoinWithAnd(names),
                   ", and the strategy leaves copies only along the routes; plans and hashing "
                   "can use any cache, and the strategy tiered any that is a parent"));
    }
    return sentences;
}

void
ReportLayout(const Scenario& scenario, const Metrics& metrics, Summary& summary)
{
    Load all;
    for (const auto* loads : {&metrics.caches, &metrics.origins})
    {
        for (const auto& [node, load] : *loads)
        {
            all.revalidations += load.revalidations;
            all.memoryHits += load.memoryHits;
            all.diskHits += load.diskHits;
            all.diskWrittenBytes += load.diskWrittenBytes;
            all.spills += load.spills;
        }
    }
    summary.Set("revalidations", all.revalidations);
    if (all.revalidations > 0)
    {
        summary.Say("Revalidated",
                    Plural(all.revalidations, "conditional request") + " needed no body");
    }
    if (metrics.shield != NO_NODE)
    {
        summary.Set("shield", scenario.topology.GetNames()[metrics.shield]);
        summary.Say("Shield", scenario.topology.GetNames()[metrics.shield]);
    }
    const auto anyCache = [&](const auto& holds) {
        return std::any_of(scenario.caches.begin(), scenario.caches.end(), holds);
    };
    if (anyCache([](const CacheSite& cache) { return cache.servers > 1; }))
    {
        summary.Set("spills", all.spills);
        summary.Say("Servers",
                    Plural(all.spills, "hit") + " spilled from a busy server to another");
    }
    if (anyCache(HasDisk))
    {
        summary.Set("memoryHits", all.memoryHits);
        summary.Set("diskHits", all.diskHits);
        summary.Set("diskWrittenBytes", all.diskWrittenBytes);
        summary.Say("Stores",
                    Concat(Plural(all.memoryHits, "hit"),
                           " in memory and ",
                           all.diskHits,
                           " on disk, with ",
                           FormatBytes(all.diskWrittenBytes),
                           " written to disk"));
    }
    if (anyCache([](const CacheSite& cache) {
            return HasDisk(cache) && cache.diskTimeMs == 0 && !cache.diskRate;
        }))
    {
        summary.Notice({"a cache has memory but neither a diskTime nor a diskRate, so its disk is "
                        "as fast as its memory"});
    }
}

} // namespace ns3::coopcache
