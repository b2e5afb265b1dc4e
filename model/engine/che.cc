// SPDX-License-Identifier: GPL-2.0-only

// Che, Tung and Wang, "Hierarchical Web caching systems: modeling, design and experimental
// results".

#include "model/base/text.h"
#include "model/caching/characteristic-time.h"
#include "model/caching/reactive-strategy.h"
#include "model/scenario/scenario-events.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// By node and object; empty for a node without a cache.
using Table = std::vector<std::vector<double>>;

/// Sends the demand through caches that hit with these probabilities. \return the rate of hits
double
Propagate(CacheSystem& system, const Table& hits, Table& arrivals)
{
    ReactiveStrategy& strategy = *system.GetReactive();
    const Demand& demand = strategy.GetProblem().demand;
    double served = 0;
    RequestRoute route;
    for (ObjectId object = 0; object < demand.GetNObjects(); ++object)
    {
        for (auto [node, rate] : demand.GetRates(object))
        {
            route.request = {0, node, object};
            system.Route(route, strategy);
            for (const NodeId stop : route.stops)
            {
                const Capacity& capacity = strategy.FindCache(stop)->capacity;
                arrivals[stop][object] +=
                    capacity.GetWeight(system.GetSize(object)) <= capacity.amount ? rate : 0;
                served += rate * hits[stop][object];
                rate *= 1 - hits[stop][object];
            }
        }
    }
    return served;
}

/// \return whether a cache or an object departs from plain LRU by a setting of its own
bool
HasOwnRules(const Scenario& scenario)
{
    return HasOwnTtl(scenario.catalog) ||
           std::any_of(scenario.caches.begin(), scenario.caches.end(), [](const CacheSite& cache) {
               return (!cache.policy.empty() && cache.policy != "lru") ||
                      (!cache.admission.empty() && cache.admission != "always");
           });
}

} // namespace

double
PredictHitRatio(const Scenario& scenario, const CachingOptions& options)
{
    const std::set<std::string> strategies{"edge", "lce", "hash-symmetric"};
    if (strategies.count(options.strategy) == 0 || options.policy != "lru" || options.ttl ||
        options.pinned > 0 || options.admission != "always" || HasOwnRules(scenario))
    {
        throw Error("Che's approximation is for lru with edge, lce or hash-symmetric, without an "
                    "admission rule, a time to live or a pinned share");
    }
    if (ChangesByItself(scenario))
    {
        throw Error("Che's approximation is for a network whose links and reach do not change; "
                    "leave out --che");
    }
    CacheSystem system(scenario.catalog,
                       {nullptr, GetRouteFinder(scenario.topology), nullptr, nullptr, [&] {
                            return ListRoles(scenario);
                        }});
    system.SetStrategy(MakeProblem(scenario), options);
    const Problem& problem = system.GetReactive()->GetProblem();
    if (constexpr size_t most = 200'000'000;
        problem.caches.size() * problem.demand.GetNObjects() > most)
    {
        throw Error(Concat("for Che's approximation, caches x objects can be ",
                           most,
                           " at most; use fewer objects, or leave out --che"));
    }
    Table hits(problem.nodes.size());
    for (const CacheSite& cache : problem.caches)
    {
        hits[cache.node].resize(problem.demand.GetNObjects());
    }
    Table arrivals = hits;

    // Each round settles one more level of caches. With several origins, the levels feed each
    // other.
    double served = -1;
    for (int round = 0; round < 300; ++round)
    {
        const double before = std::exchange(served, Propagate(system, hits, arrivals));
        if (std::abs(served - before) <= 1e-9 * served)
        {
            break;
        }
        for (const CacheSite& cache : problem.caches)
        {
            std::vector<double>& rates = arrivals[cache.node];
            const double time =
                FindCharacteristicTime(rates, cache.capacity.amount, [&](ObjectId object) {
                    return cache.capacity.GetWeight(problem.catalog[object].size);
                });
            for (ObjectId object = 0; object < rates.size(); ++object)
            {
                hits[cache.node][object] = -std::expm1(-std::exchange(rates[object], 0) * time);
            }
        }
    }
    return served > 0 ? served / problem.demand.GetTotal() : 0;
}

} // namespace ns3::coopcache
