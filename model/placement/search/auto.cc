// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/guarantee.h"
#include "model/placement/program/exact.h"
#include "model/placement/program/placement-program.h"
#include "model/placement/repair.h"
#include "model/placement/search/load/congested-search.h"
#include "search.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Variables of an integer program that is solved outright, and of one that is tried when the
/// search has settled.
constexpr double TINY = 1500;
constexpr double SMALL = 20'000;

/// Without --gap and --timeLimit.
constexpr double USUAL_GAP = 1e-3;
constexpr double USUAL_SECONDS = 60;

/// Where load counts, for a problem that is not SMALL. The latency model is less exact than this,
/// and the last part of the gap takes the most time.
constexpr double USUAL_GAP_UNDER_LOAD = 0.01;

/// Rounds without progress after which the search has settled.
constexpr int PATIENCE = 3;

Plan
HandOver(const Problem& problem,
         const std::string& algorithm,
         const PlanOptions& options,
         std::optional<double> seconds)
{
    return Solve(problem, {algorithm, options.solver, seconds, options.gap}).plan;
}

/// \return what is left of the time, for another algorithm
std::optional<double>
GetSecondsLeft(const Deadline& deadline)
{
    return std::isfinite(deadline.GetRemaining())
               ? std::optional(std::max(deadline.GetRemaining(), 0.0))
               : std::nullopt;
}

/// \return the solver's part of the time. Even a tiny packing can be hard, so it does not get all.
double
GetSecondsForTiny(const Deadline& deadline)
{
    return std::clamp(deadline.GetRemaining() / 2, 0.0, 10.0);
}

/// \return the cheaper plan with the higher bound
Plan
Combine(const Problem& problem, const Plan& search, const Plan& exact)
{
    Plan plan = Evaluate(problem, exact).cost <= Evaluate(problem, search).cost ? exact : search;
    plan.guarantee = exact.guarantee ? exact.guarantee : search.guarantee;
    plan.lowerBound = std::max(search.lowerBound, exact.lowerBound);
    plan.notes.clear();
    return plan;
}

/// \return the exact solver's plan. The user, who is still shown the search's progress, can stop
/// it.
Plan
SolveFurther(const Problem& problem,
             const PlanOptions& options,
             const Deadline& deadline,
             Progress progress)
{
    bool isStopped = false;
    const auto isInterrupted = [&] {
        if (options.progress && !isStopped && deadline.GetElapsed() > progress.seconds + 0.05)
        {
            progress.seconds = deadline.GetElapsed();
            isStopped = !options.progress(progress);
        }
        return isStopped;
    };
    return SolveIntegerProgram(
        problem,
        {"exact", options.solver, GetSecondsLeft(deadline), options.gap},
        {},
        [] { return std::nullopt; },
        isInterrupted);
}

/// Lets a search that has settled use the rest of a time limit. \return its plan
template <typename AnySearch>
Plan
Conclude(AnySearch& search, const PlanOptions& options, double gap)
{
    if (options.timeLimit)
    {
        search.Run(gap, std::numeric_limits<int>::max());
    }
    Plan plan = search.GetPlan();
    if (!search.HasEnded(gap))
    {
        plan.notes.push_back(Concat("the search stopped improving before it reached a gap of ",
                                    100 * gap,
                                    "%, perhaps because no plan is that close to the LP bound; set "
                                    "--timeLimit to search for longer"));
    }
    return plan;
}

/// \return whether the problem has costs that the search counts, and the exact solver does not
bool
HasCostsBeyondExact(const Problem& problem)
{
    return HasOpeningCosts(problem) || HasUpdateRates(problem);
}

/// \return a latency limit that the plan breaks, in words
std::optional<std::string>
FindLateClient(const Problem& problem, const Plan& plan)
{
    for (const Violation& violation :
         HasLatencyLimits(problem) ? Evaluate(problem, plan).violations : std::vector<Violation>())
    {
        if (violation.kind == Violation::LATENCY || violation.kind == Violation::UNSERVED)
        {
            return violation.message;
        }
    }
    return std::nullopt;
}

/// \return the plan of another algorithm, which gets the rest of the time, with a note that gives
/// the reason
Plan
HandOverFor(const std::string& reason,
            const std::string& algorithm,
            const Problem& problem,
            const PlanOptions& options,
            const Deadline& deadline)
{
    PlanOptions other{algorithm, options.solver, GetSecondsLeft(deadline), options.gap};
    other.objective = options.objective;
    Plan plan = Solve(problem, other).plan;
    plan.notes.insert(plan.notes.begin(), "with " + reason + ", auto hands over to " + algorithm);
    return plan;
}

/// Runs the primal-dual method and local search; and the exact solver, if they settle short of what
/// was asked.
Plan
SearchThenSolve(const Problem& problem, const PlanOptions& options, const Deadline& deadline)
{
    const double gap = options.gap.value_or(USUAL_GAP);
    Search search(problem, options, deadline);
    search.Run(gap, PATIENCE);
    const bool asksMore = !search.HasEnded(gap) && (options.gap || options.timeLimit);
    const bool isSmall = CountShares(problem, SMALL) <= SMALL;
    if (isSmall && HasLatencyLimits(problem) && FindLateClient(problem, search.GetPlan()))
    {
        return HandOverFor("latency limits that the search did not meet",
                           "exact",
                           problem,
                           options,
                           deadline);
    }
    if (asksMore && isSmall && !HasCostsBeyondExact(problem))
    {
        Plan found = search.GetPlan();
        try
        {
            const Progress settled{deadline.GetElapsed(),
                                   Evaluate(problem, found).cost,
                                   found.lowerBound.value_or(0)};
            Plan plan = Combine(problem, found, SolveFurther(problem, options, deadline, settled));
            plan.cutShort = !plan.guarantee;
            return plan;
        }
        catch (const Error&) // it was stopped before it had a plan
        {
            found.cutShort = true;
            return found;
        }
    }
    Plan plan = Conclude(search, options, gap);
    if (const std::optional<std::string> late = FindLateClient(problem, plan))
    {
        throw Error("found no plan within the latency limits: in the best one, " + *late +
                    (plan.cutShort ? "; raise --timeLimit, the capacities or the limits"
                                   : "; raise the capacities or the limits"));
    }
    return plan;
}

/// \return the exact solver's plan for a problem with load limits, if it finds one soon
std::optional<Plan>
TryExact(const Problem& problem, const PlanOptions& options, const Deadline& deadline)
{
    try
    {
        Plan plan = HandOver(problem, "exact", options, GetSecondsForTiny(deadline));
        plan.notes.insert(plan.notes.begin(), "with load limits, auto hands over to exact");
        return plan;
    }
    catch (const Error&) // the search says what is short
    {
        return std::nullopt;
    }
}

/// Plans with prices for the load on links and servers.
Plan
SearchUnderLoad(const Problem& problem,
                const PlanOptions& options,
                TimeMeasure measure,
                const Deadline& deadline)
{
    const double gap = options.gap.value_or(
        CountShares(problem, SMALL) <= SMALL ? USUAL_GAP : USUAL_GAP_UNDER_LOAD);
    CongestedSearch search(problem, options, measure, deadline);
    search.Run(gap, PATIENCE);
    const std::optional<std::string> shortfall = search.ExplainShortfall();
    if (!shortfall)
    {
        return Conclude(search, options, gap);
    }
    // Penalties may miss a routing that fills every load limit exactly. A min-cost flow finds it.
    try
    {
        const Plan nearest = search.GetPlan();
        Plan plan = HasLoadLimits(problem)
                        ? Repair(problem, nearest, Evaluate(problem, nearest), deadline)
                        : nearest;
        if (const Evaluation evaluation = Evaluate(problem, plan);
            evaluation.violations.empty() && std::isfinite(evaluation.cost))
        {
            plan.notes.clear();
            plan.details.clear();
            return plan;
        }
    }
    catch (const Error&) // the shortfall says more
    {
    }
    const bool suitsExact = measure == TimeMeasure::DELAY && !problem.maxUtilization &&
                            CountShares(problem, SMALL) <= SMALL;
    if (const std::optional<Plan> exact = suitsExact && !search.HasEnded(gap)
                                              ? TryExact(problem, options, deadline)
                                              : std::nullopt)
    {
        return *exact;
    }
    throw Error(*shortfall);
}

Plan
PlaceBest(const Problem& problem, const PlanOptions& options)
{
    const Deadline deadline(options.gap || options.timeLimit ? options.timeLimit : USUAL_SECONDS);
    const TimeMeasure measure =
        options.objective == "latency" ? TimeMeasure::LATENCY : TimeMeasure::DELAY;
    const bool isTiny = CountShares(problem, TINY) <= TINY;
    const bool suitsExact = isTiny && !HasCostsBeyondExact(problem);
    const bool countsLoad =
        measure == TimeMeasure::LATENCY || problem.maxUtilization || HasLoadLimits(problem);
    if (const bool hasTypes = !problem.cacheTypes.empty();
        hasTypes ||
        (HasLatencyLimits(problem) && (countsLoad || suitsExact || problem.caches.empty())))
    {
        const std::string reason = hasTypes ? "types of cache" : "latency limits";
        if (problem.maxUtilization)
        {
            throw Error("auto cannot honour a limit on the links' utilisation (maxUtilization) "
                        "together with " +
                        reason);
        }
        return HandOverFor(reason,
                           hasTypes ? "cache-placement-typed" : "exact",
                           problem,
                           options,
                           deadline);
    }
    if (measure == TimeMeasure::LATENCY && problem.lengthWeighted)
    {
        throw Error("auto cannot combine --objective=latency with --lengthWeighted, because "
                    "latency already depends on the objects' sizes; leave out one of the two");
    }
    const bool hasDemand = !ListRequested(problem).empty();
    if (hasDemand && (measure == TimeMeasure::LATENCY || problem.maxUtilization))
    {
        return SearchUnderLoad(problem, options, measure, deadline);
    }
    if (problem.caches.empty() || !hasDemand)
    {
        Plan plan;
        plan.measure = measure;
        plan.lowerBound = Evaluate(problem, plan).cost;
        plan.guarantee = 1;
        return plan;
    }
    if (HasLoadLimits(problem))
    {
        const std::optional<Plan> exact =
            isTiny ? TryExact(problem, options, deadline) : std::nullopt;
        return exact && !exact->cutShort ? *exact
                                         : SearchUnderLoad(problem, options, measure, deadline);
    }
    if (!suitsExact)
    {
        Plan plan = SearchThenSolve(problem, options, deadline);
        // Scripts expect a guarantee for the kinds of problem that exact solves where it can.
        if ((isTiny || HasLatencyLimits(problem)) && !plan.guarantee && !plan.cutShort)
        {
            plan.guarantee =
                GetProvenFactor(Evaluate(problem, plan).cost, plan.lowerBound.value_or(0));
        }
        return plan;
    }

    Plan exact = HandOver(problem, "exact", options, GetSecondsForTiny(deadline));
    if (!exact.cutShort)
    {
        return exact;
    }
    const Plan searched = SearchThenSolve(problem, options, deadline);
    Plan plan = Combine(problem, searched, exact);
    plan.cutShort = searched.cutShort;
    plan.notes = searched.notes;
    return plan;
}

std::set<Constraint>
ListConstraints()
{
    std::set<Constraint> all = ListRoomConstraints();
    all.insert({Constraint::LATENCY_LIMITS,
                Constraint::LOAD_LIMITS,
                Constraint::CACHE_TYPES,
                Constraint::LINK_LIMITS});
    return all;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"auto",
     "Searches for the cheapest plan by a primal-dual method and local search; --gap and "
     "--timeLimit say when to stop",
     "The plan comes with a lower bound, which shows how far its cost can be above the optimum.",
     ListConstraints(),
     PlaceBest,
     {GetThreadsParameter()}});

} // namespace

} // namespace ns3::coopcache
