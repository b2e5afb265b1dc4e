// SPDX-License-Identifier: GPL-2.0-only

#include "candidates.h"

#include "model/base/text.h"
#include "model/placement/queries.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// An object with its request rate.
using Rated = std::pair<double, ObjectId>;

/// Marks the objects with the highest rates for their weight, until they fill a capacity twice.
void
MarkLeading(std::vector<Rated> objects,
            const Capacity& capacity,
            const Catalog& catalog,
            std::vector<bool>& isKept)
{
    for (auto& [rate, object] : objects)
    {
        rate /= capacity.GetWeight(catalog[object].size);
    }
    std::make_heap(objects.begin(), objects.end());
    for (double taken = 0; !objects.empty() && taken < 2.0 * capacity.amount; objects.pop_back())
    {
        std::pop_heap(objects.begin(), objects.end());
        isKept[objects.back().second] = true;
        taken += capacity.GetWeight(catalog[objects.back().second].size);
    }
}

} // namespace

std::optional<std::string>
KeepCandidates(Problem& problem, const PlanOptions& options)
{
    const std::vector<ObjectId> requested = ListRequested(problem);
    if (options.objective != "delay" || problem.maxUtilization || problem.mayUse ||
        HasLoadLimits(problem) || HasLatencyLimits(problem) || problem.lengthWeighted ||
        !problem.cacheTypes.empty() || Registry<Algorithm>::Get(options.algorithm).opensCaches)
    {
        return std::nullopt;
    }
    Demand& demand = problem.demand;
    std::vector<bool> isKept(demand.GetNObjects());
    std::vector<Rated> overall;
    std::vector<std::vector<Rated>> byNode(problem.nodes.size());
    std::optional<ObjectId> usual; // the objects that all nodes request alike are left to `overall`
    for (auto object = requested.rbegin(); object != requested.rend(); ++object)
    {
        isKept[*object] = problem.catalog[*object].origin == NO_NODE ||
                          !problem.initial.GetHolders(*object).empty();
        overall.emplace_back(demand.GetTotal(*object), *object);
        if (usual && demand.ShareProfile(*usual, *object))
        {
            continue;
        }
        usual = *object > 0 && demand.ShareProfile(*object - 1, *object) ? *object : usual;
        for (const auto& [node, rate] : demand.GetRates(*object))
        {
            byNode[node].emplace_back(rate, *object);
        }
    }
    std::map<bool, double> pooled; // by whether the unit is bytes
    for (const CacheSite& cache : problem.caches)
    {
        pooled[cache.capacity.inBytes] += cache.capacity.amount;
        if (cache.capacity.amount != Capacity::UNLIMITED)
        {
            MarkLeading(byNode[cache.node], cache.capacity, problem.catalog, isKept);
        }
    }
    for (const auto& [inBytes, amount] : pooled)
    {
        const Capacity all{static_cast<uint64_t>(std::min(amount, 1e18)), inBytes};
        MarkLeading(overall, amount > 1e18 ? problem.budget : all, problem.catalog, isKept);
    }
    const double before = demand.GetTotal();
    size_t kept = 0;
    for (const ObjectId object : requested)
    {
        kept += isKept[object] ? 1 : 0;
        demand.Scale(object, isKept[object] ? 1 : 0);
    }
    return kept == requested.size()
               ? std::nullopt
               : std::optional(Concat("the last plan and its figures are for the ",
                                      kept,
                                      " leading objects of the forecast, which have ",
                                      FormatPercent(demand.GetTotal() / before),
                                      " of its requests"));
}

} // namespace ns3::coopcache
