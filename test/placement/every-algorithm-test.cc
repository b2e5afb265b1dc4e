// SPDX-License-Identifier: GPL-2.0-only

// What holds for every algorithm, whatever it is given.

#include "model/placement/queries.h"
#include "model/scenario/text.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

/// \return a problem with a random mix of what the algorithm honours, and some empty or unreachable
/// parts
Problem
MakeMixedProblem(const Algorithm& algorithm, uint64_t seed)
{
    test::Dice dice(seed);
    const auto has = [&](Constraint constraint) {
        return dice.Chance(0.4) && algorithm.honours.count(constraint) > 0;
    };
    Problem problem = test::MakeRandomProblem(
        seed,
        {true, has(Constraint::COPY_COSTS), has(Constraint::SIZES), has(Constraint::COPY_LIMITS)});
    test::SetContext(Concat(algorithm.name, ", seed ", seed));
    const bool needsOrigins = !has(Constraint::NO_ORIGIN);
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        ObjectInfo& info = problem.catalog[object];
        info.origin = needsOrigins && info.origin == NO_NODE
                          ? problem.nodes.size() - dice.Between(1, 2)
                          : info.origin;
        info.updateRate = dice.Between(0, 2);
        info.maxLatencyMs = has(Constraint::LATENCY_LIMITS)
                                ? std::optional<double>(dice.Between(1, 20))
                                : std::nullopt;
        info.maxUpdateLatencyMs = has(Constraint::UPDATE_LATENCY_LIMITS)
                                      ? std::optional<double>(dice.Between(0, 20))
                                      : std::nullopt;
    }
    const bool hasLoads = has(Constraint::LOAD_LIMITS);
    for (CacheSite& cache : problem.caches)
    {
        cache.maxLoad = hasLoads && dice.Chance(0.8) ? std::optional<double>(dice.Between(0, 20))
                                                     : std::nullopt;
        if (dice.Chance(0.1))
        {
            cache.capacity = Capacity{};
        }
        cache.openCost = 2;
    }
    problem.budget = has(Constraint::BUDGET)
                         ? Capacity{dice.Between(0, 6), problem.caches[0].capacity.inBytes}
                         : Capacity{};
    problem.lengthWeighted = has(Constraint::LENGTH_WEIGHTS);
    problem.moveCost = has(Constraint::COPY_COSTS) ? dice.Real() : 0;
    if (dice.Chance(0.3))
    {
        problem.initial.Add(0, 0);
    }
    if (seed % 20 == 0)
    {
        problem.demand = {};
    }
    if (seed % 20 == 1)
    {
        problem.caches.resize(problem.initial.GetNCopies());
    }
    for (NodeId node = 1; seed % 20 == 2 && node < problem.nodes.size(); ++node)
    {
        problem.delays.Set(node, 0, INFINITY);
        problem.delays.Set(0, node, INFINITY);
    }
    return problem;
}

COOP_TEST("every-algorithm", RefusesOrKeepsItsOwnClaims)
{
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        int solved = 0;
        for (uint64_t seed = 0; seed < 120; ++seed)
        {
            const Problem problem = MakeMixedProblem(*algorithm, seed);
            Solution solution;
            const std::string error = test::CatchError([&] {
                PlanOptions options{algorithm->name, "", {}, 0.1};
                options.objective =
                    seed % 4 == 3 && !problem.lengthWeighted && !HasLatencyLimits(problem)
                        ? "latency"
                        : "delay";
                solution = Solve(problem, options);
            });
            if (error != "no error")
            {
                COOP_CHECK(!test::Contains(error, "no usable plan") || seed % 20 == 2);
                continue;
            }
            ++solved;
            const auto& [name, plan, evaluation, seconds] = solution;
            COOP_CHECK(std::isfinite(evaluation.cost));
            COOP_CHECK(evaluation.violations.empty() || !algorithm->guarantee.empty());
            COOP_CHECK(!evaluation.violations.empty() ||
                       test::IsAtMost(plan.lowerBound.value_or(0), evaluation.cost));
            COOP_CHECK(!plan.guarantee || !plan.lowerBound ||
                       test::IsAtMost(evaluation.cost, *plan.guarantee * *plan.lowerBound));
        }
        COOP_AT_MOST(70, solved);
    }
}

COOP_TEST("every-algorithm", ChecksItsParameters)
{
    const Problem problem = test::MakeRandomProblem(1, {true, false});
    COOP_REFUSES(Solve(problem, {"greedy", "", {}, {}, {{"gain", "marginal"}}}),
                 "greedy has no parameter 'gain'");
    COOP_REFUSES(Solve(problem, {"budget-greedy", "", {}, {}, {{"gain", "high"}}}),
                 "parameter gain: 'high' is not one of");
}

} // namespace

} // namespace ns3::coopcache
