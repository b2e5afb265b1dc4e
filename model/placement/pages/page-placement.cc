// SPDX-License-Identifier: GPL-2.0-only

#include "page-placement.h"

#include "model/base/hash.h"
#include "model/base/text.h"
#include "model/placement/guarantee.h"
#include "model/placement/program/routes.h"
#include "model/placement/rounding/relaxation.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

constexpr int MAX_DRAWS = 100;

/// With one cache the paper's logarithm would be zero.
double
GetLogOfCaches(const Problem& problem)
{
    return std::log(std::max<size_t>(problem.caches.size(), 2));
}

/// The standard's distributions differ between libraries.
bool
Succeeds(double probability, std::mt19937_64& random)
{
    return ToFraction(random()) < probability;
}

double
GetCost(const Problem& problem, const FractionalPlacement& routes)
{
    double cost = 0;
    for (const std::vector<FractionalClient>& clients : routes)
    {
        for (const FractionalClient& client : clients)
        {
            cost += client.rate * GetMeanDelay(problem, client);
        }
    }
    return cost;
}

/// \return the plan in which each user goes where the merged user that it is a part of goes
Plan
Unmerge(const Problem& problem, FractionalPlacement routes, const FractionalPlacement& drawn)
{
    for (ObjectId object = 0; object < routes.size(); ++object)
    {
        std::map<NodeId, Server> servers;
        for (const FractionalClient& user : drawn[object])
        {
            servers[user.node] = user.shares[0].server;
        }
        for (FractionalClient& client : routes[object])
        {
            for (Share& share : client.shares)
            {
                share.server =
                    share.server.cache == NO_CACHE ? share.server : servers.at(share.server.node);
            }
        }
    }
    Plan plan;
    plan.placement = GetUsedCopies(routes);
    if (HasLoadLimits(problem))
    {
        AssignRoutes(problem, routes, plan);
    }
    return plan;
}

/// \return the plan's worst use of a limit, as a share of what Theorem 1 allows
double
CompareWithTheorem(const Problem& problem, const Plan& plan)
{
    const Evaluation evaluation = Evaluate(problem, plan);
    const double log = GetLogOfCaches(problem);
    return std::max(evaluation.capacityFactor / ((3 * M_E + 6) * log),
                    evaluation.loadFactor / (1 + 18 * log));
}

Plan
PlacePages(const Problem& problem, const PlanOptions& options)
{
    const Deadline deadline(options.timeLimit);
    const FractionalPlacement firstStage = AssignIgnoringPages(problem);
    const Problem merged = MergeUsers(problem, firstStage);
    const Relaxation relaxation = SolvePlacementRelaxation(merged, options, deadline);
    FractionalPlacement point = relaxation.point.shares;
    for (const ObjectId object : ListRequested(merged))
    {
        for (const auto& [node, rate] :
             point[object].empty() ? merged.demand.GetRates(object) : std::vector<NodeRate>())
        {
            point[object].push_back({node, rate, {{{merged.catalog[object].origin, NO_CACHE}, 1}}});
        }
    }

    std::mt19937_64 random(options.seed);
    Plan plan;
    double least = INFINITY;
    int draws = 0;
    do
    {
        Plan drawn = Unmerge(problem, firstStage, DrawRoutes(merged, point, random));
        if (const double use = CompareWithTheorem(problem, drawn); use < least || draws == 0)
        {
            least = use;
            plan = std::move(drawn);
        }
    } while (++draws < MAX_DRAWS && least > 1 && !deadline.HasPassed());
    if (least > 1)
    {
        plan.cutShort = draws < MAX_DRAWS;
        plan.notes.push_back("none of " + Plural(draws, "random draw") +
                             " kept the caches within the excess of capacity and load that the "
                             "guarantee allows, which assumes equal caches and objects of one "
                             "size; --repair tries to make the plan fit");
    }

    // The merged users could go back to where they came from, and then the optimum's way.
    const double firstCost = GetCost(problem, firstStage);
    plan.lowerBound = firstCost;
    plan.cutShort = plan.cutShort || relaxation.cutShort;
    plan.details = {{"firstStageCost", firstCost},
                    {"mergedLpCost", relaxation.bound},
                    {"draws", draws}};
    DescribePoint(point, relaxation.point.cost, plan);
    // The plan costs at most the first stage and twice the point, and the merged LP at most twice
    // the optimum.
    if (const std::optional<double> distance =
            GetProvenFactor(relaxation.point.cost, relaxation.bound))
    {
        ClaimIfMetric(problem, 1 + 4 * *distance, plan);
    }
    if (plan.guarantee)
    {
        plan.lowerBound = std::max(firstCost, relaxation.bound - firstCost);
    }
    return plan;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"page-placement",
     "Minimises delay under capacities and load limits, by rounding the LP relaxation at random "
     "(Meyerson, Munagala and Plotkin)",
     "If the delays are a metric, the cost is at most 5 times the optimum. With m caches, each may "
     "hold up to 14.2 ln m times its capacity and serve up to (1 + 18 ln m) times its load limit.",
     {Constraint::SIZES,
      Constraint::NO_ORIGIN,
      Constraint::LOAD_LIMITS,
      Constraint::UPDATE_LATENCY_LIMITS},
     PlacePages,
     ListRelaxationParameters()});

} // namespace

FractionalPlacement
AssignIgnoringPages(const Problem& problem)
{
    const Room empty(problem);
    FractionalPlacement routes = RouteWithinLoads(problem, [&](CacheId cache, ObjectId object) {
        return empty.Fits(cache, object);
    });
    for (ObjectId object = 0; object < routes.size(); ++object)
    {
        for (const FractionalClient& client : routes[object])
        {
            if (AddUp(client.shares) < 1 - 1e-9)
            {
                throw Error(
                    "the load limits are too low for the objects without an origin, such as " +
                    Quote(problem.catalog.GetName(object)) + " at " +
                    Quote(problem.nodes[client.node]) + "; raise maxLoad");
            }
        }
    }
    return routes;
}

Problem
MergeUsers(const Problem& problem, const FractionalPlacement& firstStage)
{
    Problem merged = problem;
    merged.demand = {};
    for (ObjectId object = 0; object < firstStage.size(); ++object)
    {
        merged.catalog[object].writer = problem.GetWriter(object);
        for (const FractionalClient& client : firstStage[object])
        {
            for (const auto& [server, amount] : client.shares)
            {
                merged.demand.Add(server.node,
                                  object,
                                  server.cache == NO_CACHE ? 0 : client.rate * amount);
            }
        }
    }
    return merged;
}

FractionalPlacement
DrawRoutes(const Problem& merged, const FractionalPlacement& point, std::mt19937_64& random)
{
    const double boost = 2 * GetLogOfCaches(merged);
    const std::vector<CacheId> caches = IndexCaches(merged);
    FractionalPlacement routes = point;
    for (std::vector<FractionalClient>& users : routes)
    {
        std::map<CacheId, double> chances{{NO_CACHE, 1}}; // I^S in the paper
        for (const FractionalClient& user : users)
        {
            for (const auto& [server, amount] : user.shares)
            {
                chances[server.cache] = std::max(chances[server.cache],
                                                 std::min(1.0, boost * std::min(1.0, 2 * amount)));
            }
        }
        std::map<CacheId, bool> placed;
        for (const auto& [cache, chance] : chances)
        {
            placed[cache] = Succeeds(chance, random);
        }
        for (FractionalClient& user : users)
        {
            const double farthest = 2 * GetMeanDelay(merged, user) * (1 + 1e-9);
            Server chosen{user.node, caches[user.node]};
            double least = INFINITY;
            for (const auto& [server, amount] : user.shares)
            {
                const double delay = merged.delays(user.node, server.node);
                const bool isRouted =
                    Succeeds(boost * std::min(1.0, 2 * amount) / chances[server.cache], random);
                if (isRouted && placed[server.cache] && delay <= farthest && delay < least)
                {
                    chosen = server;
                    least = delay;
                }
            }
            user.shares = {{chosen, 1}};
        }
    }
    return routes;
}

} // namespace ns3::coopcache
