// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/connected/connected-program.h"
#include "model/placement/connected/connected.h"
#include "model/placement/rounding/centres.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/placement/points.h"
#include "test/placement/steiner.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

using test::GetConnectedCost;
using test::MakeUpdatedProblem;

COOP_TEST("connected", IsWithin24TimesTheLpWithEitherExtension)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed, {true, true, seed % 2 == 0, seed % 4 < 2});
        test::Dice dice(seed);
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].updateRate =
                dice.Chance(0.5) ? dice.Real() : dice.Between(0, 8);
            problem.catalog[object].writer = dice.Between(0, problem.nodes.size() - 1);
        }
        const auto [algorithm, plan, evaluation, seconds] = Solve(problem, {"connected"});
        const double least = test::FindLeastCost(problem, GetConnectedCost);
        test::CheckFitsButForOneObject(problem, evaluation);
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(test::AddUpCost(problem, plan.placement, GetConnectedCost), evaluation.cost);
        COOP_AT_MOST(plan.details.at("repairedRoundingCost"), 24 * plan.lowerBound.value());
        COOP_NEAR(evaluation.cost,
                  std::min(plan.details.at("repairedRoundingCost"),
                           plan.details.at("printedRoundingCost")));
        COOP_EQUAL(plan.guarantee.value(), 24);
        reached["the LP has no whole optimum"] += !test::IsNear(*plan.lowerBound, least);
        reached["the repair wins"] += evaluation.cost < plan.details.at("printedRoundingCost");
        reached["a tree has several edges"] += plan.trees.size() > problem.catalog.GetNObjects();
    }
    test::RequireReached(reached, 15);
}

COOP_TEST("connected", TheDecompositionEnclosesTheLpAndKeepsTheFactor)
{
    double points = 0;
    double bounds = 0;
    for (uint64_t seed = 0; seed < 150; ++seed)
    {
        const Problem problem = MakeUpdatedProblem(seed);
        const auto [algorithm, plan, evaluation, seconds] =
            Solve(problem, {"connected", "", {}, {}, {{"relaxation", "primal-dual"}}});
        const double point = plan.details.at("fractionalCost");
        COOP_CHECK(evaluation.violations.empty());
        COOP_AT_MOST(Solve(problem, {"connected"}).plan.lowerBound.value(), point * (1 + 1e-5));
        COOP_AT_MOST(plan.lowerBound.value(), test::FindLeastCost(problem, GetConnectedCost));
        COOP_AT_MOST(evaluation.cost, 24 * point);
        points += point;
        bounds += *plan.lowerBound;
    }
    COOP_AT_MOST(points, 1.1 * bounds);
}

COOP_TEST("connected", ATreeOverSeveralCentresIsWithin24TimesItsFlow)
{
    int spanned = 0;
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        // The LP with the shares held fixed gives the least capacities that carry them.
        test::Point point = test::MakeScatteredPoint(seed, false);
        Problem& problem = point.problem;
        point.shares.resize(1);
        problem = test::WithClientsOf(problem, point.shares);
        problem.catalog[0].updateRate = 1;
        PlacementProgram program = MakeConnectedProgram(problem, ProgramSolver(PlanOptions{}));
        for (size_t j = 0; j < point.shares[0].size(); ++j)
        {
            for (const auto& [server, amount] : point.shares[0][j].shares)
            {
                const auto& client = program.GetClients(0)[j];
                const int place = std::find(client.servers.begin(), client.servers.end(), server) -
                                  client.servers.begin();
                program.GetProgram().AddRow({{client.first + place, 1}},
                                            LinearProgram::EQUAL,
                                            amount);
            }
        }
        const double flow =
            program.SolveFully().bound.value() - test::GetCost(problem, point.shares);
        const FractionalPlacement centres = ConsolidateDemand(problem, point.shares, 8);
        const Evaluation evaluation = Evaluate(problem, RoundConnected(problem, centres));
        COOP_CHECK(evaluation.violations.empty());
        COOP_AT_MOST(evaluation.updateCost, 24 * flow);
        spanned += centres[0].size() > 1;
    }
    COOP_AT_MOST(20, spanned);
}

/**
 * Unit caches A_i and B_i are 1 ms apart. Object i is written often at A_i, and read at B_i. One
 * more object has heavy clients, of which client i is 1 ms from each A but A_i. The LP keeps a
 * little of that object at each A, and so a little of object i at B_i, which the printed flows
 * prefer.
 */
COOP_TEST("connected", ThePrintedRoundingBreaksTheFactor14)
{
    constexpr uint32_t n = 64;
    constexpr double updates = 1e4;
    std::vector<Link> links;
    for (NodeId i = 0; i < n; ++i)
    {
        links.push_back({i, n + i, 1});
        for (NodeId other = 1; other < n; ++other)
        {
            links.push_back({2 * n + i, (i + other) % n, 1});
        }
    }
    Problem problem = test::MakeNetwork(3 * n, links);
    problem.catalog = Catalog(n + 1, 1);
    problem.catalog[n].updateRate = 1;
    problem.catalog[n].writer = 0;
    FractionalPlacement point(n + 1);
    Plan good;
    good.objective = Objective::CONNECTED;
    for (NodeId i = 0; i < n; ++i)
    {
        problem.caches.push_back({i, {1}});
        problem.catalog[i].updateRate = updates;
        problem.catalog[i].writer = i;
        point[i] = {{n + i, 1, {{{i, i}, 1 - 1.0 / (n - 1)}, {{n + i, n + i}, 1.0 / (n - 1)}}}};
        point[n].push_back({2 * n + i, 2 * updates / n, {}});
        for (NodeId other = 1; other < n; ++other)
        {
            point[n].back().shares.push_back({{(i + other) % n, (i + other) % n}, 1.0 / (n - 1)});
        }
        good.placement.Add(i == 0 ? n : i, i);
    }
    for (NodeId i = 0; i < n; ++i)
    {
        problem.caches.push_back({n + i, {1}});
    }
    problem = test::WithClientsOf(problem, point);
    good.placement.Add(0, n);
    good.trees = {{0, 0, n}};

    const Evaluation upper = Evaluate(problem, good);
    COOP_CHECK(upper.violations.empty());
    COOP_WITHIN(upper.cost, 3 * updates, 0.03);
    // The point is a better one than any placement, which is why the LP chooses it.
    const double pointCost = test::GetCost(problem, point) + updates * n / (n - 1) + 2.0 * n;
    COOP_AT_MOST(pointCost, upper.cost);

    const FractionalPlacement centres = ConsolidateDemand(problem, point, 8);
    COOP_AT_MOST(20 * upper.cost,
                 Evaluate(problem, RoundConnectedAsPrinted(problem, centres)).cost);
    COOP_AT_MOST(Evaluate(problem, RoundConnected(problem, centres)).cost, 1.1 * upper.cost);
}

COOP_TEST("connected", TheEvaluatorChecksTheTrees)
{
    Problem problem = test::MakeNetwork(3, {{0, 1, 2}, {1, 2, 5}});
    problem.catalog.Add("a", {1, 2, {}, 3});
    problem.demand.Add(0, 0, 1);
    problem.caches = {{0, {1}}};
    Plan plan;
    plan.objective = Objective::CONNECTED;
    plan.placement.Add(0, 0);
    plan.trees = {{0, 2, 1}, {0, 1, 0}};
    COOP_NEAR(Evaluate(problem, plan).cost, 3 * 7);
    plan.trees.pop_back();
    COOP_CONTAINS(Evaluate(problem, plan).violations.at(0).message, "misses the copy at 'n0'");
    plan.trees = {{0, 1, 0}};
    COOP_CONTAINS(Evaluate(problem, plan).violations.at(0).message, "does not lead from its tree");
}

} // namespace

} // namespace ns3::coopcache
