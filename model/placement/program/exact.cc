// SPDX-License-Identifier: GPL-2.0-only

#include "exact.h"

#include "model/placement/baselines/greedy.h"
#include "routes.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return copies that together exceed a capacity or the budget; none if the placement fits
std::vector<Copy>
FindOverflow(const Problem& problem, const Placement& placement)
{
    Room room(problem);
    const std::vector<Copy> all = placement.GetCopies();
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        const CacheSite& site = problem.caches[cache];
        std::vector<Copy> here;
        std::copy_if(all.begin(), all.end(), std::back_inserter(here), [&](const Copy& copy) {
            return copy.node == site.node;
        });
        for (const Copy& copy : here)
        {
            if (!room.Fits(cache, copy.object))
            {
                return site.capacity.GetWeight(problem.catalog[copy.object].size) >
                               room.GetFree(cache)
                           ? here
                           : all;
            }
            room.Add(cache, copy.object);
        }
    }
    return {};
}

/// \return the plan at a whole point, with the point's own routes if the nearest copy will not do
Plan
ReadPlan(const Problem& problem,
         const PlacementProgram& program,
         const std::vector<double>& values,
         bool keepRoutes)
{
    Plan plan;
    plan.placement = program.GetCopies(values);
    if (keepRoutes)
    {
        AssignRoutes(problem, program.GetShares(values), plan);
    }
    return plan;
}

/// \return the greedy plan if it is feasible, for a search that may end before it has one of its
/// own
std::optional<Plan>
FindFallback(const Problem& problem, const PlanOptions& options)
{
    try
    {
        Plan plan = PlaceGreedily(problem, Deadline(options.timeLimit));
        plan.notes.emplace_back("this is the plan of greedy, because the solver had found no "
                                "better one when it stopped");
        return Evaluate(problem, plan).violations.empty() ? std::optional(plan) : std::nullopt;
    }
    catch (const Error&)
    {
        return std::nullopt;
    }
}

Plan
PlaceExactly(const Problem& problem, const PlanOptions& options)
{
    return SolveIntegerProgram(problem, options, {}, [&] {
        return FindFallback(problem, options);
    });
}

const bool g_registered = Registry<Algorithm>::Add(
    {"exact",
     "Finds the optimal plan by solving the integer program, which suits small problems",
     "The plan is optimal, or within --gap of the optimum, unless the time limit ends the search "
     "first.",
     {Constraint::SIZES,
      Constraint::NO_ORIGIN,
      Constraint::COPY_LIMITS,
      Constraint::LATENCY_LIMITS,
      Constraint::REACH,
      Constraint::LOAD_LIMITS,
      Constraint::BUDGET,
      Constraint::UPDATE_LATENCY_LIMITS,
      Constraint::COPY_COSTS,
      Constraint::LENGTH_WEIGHTS},
     PlaceExactly,
     {GetMpsParameter()}});

} // namespace

Plan
SolveIntegerProgram(const Problem& problem,
                    const PlanOptions& options,
                    ProgramShape shape,
                    const std::function<std::optional<Plan>()>& fallback,
                    const std::function<bool()>& isInterrupted)
{
    shape.wholeCopies = true;
    PlacementProgram program(problem, ProgramSolver(options, isInterrupted), shape);
    std::optional<Plan> best = options.timeLimit ? fallback() : std::nullopt;

    // A solver's tolerance lets gigabytes exceed a capacity by a few bytes. Such points are cut
    // off.
    LpSolution solution = program.Solve();
    while (!solution.values.empty())
    {
        const std::vector<Copy> overflow =
            FindOverflow(problem, program.GetCopies(solution.values));
        if (overflow.empty())
        {
            break;
        }
        program.Forbid(overflow);
        solution = program.Solve();
    }

    const bool solved = solution.status == LpSolution::SOLVED;
    if (solved || !solution.values.empty())
    {
        Plan found =
            ReadPlan(problem, program, solution.values, HasLoadLimits(problem) || shape.mayServe);
        if (solved || !best || Evaluate(problem, found).cost <= Evaluate(problem, *best).cost)
        {
            best = std::move(found);
        }
    }
    if (!best)
    {
        throw Error("the time limit ended before a feasible plan was found; raise --timeLimit");
    }
    best->lowerBound = solution.bound;
    best->cutShort = !solved;
    if (solved)
    {
        best->guarantee = 1 + options.gap.value_or(0);
    }
    return *best;
}

} // namespace ns3::coopcache
