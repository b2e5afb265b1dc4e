// SPDX-License-Identifier: GPL-2.0-only

#include "hindsight.h"

#include "model/scenario/chunks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the most bytes that all caches can hold together
double
PoolCapacity(const Scenario& scenario)
{
    std::vector<double> largest{0}; // at index k, the bytes of the k largest objects
    for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
    {
        largest.push_back(scenario.catalog[object].size);
    }
    std::sort(largest.begin() + 1, largest.end(), std::greater<>());
    std::partial_sum(largest.begin(), largest.end(), largest.begin());
    const auto countBytes = [&](double objects) {
        return largest[std::min<double>(objects, largest.size() - 1)];
    };
    double bytes = 0;
    double objects = 0;
    for (const CacheSite& cache : scenario.caches)
    {
        (cache.capacity.inBytes ? bytes : objects) += cache.capacity.amount;
    }
    const Capacity& budget = scenario.budget;
    return std::min(scenario.cacheTypes.empty() ? bytes + countBytes(objects) : INFINITY,
                    budget.inBytes ? budget.amount : countBytes(budget.amount));
}

/**
 * Runs one cache that may hold any part of an object, and starts with what it likes. If each byte
 * is a page of its own, all pages are alike, and Belady's rule is optimal: keep those that are
 * needed soonest. No network of caches with the same total capacity can miss less.
 *
 * \return the bytes that miss
 */
uint64_t
CountLeastMisses(const std::vector<ObjectId>& requests, const Catalog& catalog, double capacity)
{
    constexpr size_t never = SIZE_MAX;
    std::vector<size_t> next(requests.size());
    std::vector<size_t> first(catalog.GetNObjects(), never);
    for (size_t index = requests.size(); index-- > 0;)
    {
        next[index] = std::exchange(first[requests[index]], index);
    }
    std::map<size_t, uint64_t> held; // the bytes, by the request that next needs them
    auto space = static_cast<int64_t>(std::min(capacity, 1e18));
    const auto keep = [&](size_t until, uint64_t bytes) {
        space -= until == never ? 0 : held[until] = bytes;
        while (space < 0)
        {
            const auto last = std::prev(held.end());
            const uint64_t taken = std::min<uint64_t>(last->second, -space);
            space += taken;
            if ((last->second -= taken) == 0)
            {
                held.erase(last);
            }
        }
    };
    for (ObjectId object = 0; object < first.size(); ++object)
    {
        keep(first[object], catalog[object].size);
    }
    uint64_t missed = 0;
    for (size_t index = 0; index < requests.size(); ++index)
    {
        const auto entry = held.extract(index);
        const uint64_t size = catalog[requests[index]].size;
        missed += size - (entry ? entry.mapped() : 0);
        space += entry ? entry.mapped() : 0;
        keep(next[index], size);
    }
    return missed;
}

} // namespace

Hindsight
LookBack(const Scenario& scenario, uint64_t seed, const RunLimits& limits)
{
    const Catalog& catalog = scenario.catalog;
    std::unordered_map<uint64_t, uint64_t> counts; // by object and node
    std::vector<ObjectId> whole;                   // leaving requests out only lowers the bound
    std::optional<double> start;
    double end = 0;
    uint64_t played = 0;
    for (const auto source = OpenRequests(scenario, seed, limits);
         const auto request = source->Next();)
    {
        if (played++ < limits.warmup)
        {
            continue;
        }
        start = start.value_or(request->time);
        end = request->time;
        for (const auto& [chunk, bytes] : ListPieces(catalog, request->object, source->GetRange()))
        {
            ++counts[uint64_t{chunk} << 32 | request->node];
            if (bytes == catalog[chunk].size && catalog[chunk].origin != NO_NODE)
            {
                whole.push_back(chunk);
            }
        }
    }
    Hindsight hindsight{{}, CountLeastMisses(whole, catalog, PoolCapacity(scenario))};
    const double seconds = end > start.value_or(0) ? end - *start : 1;
    for (const auto& [pair, count] : std::map(counts.begin(), counts.end()))
    {
        hindsight.demand.Add(static_cast<NodeId>(pair), pair >> 32, count / seconds);
    }
    return hindsight;
}

} // namespace ns3::coopcache
