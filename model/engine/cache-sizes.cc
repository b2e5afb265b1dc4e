// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/budget/apportion.h"
#include "model/placement/parameters.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return by node, what its cache's share is proportional to
std::vector<double>
Weigh(const std::string& rule, const Scenario& scenario)
{
    const Topology& topology = scenario.topology;
    if (rule == "betweenness")
    {
        return CountRoutesThrough(topology.GetNNodes(), GetRouteFinder(topology));
    }
    std::vector<double> weights(topology.GetNNodes(), rule == "uniform" ? 1 : 0);
    if (rule == "degree")
    {
        const std::vector<uint32_t> degrees = CountDegrees(topology);
        weights.assign(degrees.begin(), degrees.end());
    }
    if (rule == "igreedy" || rule == "big-top")
    {
        const auto [name, plan, evaluation, seconds] =
            Solve(MakeProblem(scenario), {"budget-" + rule, "", {}, {}, {{"bound", "none"}}});
        for (size_t cache = 0; cache < scenario.caches.size(); ++cache)
        {
            const CacheUse& use = evaluation.caches[cache];
            weights[scenario.caches[cache].node] = !plan.capacities.empty()
                                                       ? plan.capacities[cache].amount
                                                   : scenario.budget.inBytes ? use.bytes
                                                                             : use.objects;
        }
    }
    return weights;
}

} // namespace

void
SizeCaches(const std::string& rule, Scenario& scenario)
{
    OneOf({"uniform", "degree", "betweenness", "big-top", "igreedy"})(rule);
    const Capacity budget = scenario.budget;
    if (budget.amount == Capacity::UNLIMITED)
    {
        throw Error("there is no budget to divide among the caches; give one, as in --budget=1000, "
                    "or leave out --sizing");
    }
    std::vector<CacheSite> caches = scenario.caches;
    std::vector<CacheSite*> open;
    for (CacheSite& cache : caches)
    {
        if (cache.capacity.amount != Capacity::UNLIMITED &&
            cache.capacity.inBytes != budget.inBytes)
        {
            throw Error(
                "the capacity of " + Quote(scenario.topology.GetNames()[cache.node]) +
                " must be in the budget's unit; give both as counts of objects, or both as sizes");
        }
        cache.capacity.inBytes = budget.inBytes;
        open.push_back(&cache);
    }

    // A cache whose share is above its capacity gets that, and the others divide the rest again.
    const std::vector<double> byNode = Weigh(rule, scenario);
    for (uint64_t left = budget.amount; left > 0 || !open.empty();)
    {
        if (open.empty())
        {
            throw Error(
                "the budget of " + budget.ToString() +
                " is more than the capacities add up to; lower the budget or raise the capacities");
        }
        const bool isFlat = std::all_of(open.begin(), open.end(), [&](const CacheSite* cache) {
            return byNode[cache->node] == 0;
        });
        std::vector<double> weights(open.size());
        std::transform(open.begin(), open.end(), weights.begin(), [&](const CacheSite* cache) {
            return isFlat ? 1 : byNode[cache->node];
        });
        const std::vector<uint64_t> shares = Apportion(left, weights);
        const bool allFit = std::equal(
            shares.begin(),
            shares.end(),
            open.begin(),
            [](uint64_t share, const CacheSite* cache) { return share <= cache->capacity.amount; });
        auto share = shares.begin();
        for (CacheSite* cache : std::exchange(open, {}))
        {
            if (allFit || *share > cache->capacity.amount)
            {
                cache->capacity.amount = std::min(*share, cache->capacity.amount);
                left -= cache->capacity.amount;
            }
            else
            {
                open.push_back(cache);
            }
            ++share;
        }
    }
    scenario.caches = caches;
    scenario.budget = {};
}

} // namespace ns3::coopcache
