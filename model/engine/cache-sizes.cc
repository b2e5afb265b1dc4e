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
    std::vector<uint64_t> limits;
    uint64_t left = budget.amount;
    for (const CacheSite& cache : scenario.caches)
    {
        if (cache.capacity.amount != Capacity::UNLIMITED &&
            cache.capacity.inBytes != budget.inBytes)
        {
            throw Error(
                "the capacity of " + Quote(scenario.topology.GetNames()[cache.node]) +
                " must be in the budget's unit; give both as counts of objects, or both as sizes");
        }
        left -= std::min(left, limits.emplace_back(cache.capacity.amount));
    }
    if (left > 0)
    {
        throw Error(
            "the budget of " + budget.ToString() +
            " is more than the capacities add up to; lower the budget or raise the capacities");
    }
    const std::vector<double> byNode = Weigh(rule, scenario);
    std::vector<double> weights(limits.size());
    std::transform(scenario.caches.begin(),
                   scenario.caches.end(),
                   weights.begin(),
                   [&](const CacheSite& cache) { return byNode[cache.node]; });
    const std::vector<uint64_t> shares = Apportion(budget.amount, weights, limits);
    for (size_t cache = 0; cache < shares.size(); ++cache)
    {
        scenario.caches[cache].capacity = {shares[cache], budget.inBytes};
    }
    scenario.budget = {};
}

} // namespace ns3::coopcache
