// SPDX-License-Identifier: GPL-2.0-only

#include "advice.h"
#include "feasibility.h"
#include "idle-latency.h"
#include "model/base/deadline.h"
#include "model/base/interruption.h"
#include "parameters.h"
#include "polish.h"
#include "repair.h"
#include "room.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

namespace
{

/// \return the problem's constraints, each with words for it
std::map<Constraint, std::string>
FindConstraints(const Problem& problem)
{
    std::map<Constraint, std::string> found;
    if (SizesMatter(problem))
    {
        found.emplace(Constraint::SIZES, "objects of different sizes");
    }
    if (problem.budget.amount != Capacity::UNLIMITED)
    {
        found.emplace(Constraint::BUDGET, "a storage budget");
    }
    if (problem.moveCost > 0)
    {
        found.emplace(Constraint::COPY_COSTS, "a cost of moves");
    }
    if (std::any_of(problem.storageCosts.begin(),
                    problem.storageCosts.end(),
                    [](const auto& entry) { return entry.second > 0; }))
    {
        found.emplace(Constraint::COPY_COSTS, "storage costs");
    }
    if (problem.lengthWeighted)
    {
        found.emplace(Constraint::LENGTH_WEIGHTS, "length-weighted costs");
    }
    if (!problem.cacheTypes.empty())
    {
        found.emplace(Constraint::CACHE_TYPES, "types of cache");
    }
    if (problem.maxUtilization)
    {
        found.emplace(Constraint::LINK_LIMITS,
                      "a limit on the links' utilisation (maxUtilization)");
    }
    if (problem.newCaches)
    {
        found.emplace(Constraint::NEW_CACHES, "a limit on the number of new caches (newCaches)");
    }
    if (problem.minCopies > 1)
    {
        found.emplace(Constraint::MIN_COPIES, "a least number of copies (minCopies)");
    }
    if (problem.survives)
    {
        found.emplace(Constraint::SURVIVAL, "the failure of a cache (survive)");
    }
    if (problem.mayUse)
    {
        found.emplace(Constraint::REACH,
                      "limits on which caches a client may use (reach, or serve=on-path)");
    }
    for (const CacheSite& cache : problem.caches)
    {
        if (cache.maxLoad)
        {
            found.try_emplace(Constraint::LOAD_LIMITS, "load limits (maxLoad)");
        }
    }
    for (const ObjectId object : ListRequested(problem))
    {
        const ObjectInfo& info = problem.catalog[object];
        if (info.origin == NO_NODE)
        {
            found.try_emplace(Constraint::NO_ORIGIN, "objects without an origin");
        }
        if (info.maxCopies && *info.maxCopies < problem.caches.size())
        {
            found.try_emplace(Constraint::COPY_LIMITS, "limits on copies (maxCopies)");
        }
        if (info.maxLatencyMs)
        {
            found.try_emplace(Constraint::LATENCY_LIMITS, "latency limits (maxLatency)");
        }
        if (info.maxUpdateLatencyMs)
        {
            found.try_emplace(Constraint::UPDATE_LATENCY_LIMITS,
                              "limits on update latency (maxUpdateLatency)");
        }
    }
    return found;
}

void
CheckHonoured(const Problem& problem, const Algorithm& algorithm)
{
    const auto constraints = FindConstraints(problem);
    const auto findRefused = [&](const Algorithm& candidate) {
        return std::find_if(constraints.begin(), constraints.end(), [&](const auto& found) {
            return candidate.honours.count(found.first) == 0;
        });
    };
    const auto refused = findRefused(algorithm);
    if (refused == constraints.end())
    {
        return;
    }
    // Other algorithms that honour the constraints may still need a tree, a limit or a small
    // problem.
    const std::string other =
        problem.cacheTypes.empty() ? PlanOptions().algorithm : "cache-placement-typed";
    const bool isAble = findRefused(Registry<Algorithm>::Get(other)) == constraints.end();
    throw Error(algorithm.name + " cannot honour " + refused->second +
                (isAble ? "; for this problem use --algorithm=" + other
                        : ", and no algorithm honours all of this problem's constraints together; "
                          "leave one out"));
}

} // namespace

std::optional<double>
Solution::GetGap() const
{
    if (!plan.lowerBound || (*plan.lowerBound <= 0 && evaluation.cost > 0))
    {
        return std::nullopt;
    }
    return evaluation.cost == *plan.lowerBound ? 0 : evaluation.cost / *plan.lowerBound - 1;
}

Solution
Solve(const Problem& problem, const PlanOptions& options)
{
    const Algorithm& algorithm = Registry<Algorithm>::Get(options.algorithm);
    const PlanOptions complete = CompleteOptions(algorithm, options);
    problem.Validate();
    CheckHonoured(problem, algorithm);
    CheckFeasible(problem, algorithm.opensCaches);

    const Deadline clock;
    if (options.objective == "latency" && !algorithm.countsAllCosts)
    {
        const Plan plan =
            PlanForIdleLatency(problem, options); // this calls Solve(), which adds the notes
        return {algorithm.name, plan, Evaluate(problem, plan), clock.GetElapsed()};
    }
    Solution solution{algorithm.name, algorithm.plan(problem, complete), {}, clock.GetElapsed()};
    EndIfInterrupted();
    solution.evaluation = Evaluate(problem, solution.plan);
    if (options.repair && NeedsRepair(solution.evaluation))
    {
        solution.plan =
            Repair(problem, solution.plan, solution.evaluation, Deadline(options.timeLimit));
        solution.seconds = clock.GetElapsed();
        solution.evaluation = Evaluate(problem, solution.plan);
    }
    else if (options.repair)
    {
        solution.plan.notes.emplace_back(
            "the plan needs no repair, because it keeps to the capacities and load limits");
    }
    for (const Violation& violation : solution.evaluation.violations)
    {
        if (violation.kind == Violation::MALFORMED || violation.kind == Violation::UNSERVED)
        {
            throw Error(algorithm.name + " found no usable plan: " + violation.message);
        }
    }
    if (options.polish && solution.plan.measure != TimeMeasure::DELAY)
    {
        solution.plan.notes.emplace_back("the plan is not polished further, because the search has "
                                         "already improved it for latency by local search");
    }
    else if (options.polish && algorithm.countsAllCosts && problem.cacheTypes.empty() &&
             solution.plan.objective != Objective::DELAY)
    {
        solution.plan.notes.emplace_back("the plan is not polished further, because polishing "
                                         "would ignore the costs of updates and of opening caches");
    }
    else if (options.polish && (problem.newCaches || problem.minCopies > 1 || problem.survives))
    {
        solution.plan.notes.emplace_back("the plan is not polished further, because polishing "
                                         "would ignore newCaches, minCopies and survive");
    }
    else if (options.polish)
    {
        solution.plan = Polish(problem, solution.plan, complete);
        solution.seconds = clock.GetElapsed();
        solution.evaluation = Evaluate(problem, solution.plan);
    }
    NoteIgnoredCosts(problem, solution.plan);
    // A solver's bound on an optimal plan differs from its cost by rounding error alone.
    std::optional<double>& bound = solution.plan.lowerBound;
    const double cost = solution.evaluation.cost;
    if (bound && *bound >= cost * (1 - 1e-11) && *bound <= cost * (1 + 1e-7) + 1e-12)
    {
        bound = cost;
    }
    return solution;
}

} // namespace ns3::coopcache
