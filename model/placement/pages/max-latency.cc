// SPDX-License-Identifier: GPL-2.0-only

#include "latency-program.h"
#include "model/placement/guarantee.h"
#include "model/placement/program/placement-program.h"
#include "model/placement/relaxation/decomposition.h"
#include "model/placement/rounding/copy-assignment.h"

#include <algorithm>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// \return in order, the values that the longest delay to a page without a limit can take; none if
/// there is no such page
std::vector<double>
ListRadii(const Problem& problem)
{
    std::set<std::pair<NodeId, NodeId>> ways; // client and origin
    for (const ObjectId object : ListRequested(problem))
    {
        for (const NodeRate& client : problem.catalog[object].maxLatencyMs
                                          ? std::vector<NodeRate>()
                                          : problem.demand.GetRates(object))
        {
            ways.emplace(client.node, problem.catalog[object].origin);
        }
    }
    std::set<double> radii;
    for (const auto& [client, origin] : ways)
    {
        const double toOrigin = origin == NO_NODE ? INFINITY : problem.delays(client, origin);
        radii.insert(toOrigin);
        for (const CacheSite& cache : problem.caches)
        {
            radii.insert(std::min(toOrigin, problem.delays(client, cache.node)));
        }
    }
    radii.erase(INFINITY);
    return {radii.begin(), radii.end()};
}

/// The second rounding: a matching of facilities to slots, or generalised assignment if sizes
/// matter.
Placement
PackFacilities(const Problem& problem, const std::vector<PageFacilities>& pages)
{
    CopyAssignment assignment(problem, 1);
    for (ObjectId object = 0; object < pages.size(); ++object)
    {
        for (const auto& [users, shares] : OpenFacilities(pages[object]))
        {
            std::vector<CopyAssignment::Option> options;
            for (const auto& [server, amount] : shares)
            {
                double longest = 0;
                for (const NodeId user : users)
                {
                    longest = std::max(longest, problem.delays(user, server.node));
                }
                options.push_back({server, longest, amount});
            }
            assignment.AddJob(object, options);
        }
    }
    return assignment.SolveForCopies();
}

/// Section 4 of Meyerson, Munagala and Plotkin, "Web caching using access statistics".
Plan
LimitLatency(const Problem& problem, const PlanOptions& options)
{
    const ProgramSolver solver(options);
    const bool usesSolver = UsesSolver(problem, options, 2 * CountShares(problem, 1e6));
    const auto solve = [&](double radius) {
        return usesSolver ? SolveLatencyProgram(problem, solver, radius)
                          : DecomposeLatencyProgram(problem, options, solver.GetDeadline(), radius);
    };
    const std::vector<double> radii = ListRadii(problem);
    LatencyPoint best = solve(radii.empty() ? 0 : radii.back());
    if (best.status == LpSolution::INFEASIBLE)
    {
        throw Error(
            "no placement meets the latency limits: the caches near the clients have too little "
            "capacity, even for fractions of copies; raise the capacities or the limits");
    }
    RequirePoint({{{}, best.status == LpSolution::SOLVED ? 0 : INFINITY},
                  0,
                  solver.GetDeadline().HasPassed()});

    // The LP has no point below radii[proven], and has one at radii[high]. The decomposition may
    // leave radii undecided, up to radii[low].
    size_t proven = 0;
    size_t high = std::max<size_t>(radii.size(), 1) - 1;
    for (size_t low = 0; low < high && !solver.GetDeadline().HasPassed();)
    {
        const size_t middle = (low + high) / 2;
        LatencyPoint point = solve(radii[middle]);
        proven = point.status == LpSolution::INFEASIBLE ? middle + 1 : proven;
        low = point.status == LpSolution::SOLVED ? low : middle + 1;
        if (point.status == LpSolution::SOLVED)
        {
            high = middle;
            best = std::move(point);
        }
    }
    // Below the undecided radii, there may be more to prove.
    for (size_t top = high; proven + 1 < top && !solver.GetDeadline().HasPassed() &&
                            radii[high] > 1.02 * radii[proven];)
    {
        const size_t middle = (proven + top - 1) / 2;
        solve(radii[middle]).status == LpSolution::INFEASIBLE ? proven = middle + 1
                                                              : top = middle + 1;
    }

    solver.Export(best.program);
    Plan plan;
    plan.placement = PackFacilities(problem, best.pages);
    plan.cutShort = proven < high && solver.GetDeadline().HasPassed();
    if (plan.placement.GetNCopies() == 0)
    {
        plan.notes.emplace_back(
            plan.cutShort ? "the time limit ended before the longest delay was brought below that "
                            "to the origins, so the plan has no copies; raise --timeLimit"
                          : "the origins alone are within the latency limits, or within the best "
                            "limit that the search found, so the plan has no copies");
    }
    FractionalPlacement shares;
    for (const PageFacilities& page : best.pages)
    {
        shares.push_back(page.users);
    }
    DescribePoint(shares, radii.empty() ? 0 : radii[high], plan);
    ClaimIfMetric(problem, 6, plan);
    if (radii.empty())
    {
        plan.guarantee.reset(); // with given radii, the factor is on the limits and not on a cost
        plan.details.erase("fractionalCost");
        return plan;
    }
    plan.objective = Objective::MAX_LATENCY;
    plan.lowerBound = radii[proven];
    const std::optional<double> distance = GetProvenFactor(radii[high], radii[proven]);
    plan.guarantee = plan.guarantee && distance ? std::optional(6 * *distance) : std::nullopt;
    return plan;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"max-latency",
     "Places copies to meet the objects' latency limits, and minimises the longest delay to the "
     "objects that have none (Meyerson, Munagala and Plotkin)",
     "If the delays are a metric, each delay is at most 6 times its limit. If objects differ in "
     "size, a cache may exceed its capacity by at most one object.",
     {Constraint::SIZES,
      Constraint::NO_ORIGIN,
      Constraint::LATENCY_LIMITS,
      Constraint::UPDATE_LATENCY_LIMITS},
     LimitLatency,
     ListRelaxationParameters()});

} // namespace

} // namespace ns3::coopcache
