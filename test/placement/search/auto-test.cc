// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/search/search.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

/// The primal-dual method and local search alone, without the solver that `auto` lets finish.
COOP_LONG_TEST("auto", TheBoundAndThePlanEncloseTheOptimum)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 600; ++seed)
    {
        Problem problem =
            test::MakeRandomProblem(seed, {seed % 5 != 0, true, seed % 2 == 0, seed % 3 == 0});
        problem.lengthWeighted = seed % 4 == 0;
        problem.budget = seed % 7 == 0 ? Capacity{4} : Capacity{};
        problem.catalog[0].maxUpdateLatencyMs = seed % 11 == 0 ? std::optional(14.0) : std::nullopt;
        const double least = test::FindLeastCost(problem);
        const PlanOptions options;
        Search search(problem, options, Deadline(), {0, 0});
        search.Run(2);
        if (!search.GetState().best->rank.IsFeasible())
        {
            COOP_CHECK(SizesMatter(problem) || seed % 11 == 0);
            continue;
        }
        const Plan plan = search.MakePlan(*search.GetState().best);
        const Evaluation evaluation = Evaluate(problem, plan);
        COOP_CHECK(evaluation.violations.empty());
        COOP_CHECK(plan.lowerBound.value() <= least * (1 + 1e-12) + 1e-12);
        COOP_AT_MOST(least, evaluation.cost);
        reached["the plan is optimal"] += test::IsNear(evaluation.cost, least);
        const double lp =
            seed % 7 == 0 ? 0 : Solve(problem, {"half-integral-rounding"}).plan.lowerBound.value();
        reached["the bound is within 1% of the LP"] += *plan.lowerBound >= 0.99 * lp;
        COOP_NEAR(Solve(problem).evaluation.cost, least);
    }
    test::RequireReached(reached, 530);
}

/// \return 40 nodes on a random tree, and 300 objects with scattered demand
Problem
MakeMediumProblem(double density, double delayUnit = 1, double rateUnit = 1)
{
    test::Dice dice(5);
    std::vector<Link> links{{0, 40, 30 * delayUnit}};
    for (NodeId node = 1; node < 40; ++node)
    {
        links.push_back({node, dice.Between(0, node - 1), (1 + 9 * dice.Real()) * delayUnit});
    }
    Problem problem = test::MakeNetwork(41, links);
    for (ObjectId object = 0; object < 300; ++object)
    {
        problem.catalog.Add(Concat('o', object), {dice.Between(1, 20), 40});
        for (NodeId node = 0; node < 40; ++node)
        {
            problem.demand.Add(
                node,
                object,
                dice.Chance(density) ? rateUnit * std::pow(20, dice.Real()) / (1 + object) : 0);
        }
    }
    for (NodeId node = 0; node < 40; ++node)
    {
        problem.caches.push_back({node, {8}});
    }
    return problem;
}

COOP_TEST("auto", ReachesItsGapOnEveryKindOfProblem)
{
    const std::map<std::string, std::function<void(Problem&)>> kinds{
        {"plain", [](Problem&) {}},
        {"sparse", [](Problem& problem) { problem = MakeMediumProblem(0.05); }},
        {"sizes",
         [](Problem& problem) {
             std::for_each(problem.caches.begin(), problem.caches.end(), [](CacheSite& cache) {
                 cache.capacity = {100, true};
             });
         }},
        {"budget",
         [](Problem& problem) {
             problem.budget = {100};
             std::for_each(problem.caches.begin(), problem.caches.end(), [](CacheSite& cache) {
                 cache.capacity = {};
             });
         }},
        {"moves",
         [](Problem& problem) {
             problem.initial = Solve(problem, {"local-popularity"}).plan.placement;
             problem.moveCost = 0.5;
         }},
        {"no origin",
         [](Problem& problem) {
             for (ObjectId object = 0; object < 300; ++object)
             {
                 problem.catalog[object].origin = object < 250 ? NO_NODE : 40;
             }
         }},
        {"several origins and copy limits", [](Problem& problem) {
             for (ObjectId object = 0; object < 300; ++object)
             {
                 problem.catalog[object].origin = object % 2 == 0 ? 40 : 39;
                 problem.catalog[object].maxCopies = 3;
             }
         }}};
    for (const auto& [kind, change] : kinds)
    {
        test::SetContext(kind);
        Problem problem = MakeMediumProblem(1);
        change(problem);
        const double gap =
            kind == "sizes" ? 0.01 : 0.005; // the LP fills caches with parts of objects
        const Solution solution = Solve(problem, {"auto", "", {}, gap});
        COOP_CHECK(solution.evaluation.violations.empty() && solution.GetGap() >= 0);
        COOP_AT_MOST(solution.GetGap().value(), gap);
    }
}

COOP_TEST("auto", ThePlanDependsNeitherOnThreadsNorOnUnits)
{
    const auto solve = [](const Problem& problem, const char* threads) {
        return Solve(problem, {"auto", "", {}, 5e-4, {{"threads", threads}}});
    };
    ScenarioOptions options{"tree:4,4"};
    options.capacity = {10};
    const Problem large = MakeProblem(LoadScenario(options));
    const Solution alone = solve(large, "1");
    const Solution shared = solve(large, "3");
    COOP_CHECK(alone.evaluation.cost == shared.evaluation.cost &&
               alone.plan.lowerBound == shared.plan.lowerBound);
    COOP_NEAR(solve(MakeMediumProblem(1, 1024, 0x1p-40), "1").evaluation.cost * 0x1p30,
              solve(MakeMediumProblem(1), "1").evaluation.cost);
}

COOP_TEST("auto", EndsWithItsBestPlanWhenItIsToldTo)
{
    const Problem problem = MakeMediumProblem(1);
    const double least = Solve(problem).evaluation.cost;
    PlanOptions options{"auto", "", 1000, 0};
    options.progress = [](const Progress& progress) { return progress.lowerBound == 0; };
    for (const PlanOptions& each : {options, PlanOptions{"auto", "", 0}})
    {
        const Solution solution = Solve(problem, each);
        COOP_CHECK(solution.evaluation.violations.empty() &&
                   (solution.plan.cutShort || solution.GetGap() < 1e-5));
        COOP_AT_MOST(solution.plan.lowerBound.value(), least);
    }
}

COOP_TEST("auto", LetsTheSolverFinishATinyProblem)
{
    Problem problem = test::MakeRandomProblem(3);
    problem.caches[0].maxLoad = 2;
    const Solution solution = Solve(problem);
    COOP_CHECK(solution.evaluation.violations.empty() && solution.plan.guarantee == 1);
    COOP_NEAR(solution.evaluation.cost, Solve(problem, {"exact"}).evaluation.cost);
}

COOP_TEST("auto", FeedsTheRoundingsAndPolishesAnyPlan)
{
    int guaranteed = 0;
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        const Problem problem = test::MakeRandomProblem(seed, {true, true, false, seed % 3 == 0});
        const double least = test::FindLeastCost(problem);
        const auto [algorithm, factor] = seed % 2 == 0 ? std::pair("half-integral-rounding", 10.0)
                                                       : std::pair("half-primary-rounding", 20.5);
        const auto [name, plan, evaluation, seconds] =
            Solve(problem, {algorithm, "", {}, {}, {{"relaxation", "primal-dual"}}});
        COOP_CHECK(evaluation.violations.empty());
        COOP_AT_MOST(plan.lowerBound.value(), std::min(least, plan.details.at("fractionalCost")));
        COOP_AT_MOST(evaluation.cost, factor * plan.details.at("fractionalCost"));
        // Only a bound of 0 below a positive cost proves no factor.
        if (*plan.lowerBound > 0)
        {
            COOP_AT_MOST(factor * plan.details.at("fractionalCost"),
                         plan.guarantee.value() * *plan.lowerBound);
            ++guaranteed;
        }
    }
    COOP_AT_MOST(180, guaranteed);
    const Problem problem = MakeMediumProblem(1);
    const Solution rounded = Solve(problem, {"half-primary-rounding"});
    COOP_CHECK(rounded.evaluation.violations.empty() && rounded.plan.guarantee < 20.5 * 1.01);
    for (const char* algorithm : {"local-popularity", "hierarchical-greedy", "budget-igreedy"})
    {
        PlanOptions options{algorithm};
        options.polish = true;
        const Solution solution = Solve(problem, options);
        COOP_CHECK(solution.evaluation.violations.empty() &&
                   solution.plan.objective == Objective::DELAY);
        COOP_AT_MOST(solution.evaluation.cost, 1.02 * rounded.plan.lowerBound.value());
    }
}

} // namespace

} // namespace ns3::coopcache
