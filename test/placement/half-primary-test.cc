// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/rounding/half-primary.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/placement/points.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The terms of the paper's analysis.
struct Costs
{
    double own = 0;       //!< Primary and secondary
    double auxiliary = 0; //!< Tertiary, at 1.5 times the delay to the lender
    double storage = 0;   //!< The storage cost of the halves that are used
    double real = 0;      //!< The cost of the halves at their true delays, with storage
};

Costs
GetCosts(const Problem& problem, const std::vector<DemandGraph>& graphs)
{
    Costs costs;
    for (ObjectId object = 0; object < graphs.size(); ++object)
    {
        for (const auto& [node, rate, halves, lender] : graphs[object])
        {
            const auto add = [&, node = node, rate = rate](Server server, bool isOwn) {
                const double access = rate * problem.delays(node, server.node) / 2;
                const double storage = server.cache == NO_CACHE || rate == 0
                                           ? 0
                                           : problem.GetStorageCost(server.node, object) / 2;
                costs.own += isOwn ? access : 0;
                costs.storage += isOwn ? storage : 0;
                costs.real += access + storage;
            };
            add(halves.first, true);
            add(lender ? graphs[object][*lender].halves.first : halves.second.value(), !lender);
            costs.auxiliary +=
                lender ? 0.75 * rate * problem.delays(node, graphs[object][*lender].node) : 0;
        }
    }
    return costs;
}

double
GetTotalRate(const DemandGraph& graph)
{
    return std::accumulate(graph.begin(), graph.end(), 0.0, [](double sum, const DemandNode& node) {
        return sum + node.rate;
    });
}

/// Runs steps 4 and 5 on one object, and checks the shape that each leaves.
void
CheckStars(DemandGraph& graph, test::Branches& reached)
{
    const DemandGraph before = graph;
    SplitIntoStars(graph);
    std::map<size_t, int> leaves;
    for (size_t j = 0; j < graph.size(); ++j)
    {
        const std::optional<size_t>& lender = graph[j].lender;
        // Either a node or its lender keeps demand, and not both.
        COOP_CHECK(lender ? (graph[j].rate > 0) != (graph[*lender].rate > 0)
                          : graph[j].rate >= before[j].rate);
        const bool inCycle = lender && graph[*lender].lender == j;
        COOP_CHECK(!inCycle || graph[j].rate == 0 || before[j].rate >= before[*lender].rate);
        reached["two nodes lend to each other"] += inCycle;
        reached["a root without an arc receives demand"] +=
            !lender && graph[j].rate > before[j].rate;
        reached["a star has three leaves"] += lender && graph[j].rate > 0 && ++leaves[*lender] == 3;
    }

    const DemandGraph stars = graph;
    PairLeaves(graph);
    std::set<size_t> lenders;
    for (size_t j = 0; j < graph.size(); ++j)
    {
        const DemandNode& node = graph[j];
        COOP_AT_MOST(node.rate, 2 * stars[j].rate);
        COOP_CHECK(node.rate == 0 || !node.lender ||
                   (graph[*node.lender].rate == 0 && lenders.insert(*node.lender).second));
        reached["two leaves pair up"] += node.rate > stars[j].rate;
    }
    COOP_NEAR(GetTotalRate(graph), GetTotalRate(before));
}

void
CheckPrimarySteps(const Problem& problem, const FractionalPlacement& point, test::Branches& reached)
{
    const FractionalPlacement centres = ConsolidateDemand(problem, point, 4);
    std::vector<DemandGraph> graphs = MakeHalfPrimary(problem, centres);
    const Costs third = GetCosts(problem, graphs);
    COOP_AT_MOST(third.own + third.auxiliary + third.storage, 3 * test::GetCost(problem, centres));

    Problem last = problem;
    last.demand = {};
    for (ObjectId object = 0; object < graphs.size(); ++object)
    {
        CheckStars(graphs[object], reached);
        for (const DemandNode& node : graphs[object])
        {
            last.demand.Add(node.node, object, node.rate);
        }
    }
    Plan plan;
    plan.placement = CombineObjects(problem, graphs);
    COOP_AT_MOST(test::AddUpCost(last, plan.placement), GetCosts(problem, graphs).real);
    COOP_AT_MOST(test::AddUpCost(test::WithClientsOf(problem, centres), plan.placement),
                 2 * third.own + 16 * third.auxiliary / 3 + third.storage);
    COOP_AT_MOST(test::AddUpCost(problem, plan.placement), 20.5 * test::GetCost(problem, point));
    test::CheckFitsButForOneObject(problem, Evaluate(problem, plan));
}

/// \return clients on a random tree, each with most of a copy beside it and the rest at its nearest
/// neighbour. Copies are dear, so most will borrow.
test::Point
MakeBorrowers(uint64_t seed)
{
    test::Dice dice(seed);
    const uint32_t count = dice.Between(4, 14);
    std::vector<Link> links;
    for (NodeId node = 1; node < count; ++node)
    {
        links.push_back(
            {node, dice.Between(0, std::min(node - 1, 2U)), 1.0 * dice.Between(10, 10 + node)});
    }
    test::Point point{test::MakeNetwork(count, links), FractionalPlacement(1)};
    point.problem.catalog = Catalog(1, 1);
    for (NodeId node = 0; node < count; ++node)
    {
        const NodeId neighbour = node == 0 ? 1 : links[node - 1].b;
        point.shares[0].push_back(
            {node, 1.0 * dice.Between(1, 9), {{{node, node}, 0.9}, {{neighbour, neighbour}, 0.1}}});
        point.problem.caches.push_back({node, {1}});
        point.problem.storageCosts[{node, 0}] = dice.Chance(0.85) ? 400 : 0;
    }
    point.problem = test::WithClientsOf(point.problem, point.shares);
    return point;
}

COOP_TEST("half-primary", EachStepWithAPrimaryKeepsItsInvariant)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 400; ++seed)
    {
        const Problem problem =
            test::MakeRandomProblem(seed, {true, true, seed % 3 == 0, seed % 2 == 0});
        CheckPrimarySteps(problem, test::SolveRelaxation(problem), reached);
        for (const test::Point& point :
             {test::MakeScatteredPoint(seed, seed % 3 == 0), MakeBorrowers(seed)})
        {
            CheckPrimarySteps(point.problem, point.shares, reached);
        }
    }
    test::RequireReached(reached, 20);
}

} // namespace

} // namespace ns3::coopcache
