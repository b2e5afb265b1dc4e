// SPDX-License-Identifier: GPL-2.0-only

#include "repair.h"

#include "baselines/first-copies.h"
#include "baselines/greedy.h"
#include "connected/trees.h"
#include "model/base/text.h"
#include "program/routes.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return the copies that fit: first one of each object without an origin, then those with latency
/// limits, then by what they save
Room
KeepWhatFits(const Problem& problem, const Placement& placement)
{
    Room room = PlaceFirstCopies(problem, placement);
    const std::vector<CacheId> caches = IndexCaches(problem);
    const auto keep = [&](bool onlyWithLimits) {
        for (const Copy& copy : placement.GetCopies())
        {
            if ((!onlyWithLimits || problem.catalog[copy.object].maxLatencyMs) &&
                room.Fits(caches[copy.node], copy.object))
            {
                room.Add(caches[copy.node], copy.object);
            }
        }
    };
    keep(true);
    AddGreedily(problem, &placement, {}, room);
    keep(false); // a copy that saves no delay may still take load
    return room;
}

/// Makes room for the object at the cache, at the expense of a copy that its object can do without.
bool
MakeRoom(const Problem& problem, CacheId cache, ObjectId object, const Placement& kept, Room& room)
{
    const NodeId node = problem.caches[cache].node;
    for (ObjectId other = problem.catalog.GetNObjects(); !room.Fits(cache, object) && other-- > 0;)
    {
        const bool isSpare = problem.catalog[other].origin != NO_NODE ||
                             room.GetPlacement().GetHolders(other).size() > 1;
        if (isSpare && other != object && room.GetPlacement().Has(node, other) &&
            !kept.Has(node, other))
        {
            room.Remove(cache, other);
            if (!room.Fits(cache, object))
            {
                room.Add(cache, other);
            }
        }
    }
    return room.Fits(cache, object);
}

/// \return routes within the load limits. Demand that finds no server gets a copy at the nearest
/// cache with load to spare.
FractionalPlacement
RouteAll(const Problem& problem, const Deadline& deadline, Room& room)
{
    for (Placement added;; RequireTime(deadline))
    {
        FractionalPlacement routes = RouteWithinLoads(problem, [&](CacheId cache, ObjectId object) {
            return room.GetPlacement().Has(problem.caches[cache].node, object);
        });
        std::vector<double> loads(problem.caches.size());
        std::optional<Copy> unserved;
        for (ObjectId object = 0; object < routes.size(); ++object)
        {
            for (const FractionalClient& client : routes[object])
            {
                if (AddUp(client.shares) < 1 - 1e-9)
                {
                    unserved = Copy{client.node, object};
                }
                for (const auto& [server, amount] : client.shares)
                {
                    if (server.cache != NO_CACHE)
                    {
                        loads[server.cache] += client.rate * amount;
                    }
                }
            }
        }
        if (!unserved)
        {
            return routes;
        }

        std::multimap<double, CacheId> spare;
        for (CacheId cache = 0; cache < loads.size(); ++cache)
        {
            const double delay = GetCacheDelay(problem,
                                               unserved->node,
                                               problem.caches[cache].node,
                                               unserved->object);
            if (std::isfinite(delay) &&
                loads[cache] < problem.caches[cache].maxLoad.value_or(INFINITY) * (1 - 1e-9))
            {
                spare.emplace(delay, cache);
            }
        }
        // What was added stays, so this ends.
        const auto chosen = std::find_if(spare.begin(), spare.end(), [&](const auto& entry) {
            return MakeRoom(problem, entry.second, unserved->object, added, room);
        });
        if (chosen == spare.end())
        {
            throw Error("no cache has both the capacity and the spare load for " +
                        Quote(problem.catalog.GetName(unserved->object)) +
                        "; raise the capacities or maxLoad");
        }
        room.Add(chosen->second, unserved->object);
        added.Add(problem.caches[chosen->second].node, unserved->object);
    }
}

Plan
Refit(const Problem& problem, Plan plan, const Deadline& deadline)
{
    if (!plan.openings.empty())
    {
        throw Error("a repair cannot change which caches are opened; leave out --repair");
    }
    Room room = KeepWhatFits(problem, plan.placement);
    const FractionalPlacement routes =
        HasLoadLimits(problem) ? RouteAll(problem, deadline, room) : FractionalPlacement();
    plan.placement = room.GetPlacement();
    plan.assignments.clear();
    AssignRoutes(problem, routes, plan);

    plan.guarantee.reset();
    if (plan.objective == Objective::CONNECTED)
    {
        plan.trees = SpanCopies(problem, plan.placement);
    }
    else if (plan.objective == Objective::SINGLE_COPY || plan.objective == Objective::ON_PATH)
    {
        // The new routes are outside the class of plans that the bound is for.
        plan.objective = Objective::DELAY;
        plan.lowerBound.reset();
    }
    return plan;
}

} // namespace

bool
NeedsRepair(const Evaluation& evaluation)
{
    std::set<Violation::Kind> kinds;
    for (const Violation& violation : evaluation.violations)
    {
        kinds.insert(violation.kind);
    }
    kinds.erase(Violation::LATENCY);
    kinds.erase(Violation::UTILIZATION);
    return !kinds.empty() && kinds.count(Violation::MALFORMED) == 0;
}

Plan
Repair(const Problem& problem,
       const Plan& plan,
       const Evaluation& evaluation,
       const Deadline& deadline)
{
    try
    {
        Plan repaired = Refit(problem, plan, deadline);
        if (Evaluate(problem, repaired).latencyFactor >
            std::max(evaluation.latencyFactor, 1.0) * (1 + 1e-9))
        {
            throw Error("the copies that fit would leave clients farther beyond their latency "
                        "limits; raise the capacities, or leave out --repair");
        }
        repaired.details["costBeforeRepair"] = evaluation.cost;
        repaired.notes.push_back(Concat(
            "the plan was repaired to fit, so no guarantee holds; before the repair its cost was ",
            evaluation.cost));
        return repaired;
    }
    catch (const Error& error)
    {
        throw Error(Concat("the repair found no way to make the plan fit: ", error.what()));
    }
}

} // namespace ns3::coopcache
