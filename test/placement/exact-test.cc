// SPDX-License-Identifier: GPL-2.0-only

#include "model/solver/linear-program.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

/// Checks `exact` against enumeration with every solver. \return whether the problem is feasible
bool
CheckOptimal(const Problem& problem)
{
    const double least = test::FindLeastCost(problem);
    for (const LpSolver* solver : Registry<LpSolver>::GetAll())
    {
        if (std::isinf(least))
        {
            COOP_CHECK(test::CatchError([&] {
                           Solve(problem, {"exact", solver->name});
                       }) != "no error");
            continue;
        }
        const Solution solution = Solve(problem, {"exact", solver->name});
        COOP_CHECK(solution.evaluation.violations.empty());
        COOP_NEAR(solution.evaluation.cost, least);
        COOP_NEAR(solution.plan.lowerBound.value(), least);
        COOP_EQUAL(solution.plan.guarantee.value(), 1);
    }
    return std::isfinite(least);
}

COOP_LONG_TEST("exact", EqualsBruteForce)
{
    for (uint64_t seed = 0; seed < 400; ++seed)
    {
        COOP_CHECK(CheckOptimal(test::MakeRandomProblem(seed)));
    }
}

COOP_TEST("exact", EqualsBruteForceUnderEveryConstraint)
{
    int feasible = 0;
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed, {true, true, seed % 2 == 0, true});
        test::Dice dice(seed);
        problem.budget =
            dice.Chance(0.5) ? Capacity{dice.Between(2, 8), dice.Chance(0.5)} : Capacity{};
        if (dice.Chance(0.5))
        {
            problem.catalog[0].maxLatencyMs = dice.Between(1, 5);
        }
        feasible += CheckOptimal(problem) ? 1 : 0;
    }
    COOP_CHECK(feasible > 100 && feasible < 190);
}

COOP_TEST("exact", DoesNotDependOnTheUnitOfCost)
{
    for (uint64_t seed = 0; seed < 40; ++seed)
    {
        const Problem plain = test::MakeRandomProblem(seed, {true, false});
        const double scale = seed % 2 == 0 ? 1e-9 : 1e9;
        Problem scaled = plain;
        scaled.demand = {};
        for (ObjectId object = 0; object < plain.catalog.GetNObjects(); ++object)
        {
            for (const auto& [node, rate] : plain.demand.GetRates(object))
            {
                scaled.demand.Add(node, object, rate * scale);
            }
        }
        for (const LpSolver* solver : Registry<LpSolver>::GetAll())
        {
            COOP_NEAR(Solve(scaled, {"exact", solver->name}).evaluation.cost / scale,
                      test::FindLeastCost(plain));
        }
    }
}

COOP_TEST("exact", StaysWithinTheGap)
{
    for (uint64_t seed = 0; seed < 100; ++seed)
    {
        const Problem problem = test::MakeRandomProblem(seed);
        const double least = test::FindLeastCost(problem);
        for (const LpSolver* solver : Registry<LpSolver>::GetAll())
        {
            const Solution solution = Solve(problem, {"exact", solver->name, {}, 0.2});
            COOP_AT_MOST(solution.plan.lowerBound.value(), least);
            COOP_AT_MOST(solution.evaluation.cost, 1.2 * solution.plan.lowerBound.value());
        }
    }
}

// client --1-- cache, 4 requests a second at most --9-- origin
COOP_TEST("exact", SplitsDemandAtALoadLimit)
{
    Problem problem = test::MakeNetwork(3, {{0, 1, 1}, {1, 2, 9}});
    problem.catalog.Add("a", {1, 2});
    problem.demand.Add(0, 0, 10);
    problem.caches.push_back({1, {1}, {}, 4});
    const Solution solution = Solve(problem, {"exact"});
    COOP_NEAR(solution.evaluation.cost, 4 * 1 + 6 * 10);
    COOP_NEAR(solution.evaluation.caches[0].load, 4);
}

COOP_TEST("exact", CountsEveryByteOfGigabytes)
{
    Problem problem = test::MakeNetwork(2, {{0, 1, 10}});
    for (const char* name : {"a", "b", "c"})
    {
        const ObjectId object = problem.catalog.GetNObjects();
        problem.catalog.Add(name, {uint64_t{5'000'000'000} + object, 1});
        problem.demand.Add(0, object, 1 + object);
    }
    problem.caches.push_back({0, {10'000'000'001, true}});
    for (const LpSolver* solver : Registry<LpSolver>::GetAll())
    {
        const Solution solution = Solve(problem, {"exact", solver->name});
        COOP_CHECK(solution.evaluation.violations.empty());
        COOP_NEAR(solution.evaluation.cost, 30);
    }
}

COOP_TEST("exact", ClaimsNothingWhenTimeRunsOut)
{
    const Solution solution = Solve(test::MakeRandomProblem(1), {"exact", "", 0});
    COOP_CHECK(solution.plan.cutShort && !solution.plan.guarantee);
    COOP_CHECK(solution.evaluation.violations.empty());
}

} // namespace

} // namespace ns3::coopcache
