// SPDX-License-Identifier: GPL-2.0-only

#include "routes.h"

#include "model/solver/min-cost-flow.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the clients, each with an empty share at every server that it may use, nearest first.
/// The list ends with the first that has no load limit.
FractionalPlacement
ListChoices(const Problem& problem, const std::function<bool(CacheId, ObjectId)>& mayServe)
{
    FractionalPlacement choices(problem.catalog.GetNObjects());
    for (const ObjectId object : ListRequested(problem))
    {
        std::vector<Share> servers;
        if (const NodeId origin = problem.catalog[object].origin; origin != NO_NODE)
        {
            servers.push_back({{origin, NO_CACHE}, 0});
        }
        for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
        {
            if (problem.caches[cache].maxLoad != 0.0 && mayServe(cache, object))
            {
                servers.push_back({{problem.caches[cache].node, cache}, 0});
            }
        }
        const double limit = GetLatencyLimit(problem, object);
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            const auto delayTo = [&](const Share& share) {
                return share.server.cache == NO_CACHE
                           ? problem.delays(client.node, share.server.node)
                           : GetCacheDelay(problem, client.node, share.server.node, object);
            };
            std::vector<Share> sorted = servers;
            std::stable_sort(sorted.begin(), sorted.end(), [&](const Share& a, const Share& b) {
                return delayTo(a) < delayTo(b);
            });
            std::vector<Share> shares;
            for (const Share& share : sorted)
            {
                if (std::isinf(delayTo(share)) || (delayTo(share) > limit && !shares.empty()))
                {
                    break;
                }
                shares.push_back(share);
                if (share.server.cache == NO_CACHE || !problem.caches[share.server.cache].maxLoad)
                {
                    break;
                }
            }
            choices[object].push_back({client.node, client.rate, shares});
        }
    }
    return choices;
}

/// \return a cost of leaving a request out that is above that of any chain of detours
double
GetPenalty(const Problem& problem, const FractionalPlacement& choices)
{
    double longest = 1;
    for (const std::vector<FractionalClient>& clients : choices)
    {
        for (const FractionalClient& client : clients)
        {
            longest = client.shares.empty()
                          ? longest
                          : std::max(longest,
                                     problem.delays(client.node, client.shares.back().server.node));
        }
    }
    return longest * (problem.caches.size() + 2);
}

/// Gives a client its supply from the flows on its group's arcs, the last of which leaves requests
/// out.
void
TakeShares(int64_t* flows, int64_t supply, int64_t dust, FractionalClient& client)
{
    std::vector<int64_t> taken(client.shares.size() + 1);
    for (size_t arc = 0; arc < taken.size(); ++arc)
    {
        taken[arc] = std::min(flows[arc], supply);
        flows[arc] -= taken[arc];
        supply -= taken[arc];
    }
    const int64_t least = std::min(dust, *std::max_element(taken.begin(), taken.end()));
    double total = 0;
    for (const int64_t flow : taken)
    {
        total += flow >= least ? flow : 0;
    }
    const std::vector<Share> choices = std::exchange(client.shares, {});
    for (size_t arc = 0; arc < choices.size(); ++arc)
    {
        if (taken[arc] >= least)
        {
            client.shares.push_back({choices[arc].server, taken[arc] / total});
        }
    }
}

} // namespace

FractionalPlacement
RouteWithinLoads(const Problem& problem, const std::function<bool(CacheId, ObjectId)>& mayServe)
{
    FractionalPlacement routes = ListChoices(problem, mayServe);
    const double penalty = GetPenalty(problem, routes);
    // The flow is in whole units, which are far finer than the evaluator's tolerance.
    constexpr double all = 0x1p52;
    const double unit = std::max(problem.demand.GetTotal(), 1e-200) / all;

    FlowNetwork network;
    network.supplies.resize(problem.caches.size());
    const size_t sink = network.AddNode();
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        const double most =
            std::min(problem.caches[cache].maxLoad.value_or(INFINITY) / unit, 2 * all);
        network.AddArc({cache, sink, 0, std::llround(most), 0});
    }
    // The clients of one node that have the same choices are one node of the flow, whatever their
    // objects.
    const auto getSupply = [&](const FractionalClient& client) {
        return std::max(std::llround(client.rate / unit), 1LL);
    };
    std::map<std::vector<NodeId>, std::pair<size_t, size_t>>
        groups; // with their nodes and first arcs
    std::vector<size_t> firstArcs;
    for (const std::vector<FractionalClient>& clients : routes)
    {
        for (const FractionalClient& client : clients)
        {
            std::vector<NodeId> key{client.node};
            for (const auto& [server, amount] : client.shares)
            {
                key.insert(key.end(), {server.node, server.cache});
            }
            const auto [group, isNew] =
                groups.try_emplace(std::move(key), network.supplies.size(), network.arcs.size());
            const auto [node, firstArc] = group->second;
            if (isNew)
            {
                network.AddNode();
                const auto any = static_cast<int64_t>(2 * all);
                for (const auto& [server, amount] : client.shares)
                {
                    network.AddArc({node,
                                    server.cache == NO_CACHE ? sink : server.cache,
                                    0,
                                    any,
                                    problem.delays(client.node, server.node)});
                }
                network.AddArc({node, sink, 0, any, penalty});
            }
            network.supplies[node] += getSupply(client);
            network.supplies[sink] -= getSupply(client);
            firstArcs.push_back(firstArc);
        }
    }

    std::vector<int64_t> flows = FindMinCostFlow(network).value();
    auto firstArc = firstArcs.begin();
    for (std::vector<FractionalClient>& clients : routes)
    {
        for (FractionalClient& client : clients)
        {
            // The supply of each client and the limit of each cache are rounded once.
            TakeShares(&flows[*firstArc++],
                       getSupply(client),
                       firstArcs.size() + problem.caches.size(),
                       client);
        }
    }
    return routes;
}

void
AssignRoute(const Problem& problem, NodeId client, ObjectId object, NodeId server, Plan& plan)
{
    const auto rivals = [&](NodeId other) {
        return other != server && other != NO_NODE &&
               problem.delays(client, other) <= problem.delays(client, server) &&
               (other == problem.catalog[object].origin ||
                std::isfinite(GetCacheDelay(problem, client, other, object)));
    };
    const std::vector<NodeId>& holders = plan.placement.GetHolders(object);
    if (rivals(problem.catalog[object].origin) ||
        std::any_of(holders.begin(), holders.end(), rivals))
    {
        plan.assignments.push_back({client, object, server, 1});
    }
}

void
PlaceOnlyCopy(const Problem& problem, const Copy& copy, Plan& plan)
{
    plan.placement.Add(copy.node, copy.object);
    for (const NodeRate& client : problem.demand.GetRates(copy.object))
    {
        AssignRoute(problem, client.node, copy.object, copy.node, plan);
    }
}

void
AssignRoutes(const Problem& problem, const FractionalPlacement& routes, Plan& plan)
{
    for (ObjectId object = 0; object < routes.size(); ++object)
    {
        for (const FractionalClient& client : routes[object])
        {
            std::map<NodeId, double> amounts;
            double total = 0;
            for (const auto& [server, amount] : client.shares)
            {
                if (server.cache == NO_CACHE || plan.placement.Has(server.node, object))
                {
                    amounts[server.node] += amount;
                    total += amount;
                }
            }
            if (amounts.size() == 1)
            {
                AssignRoute(problem, client.node, object, amounts.begin()->first, plan);
                continue;
            }
            for (const auto& [server, amount] : amounts)
            {
                plan.assignments.push_back({client.node, object, server, amount / total});
            }
        }
    }
}

Placement
GetUsedCopies(const FractionalPlacement& routes)
{
    Placement placement;
    for (ObjectId object = 0; object < routes.size(); ++object)
    {
        for (const FractionalClient& client : routes[object])
        {
            for (const Share& share : client.shares)
            {
                if (share.server.cache != NO_CACHE)
                {
                    placement.Add(share.server.node, object);
                }
            }
        }
    }
    return placement;
}

} // namespace ns3::coopcache
