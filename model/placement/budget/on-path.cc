// SPDX-License-Identifier: GPL-2.0-only

#include "on-path.h"

#include "model/base/units.h"
#include "model/placement/parameters.h"
#include "model/placement/program/routes.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return whether the LP solves in about a second
bool
IsLpSmall(const Problem& problem, const OriginTrees& trees, const PlanOptions& options)
{
    size_t columns = 0;
    const size_t most = ChooseSolver(options.solver).maxColumns / 40;
    for (const ObjectId object : ListRequested(problem))
    {
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            columns += trees.For(object).stops[client.node].size() + 1;
        }
        if (columns > most)
        {
            return false;
        }
    }
    return true;
}

} // namespace

std::set<Constraint>
ListOnPathConstraints()
{
    return {Constraint::SIZES,
            Constraint::COPY_LIMITS,
            Constraint::LOAD_LIMITS,
            Constraint::BUDGET,
            Constraint::UPDATE_LATENCY_LIMITS,
            Constraint::COPY_COSTS,
            Constraint::LENGTH_WEIGHTS};
}

Parameter
GetPeeringParameter()
{
    return {"peering",
            "",
            "false",
            "Let a client also use the siblings of the nodes on its route to the origin; "
            "--peerDelay links the siblings directly",
            ParseFlag};
}

Parameter
GetBoundParameter()
{
    return {"bound",
            "auto|lp|none",
            "auto",
            "Whether to solve the LP relaxation for a lower bound: lp always does, none never "
            "does, and auto does if the LP is small",
            OneOf({"auto", "lp", "none"})};
}

bool
WantsPeering(const PlanOptions& options)
{
    return FindParameter(options, "peering", ParseFlag).value_or(false);
}

Plan
RouteOnPath(const Problem& problem, const OriginTrees& trees, Placement placement)
{
    Plan plan;
    plan.objective = Objective::ON_PATH;
    plan.placement = std::move(placement);
    for (const ObjectId object : ListRequested(problem))
    {
        if (plan.placement.GetHolders(object).empty())
        {
            continue;
        }
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            const std::vector<OriginTree::Stop>& stops = trees.For(object).stops[client.node];
            const auto first =
                std::find_if(stops.begin(), stops.end(), [&](const OriginTree::Stop& stop) {
                    return plan.placement.Has(problem.caches[stop.cache].node, object);
                });
            AssignRoute(problem,
                        client.node,
                        object,
                        first == stops.end() ? problem.catalog[object].origin
                                             : problem.caches[first->cache].node,
                        plan);
        }
    }
    return plan;
}

ProgramShape
GetOnPathShape(const OriginTrees& trees)
{
    ProgramShape shape;
    shape.mayServe = [&trees](NodeId client, ObjectId object, CacheId cache) {
        const std::vector<OriginTree::Stop>& stops = trees.For(object).stops[client];
        return std::any_of(stops.begin(), stops.end(), [&](const OriginTree::Stop& stop) {
            return stop.cache == cache;
        });
    };
    shape.alternative = "use --algorithm=budget-igreedy --bound=none";
    return shape;
}

void
AddLpBound(const Problem& problem,
           const OriginTrees& trees,
           const PlanOptions& options,
           const ProgramSolver& solver,
           Plan& plan)
{
    const std::string wanted = GetParameter(options, "bound");
    if (wanted == "lp" || !GetParameter(options, "mps").empty() ||
        (wanted == "auto" && IsLpSmall(problem, trees, options)))
    {
        plan.lowerBound = PlacementProgram(problem, solver, GetOnPathShape(trees)).Solve().bound;
        plan.cutShort = plan.cutShort || !plan.lowerBound;
    }
}

} // namespace ns3::coopcache
