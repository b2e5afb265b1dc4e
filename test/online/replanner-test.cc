// SPDX-License-Identifier: GPL-2.0-only

// What repeated planning moves, and the bound in hindsight.

#include "model/base/text.h"
#include "model/engine/replanning.h"
#include "model/online/hindsight.h"
#include "model/online/moves.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <bitset>

namespace ns3::coopcache
{

namespace
{

/// \return a cache for two objects, 10 ms from the origin, whose clients ask at these rates
Problem
MakeOneCache(const std::vector<double>& rates)
{
    Problem problem = test::MakeNetwork(2, {{0, 1, 10}});
    for (const double rate : rates)
    {
        problem.demand.Add(
            0,
            problem.catalog.Add(Concat('o', problem.catalog.GetNObjects()), {100, 1}),
            rate);
    }
    problem.caches = {{0, {2}}};
    return problem;
}

Placement
Hold(const std::vector<ObjectId>& objects)
{
    Placement placement;
    for (const ObjectId object : objects)
    {
        placement.Add(0, object);
    }
    return placement;
}

std::string
List(const Plan& plan)
{
    std::string text;
    for (const Copy& copy : plan.placement.GetCopies())
    {
        text += Concat(copy.object);
    }
    return text;
}

COOP_TEST("replanner", ACopyMovesOnlyIfItIsWorthTheMove)
{
    // Object 2 gains 9 - 1 requests a second over object 0, and then object 3 gains 5 - 4 over 1.
    const Problem problem = MakeOneCache({1, 4, 9, 5});
    Plan goal{Hold({2, 3})};
    goal.guarantee = 1;
    const auto limit = [&](const MoveLimits& limits) {
        return LimitMoves(problem, Hold({0, 1}), goal, limits);
    };
    COOP_EQUAL(List(limit({0.9})), "23");
    COOP_EQUAL(List(limit({1.1})), "12");
    COOP_EQUAL(List(limit({8.1})), "01");
    COOP_EQUAL(List(limit({0, 199})), "12");
    COOP_CHECK(limit({0.9}).guarantee && !limit({1.1}).guarantee);
}

COOP_TEST("replanner", AnAlgorithmSeesThePresentCopies)
{
    std::vector<size_t> seen;
    Replanner replanner({{"greedy"}, 10}, [&](const Problem& problem, const PlanOptions& options) {
        seen.push_back(problem.initial.GetNCopies());
        return Solve(problem, options);
    });
    Problem problem = MakeOneCache({1, 4, 9, 5});
    const Solution first = replanner.PlanFirst(problem, std::nullopt);
    problem.initial = first.plan.placement;
    replanner.PlanAgain(problem, first, 10);
    COOP_CHECK(seen == std::vector<size_t>{0, 2});
}

COOP_TEST("replanner", TheLastCopyOfAnObjectWithoutAnOriginStays)
{
    // The two caches are to swap their objects, but the budget allows only one move.
    Problem problem = test::MakeNetwork(2, {{0, 1, 10}});
    problem.demand.Add(1, problem.catalog.Add("a", {100, NO_NODE}), 1);
    problem.demand.Add(0, problem.catalog.Add("b", {100, NO_NODE}), 1);
    problem.caches = {{0, {1}}, {1, {1}}};
    Placement held = Hold({0});
    held.Add(1, 1);
    Placement goal = Hold({1});
    goal.Add(1, 0);
    COOP_EQUAL(List(LimitMoves(problem, held, {goal}, {0, 100})), "01");
}

COOP_TEST("replanner", EveryAlgorithmCanPlanAgainOrSaysWhy)
{
    ScenarioOptions options{"tree:2,3"};
    options.capacity = Capacity{3};
    options.objects = 20;
    Scenario scenario = LoadScenario(options);
    scenario.shotNoise = {30, 300};
    size_t followed = 0;
    const Scenario usual = scenario;
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        test::SetContext(algorithm->name);
        scenario = usual;
        scenario.budget = StartsWith(algorithm->name, "budget-") ? Capacity{10} : Capacity();
        size_t plans = 0;
        std::string refusal;
        const Metrics metrics =
            RunRequests(scenario,
                        {{600}},
                        {{{algorithm->name}, 20, 20},
                         NO_NODE,
                         [&](double /* time */, const Solution& /* solution */) { ++plans; },
                         [&](double /* time */, const std::string& cause) { refusal = cause; }});
        COOP_CHECK(metrics.completed == 600 && metrics.plans == plans &&
                   (plans > 5 || !refusal.empty()));
        // Caches that kept their first copies would have moved no more than the 12 that they hold.
        COOP_CHECK(!refusal.empty() || algorithm->opensCaches || metrics.movedBytes > 120'000);
        followed += refusal.empty() ? 1 : 0;
    }
    COOP_AT_MOST(12U, followed);
}

} // namespace

} // namespace ns3::coopcache
