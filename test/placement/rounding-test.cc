// SPDX-License-Identifier: GPL-2.0-only

// What the two roundings of the placement LP promise as a whole.

#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

const std::map<std::string, double> FACTORS{{"half-integral-rounding", 10},
                                            {"half-primary-rounding", 20.5}};

/// Checks the theorem against enumeration. \return whether the LP has no whole optimum
bool
CheckTheorem(const Problem& problem,
             const PlanOptions& options,
             const test::ObjectCost& cost = test::GetNearestCopyCost)
{
    const Solution solution = Solve(problem, options);
    const double bound = solution.plan.lowerBound.value();
    const double least = test::FindLeastCost(problem, cost);
    test::CheckFitsButForOneObject(problem, solution.evaluation);
    COOP_NEAR(solution.evaluation.cost, test::AddUpCost(problem, solution.plan.placement, cost));
    COOP_AT_MOST(bound, least);
    COOP_AT_MOST(solution.evaluation.cost, FACTORS.at(options.algorithm) * bound);
    COOP_EQUAL(solution.plan.guarantee.value(), FACTORS.at(options.algorithm));
    const bool isFractional = solution.plan.details.at("fractionalShare") > 0;
    COOP_CHECK(isFractional || test::IsNear(bound, least));
    return !test::IsNear(bound, least);
}

COOP_TEST("rounding", KeepsItsFactorAndAllLimits)
{
    for (const auto& [algorithm, factor] : FACTORS)
    {
        int fractional = 0;
        for (uint64_t seed = 0; seed < 600; ++seed)
        {
            fractional +=
                CheckTheorem(test::MakeRandomProblem(seed, {true, true, false, seed % 3 == 0}),
                             {algorithm, seed % 2 == 0 ? "lp_solve" : ""});
        }
        COOP_AT_MOST(60, fractional);
    }
}

COOP_TEST("rounding", RoundsAFractionalPointOfTheDecompositionToo)
{
    for (const auto& [algorithm, factor] : FACTORS)
    {
        int fractional = 0;
        for (uint64_t seed = 0; seed < 200; ++seed)
        {
            const Problem problem = test::MakeRandomProblem(seed, {false});
            const double lp = Solve(problem, {algorithm}).plan.lowerBound.value();
            const Plan plan =
                Solve(problem, {algorithm, "", {}, {}, {{"relaxation", "primal-dual"}}}).plan;
            COOP_AT_MOST(lp, plan.details.at("fractionalCost") * (1 + 1e-5));
            if (test::FindLeastCost(problem) >
                1.02 * lp) // so no whole placement is near the LP's optimum
            {
                COOP_WITHIN(plan.details.at("fractionalCost"), lp, 0.02);
                COOP_CHECK(plan.details.at("fractionalShare") > 0);
                ++fractional;
            }
        }
        COOP_AT_MOST(10, fractional);
    }
}

COOP_TEST("rounding", ExceedsACapacityByOneObjectAtMost)
{
    for (const auto& [algorithm, factor] : FACTORS)
    {
        int fractional = 0;
        for (uint64_t seed = 0; seed < 300; ++seed)
        {
            Problem problem = test::MakeRandomProblem(seed, {true, true, true, seed % 3 == 0});
            problem.lengthWeighted = seed % 2 == 0;
            fractional += CheckTheorem(problem, {algorithm});
        }
        COOP_AT_MOST(100, fractional);
    }
}

double
GetCostWithMoves(const Problem& problem, ObjectId object, const std::vector<NodeId>& holders)
{
    double cost = test::GetNearestCopyCost(problem, object, holders);
    for (const NodeId holder : holders)
    {
        const NodeId origin = problem.catalog[object].origin;
        const double fromInitial = problem.delays(holder, problem.initial.GetHolders(object).at(0));
        cost += problem.moveCost * (origin == NO_NODE
                                        ? fromInitial
                                        : std::min(fromInitial, problem.delays(holder, origin)));
    }
    return cost;
}

COOP_TEST("rounding", PaysForMoves)
{
    int moved = 0;
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed);
        test::Dice dice(seed);
        problem.moveCost = 3 * dice.Real();
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.initial.Add(dice.Between(0, problem.caches.size() - 1), object);
        }
        CheckTheorem(problem, {"half-primary-rounding"}, GetCostWithMoves);
        const Evaluation best = Solve(problem, {"exact"}).evaluation;
        COOP_NEAR(best.cost, test::FindLeastCost(problem, GetCostWithMoves));
        moved += best.moveCost > 0;
    }
    COOP_AT_MOST(40, moved);
}

COOP_TEST("rounding", ServesClientsInOnePlace)
{
    Problem problem = test::MakeNetwork(3, {{0, 1, 0}, {1, 2, 0}});
    problem.catalog = Catalog(1, 1);
    problem.demand = Demand({{0, 1}, {1, 1}}, {1});
    problem.caches.push_back({2, {1}});
    for (const auto& [algorithm, factor] : FACTORS)
    {
        COOP_EQUAL(Solve(problem, {algorithm}).evaluation.cost, 0);
    }
}

COOP_TEST("rounding", ClaimsNothingOutsideAMetric)
{
    for (uint64_t seed = 0; seed < 100; ++seed)
    {
        Problem problem = test::MakeRandomProblem(seed, {true, false});
        test::Dice dice(seed);
        for (NodeId client = 1; client < problem.nodes.size(); ++client)
        {
            problem.delays.Set(client, dice.Between(0, client - 1), 100 * dice.Real());
        }
        for (const char* algorithm :
             {"half-integral-rounding", "half-primary-rounding", "connected", "max-latency"})
        {
            const Solution solution = Solve(problem, {algorithm});
            COOP_CHECK(!solution.plan.guarantee && solution.evaluation.violations.empty());
            COOP_CONTAINS(solution.plan.notes.at(0), "not a metric");
        }
    }
}

} // namespace

} // namespace ns3::coopcache
