// SPDX-License-Identifier: GPL-2.0-only

#include "capacities.h"

#include "model/base/text.h"
#include "model/scenario/scenario-events.h"
#include "sample.h"

#include <set>

namespace ns3::coopcache
{

Capacity
GetFootprint(const Catalog& catalog, double sample)
{
    uint64_t count = 0;
    uint64_t bytes = 0;
    bool sizesDiffer = false;
    for (ObjectId object = 0; object < catalog.GetNWholeObjects(); ++object)
    {
        if (IsInSample(catalog, object, sample))
        {
            for (uint32_t index = 0; index < catalog.GetNChunks(object); ++index)
            {
                const uint64_t size = catalog[catalog.GetChunk(object, index)].size;
                sizesDiffer = sizesDiffer || size != catalog[0].size;
                bytes += size;
                ++count;
            }
        }
    }
    return {sizesDiffer ? bytes : count, sizesDiffer};
}

void
RemoveEmptyCaches(Scenario& scenario)
{
    std::set<NodeId> named;
    for (const CacheSite& cache : scenario.caches)
    {
        named.insert(
            {cache.parent ? cache.node : NO_NODE, cache.parent.value_or(NO_NODE), cache.backup});
    }
    for (const Event& event : scenario.events)
    {
        named.insert(IsFailureOfCache(event) ? event.node : NO_NODE);
    }
    for (const Reach& reach : scenario.reach.value_or(std::vector<Reach>()))
    {
        named.insert(reach.cache);
    }
    for (const Copy& copy : scenario.initial.GetCopies())
    {
        named.insert(copy.node);
    }
    std::vector<CacheSite> kept;
    std::copy_if(scenario.caches.begin(),
                 scenario.caches.end(),
                 std::back_inserter(kept),
                 [&](const CacheSite& cache) {
                     return cache.capacity.amount > 0 || named.count(cache.node) > 0;
                 });
    scenario.caches =
        kept.empty() && !scenario.caches.empty() ? std::vector{scenario.caches[0]} : kept;
}

void
ForEachCapacity(Deployment& deployment, const std::function<void(Capacity&)>& visit)
{
    visit(deployment.budget);
    for (CacheSite& cache : deployment.caches)
    {
        visit(cache.capacity);
        visit(cache.memory);
    }
    for (CacheType& type : deployment.cacheTypes)
    {
        visit(type.capacity);
    }
}

std::optional<std::string>
ResolveShares(Deployment& deployment, double sample)
{
    std::optional<Capacity> all;
    std::optional<std::string> notice;
    ForEachCapacity(deployment, [&](Capacity& capacity) {
        if (capacity.share <= 0)
        {
            return;
        }
        if (!all)
        {
            all = GetFootprint(deployment.catalog, sample);
        }
        const std::string given = capacity.ToString();
        // The small excess makes 29% of 100 objects 29, and not 28.
        capacity = {static_cast<uint64_t>(all->amount * capacity.share * (1 + 1e-12)),
                    all->inBytes};
        const char* unit = all->inBytes ? "byte" : "object";
        notice = notice.value_or("a capacity of " + given + " is " + Plural(capacity.amount, unit) +
                                 ", of the " + Plural(all->amount, unit) +
                                 " in the catalogue and the trace");
    });
    return notice;
}

} // namespace ns3::coopcache
