// SPDX-License-Identifier: GPL-2.0-only

// What holds for every algorithm, whatever it is given.

#include "model/base/text.h"
#include "model/placement/queries.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <algorithm>
#include <regex>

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

/// \return a problem with a random mix of what the algorithm honours, whose limits a known plan
/// meets
Problem
MakeAcceptableProblem(const Algorithm& algorithm, uint64_t seed)
{
    test::Dice dice(seed);
    const auto has = [&](Constraint constraint) {
        return dice.Chance(0.5) && algorithm.honours.count(constraint) > 0;
    };
    const bool hasSizes = has(Constraint::SIZES);
    Problem problem = test::MakeRandomProblem(
        seed,
        {true, has(Constraint::COPY_COSTS), hasSizes, has(Constraint::COPY_LIMITS)});
    test::SetContext(Concat(algorithm.name, ", seed ", seed));
    const bool needsOrigins =
        hasSizes || !has(Constraint::NO_ORIGIN); // a heuristic may miss a tight packing
    for (ObjectId object = 0; needsOrigins && object < problem.catalog.GetNObjects(); ++object)
    {
        problem.catalog[object].origin = problem.nodes.size() - 1;
    }
    if (needsOrigins && has(Constraint::BUDGET))
    {
        problem.budget = {dice.Between(0, 6), hasSizes};
    }
    if (has(Constraint::LATENCY_LIMITS) || algorithm.name == "cache-placement-latency")
    {
        Problem once =
            problem; // the known plan has one server for each object, which suits every algorithm
        once.storageCosts.clear();
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            once.catalog[object].maxCopies =
                std::min(problem.catalog[object].maxCopies.value_or(1), 1U);
        }
        const Placement known = Solve(once, {"exact"}).plan.placement;
        for (const ObjectId object : ListRequested(problem))
        {
            const NodeId server = known.GetHolders(object).empty() ? problem.catalog[object].origin
                                                                   : known.GetHolders(object)[0];
            for (const NodeRate& client : problem.demand.GetRates(object))
            {
                std::optional<double>& limit = problem.catalog[object].maxLatencyMs;
                limit = std::max(limit.value_or(0), problem.delays(client.node, server));
            }
        }
    }
    for (CacheSite& cache : problem.caches)
    {
        cache.openCost = algorithm.opensCaches ? 2 : 0;
    }
    return problem;
}

void
CheckOwnClaims(const Algorithm& algorithm, const Solution& solution)
{
    const auto& [name, plan, evaluation, seconds] = solution;
    COOP_CHECK(std::isfinite(evaluation.cost));
    COOP_CHECK(evaluation.violations.empty() || !algorithm.guarantee.empty());
    COOP_CHECK(!evaluation.violations.empty() ||
               test::IsAtMost(plan.lowerBound.value_or(0), evaluation.cost));
    COOP_CHECK(!plan.guarantee || !plan.lowerBound ||
               test::IsAtMost(evaluation.cost, *plan.guarantee * *plan.lowerBound));
}

COOP_TEST("every-algorithm", PlansWhatItHonoursAndNeverBeatsTheOptimum)
{
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        const bool hasRelaxation =
            std::any_of(algorithm->parameters.begin(),
                        algorithm->parameters.end(),
                        [](const Parameter& parameter) { return parameter.name == "relaxation"; });
        for (uint64_t seed = 0; seed < 60; ++seed)
        {
            const Problem problem = MakeAcceptableProblem(*algorithm, seed);
            PlanOptions options{algorithm->name};
            // Limits that only just fit leave the decomposition no point to find.
            if (hasRelaxation && seed % 2 == 0 &&
                (algorithm->opensCaches || !HasLatencyLimits(problem)))
            {
                options.parameters["relaxation"] = "primal-dual";
            }
            Solution solution;
            COOP_EQUAL(test::CatchError([&] { solution = Solve(problem, options); }), "no error");
            CheckOwnClaims(*algorithm, solution);
            if (algorithm->opensCaches) // the suite of those has the optima with opened caches
            {
                continue;
            }
            const Plan& plan = solution.plan;
            const double least = test::FindLeastCost(problem);
            COOP_CHECK(!solution.evaluation.violations.empty() ||
                       test::IsAtMost(least, test::AddUpCost(problem, plan.placement)));
            if (plan.objective == Objective::DELAY || plan.objective == Objective::CONNECTED)
            {
                COOP_AT_MOST(plan.lowerBound.value_or(0), least);
                COOP_CHECK(!plan.guarantee ||
                           test::IsAtMost(solution.evaluation.cost, *plan.guarantee * least));
            }
        }
    }
}

COOP_TEST("every-algorithm", KeepsItsClaimsOrSaysWhyItRefusesAnAwkwardProblem)
{
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        for (uint64_t seed = 0; seed < 120; ++seed)
        {
            const Problem problem = MakeMixedProblem(*algorithm, seed);
            PlanOptions options{algorithm->name, "", {}, 0.1};
            options.objective =
                seed % 4 == 3 && !problem.lengthWeighted && !HasLatencyLimits(problem) ? "latency"
                                                                                       : "delay";
            Solution solution;
            const std::string error = test::CatchError([&] { solution = Solve(problem, options); });
            if (error == "no error")
            {
                CheckOwnClaims(*algorithm, solution);
            }
            COOP_CHECK(!test::Contains(error, "no usable plan") || seed % 20 == 2);
        }
    }
}

/// \return the options that the message advises, applied to those that drew it; nothing if it
/// advises none
std::optional<PlanOptions>
FollowAdvice(const std::string& message, const PlanOptions& given)
{
    std::smatch match;
    if (std::regex_search(message, match, std::regex("--algorithm=([a-z-]+)")))
    {
        return PlanOptions{match[1], given.solver, {}, 0.1};
    }
    if (test::Contains(message, "--relaxation=primal-dual"))
    {
        return PlanOptions{given.algorithm, given.solver, {}, 0.1, {{"relaxation", "primal-dual"}}};
    }
    return std::nullopt;
}

COOP_TEST("every-algorithm", AdvisesOnlyWhatAcceptsTheProblem)
{
    test::Branches reached;
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        for (uint64_t seed = 0; seed < 16; ++seed)
        {
            // Either the problem has more than the algorithm honours, or its solver gets no time.
            const bool isRushed = seed % 2 == 0;
            const Problem problem =
                MakeAcceptableProblem(isRushed ? *algorithm : Registry<Algorithm>::Get("auto"),
                                      seed);
            const PlanOptions options{algorithm->name,
                                      "lp_solve",
                                      isRushed ? std::optional(0.0) : std::nullopt};
            const std::string message = test::CatchError([&] { Solve(problem, options); });
            test::SetContext(Concat(algorithm->name, ", seed ", seed, ": ", message));
            const std::optional<PlanOptions> advised = FollowAdvice(message, options);
            COOP_EQUAL(test::CatchError([&] { advised ? Solve(problem, *advised) : Solution(); }),
                       "no error");
            reached[isRushed ? "advice after the time limit" : "advice after a refusal"] +=
                advised.has_value();
        }
    }
    test::RequireReached(reached, 30);
}

COOP_TEST("every-algorithm", CountsUpdatesAndOpeningsOrSaysThatItDoesNot)
{
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        // The origin is so far away that every algorithm makes a copy.
        Problem problem = test::MakeNetwork(2, {{0, 1, 100}});
        problem.demand.Add(0, problem.catalog.Add("o", {1, 1}), 10);
        problem.catalog[0].updateRate = 0.01;
        problem.catalog[0].maxLatencyMs =
            algorithm->name == "cache-placement-latency" ? std::optional(1.0) : std::nullopt;
        problem.caches = {{0, {1}}};
        problem.caches[0].openCost = 3;
        const auto [name, plan, evaluation, seconds] = Solve(problem, {algorithm->name});
        test::SetContext(name);
        const std::string notes = Join(plan.notes, "\n");
        COOP_NEAR(evaluation.updateCost, 1);
        COOP_EQUAL(test::Contains(notes, "(updateRate)"), plan.trees.empty());
        COOP_EQUAL(test::Contains(notes, "(openCost)"),
                   !test::IsNear(evaluation.cost, 3) && !test::IsNear(evaluation.cost, 4));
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
