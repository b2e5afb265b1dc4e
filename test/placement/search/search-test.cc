// SPDX-License-Identifier: GPL-2.0-only

// The search of auto on problems that are small enough to enumerate, without the solver that auto
// lets finish them.

#include "model/placement/search/plans/plan-finders.h"
#include "model/placement/search/search.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

Plan
RunSearch(const Problem& problem)
{
    const PlanOptions options;
    Search search(problem, options, {}, {});
    search.Run(3);
    return search.MakePlan(*search.GetState().best);
}

COOP_TEST("search", WholeObjectsRaiseTheBoundAboveTheLp)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 100; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed, {true, true, true, seed % 3 == 0});
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].origin = problem.nodes.size() - 1;
        }
        const Plan plan = RunSearch(problem);
        const double least = test::FindLeastCost(problem);
        const double lp = Solve(problem, {"half-integral-rounding"}).plan.lowerBound.value();
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(test::AddUpCost(problem, plan.placement), 1.1 * least);
        reached["the bound exceeds the LP"] += *plan.lowerBound > 1.002 * lp;
    }
    test::RequireReached(reached, 15);
}

COOP_TEST("search", MeetsLatencyLimitsThatBind)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 400; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed);
        const double unlimited = test::FindLeastCost(problem);
        problem.catalog[0].maxLatencyMs = 1 + seed % 4;
        const double least = test::FindLeastCost(problem);
        if (std::isinf(least) || ListRequested(problem).empty())
        {
            continue;
        }
        const Plan plan = RunSearch(problem);
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(test::AddUpCost(problem, plan.placement), 1.15 * least);
        reached["the limit costs something"] += least > 1.01 * unlimited;
    }
    test::RequireReached(reached, 15);
}

COOP_TEST("search", AnnealingUntanglesAPlacement)
{
    // Each node of a line asks only for its own object, and starts with that of the other end.
    constexpr uint32_t nodes = 12;
    std::vector<Link> links;
    for (NodeId node = 1; node < nodes; ++node)
    {
        links.push_back({node - 1, node, 1});
    }
    Problem problem = test::MakeNetwork(nodes, links);
    problem.catalog = Catalog(nodes, 1);
    for (NodeId node = 0; node < nodes; ++node)
    {
        problem.caches.push_back({node, {1}});
        problem.demand.Add(node, node, 1);
    }
    Room room(problem);
    for (NodeId node = 0; node < nodes; ++node)
    {
        room.Add(node, nodes - 1 - node);
    }
    const PackedProblem packed(problem, {}, 1);
    COOP_EQUAL(
        test::AddUpCost(problem,
                        Anneal(packed, room, {1, 50'000}, [] { return false; }).GetPlacement()),
        0);
}

} // namespace

} // namespace ns3::coopcache
