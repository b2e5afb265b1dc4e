// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/guarantee.h"
#include "model/placement/parameters.h"
#include "model/placement/program/exact.h"
#include "model/placement/repair.h"
#include "search.h"

namespace ns3::coopcache
{

namespace
{

/// Variables of an integer program that the solver always finishes, and of one that it is given if
/// the search falls short of what was asked.
constexpr double TINY = 1500;
constexpr double SMALL = 20'000;

/// Without --gap and --timeLimit.
constexpr double USUAL_GAP = 1e-3;
constexpr double USUAL_SECONDS = 60;

/// Where load has a price, for a problem that is not SMALL. The latency model is less exact than
/// this, and the last part of the gap takes the most time.
constexpr double USUAL_GAP_UNDER_LOAD = 0.01;

/// Even a tiny packing can be hard, and so can load limits. The solver then gets no more than this.
constexpr double SOLVER_SECONDS = 10;

/// Rounds without progress after which the search has settled.
constexpr int PATIENCE = 3;

/// \return the seconds that are left, if there is a limit
std::optional<double>
GetSecondsLeft(const Deadline& deadline, double most = INFINITY)
{
    const double seconds = std::clamp(deadline.GetRemaining(), 0.0, most);
    return std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
}

bool
IsFeasible(const Evaluation& evaluation)
{
    return evaluation.violations.empty() && std::isfinite(evaluation.cost);
}

/// \return the best plan of the search, or nothing if that breaks a limit
std::optional<Plan>
GetFeasiblePlan(const Problem& problem, const Search& search)
{
    const Draft& best = *search.GetState().best;
    if (best.rank.IsFeasible())
    {
        return search.MakePlan(best);
    }
    if (best.rank.misses > 0 || !HasLoadLimits(problem) || problem.survives ||
        search.IsInfeasible())
    {
        return std::nullopt;
    }
    // Penalties may miss a routing that fills every load limit exactly. A min-cost flow finds it.
    try
    {
        const Plan fitted =
            Repair(problem, {best.room.GetPlacement()}, {}, search.GetState().GetDeadline());
        Draft draft{Room(problem), {}};
        draft.room.AddWhatFits(fitted.placement);
        Plan plan = search.MakePlan(draft);
        plan.assignments = fitted.assignments;
        return IsFeasible(Evaluate(problem, plan)) ? std::optional(plan) : std::nullopt;
    }
    catch (const Error&) // Refuse() says more
    {
        return std::nullopt;
    }
}

/// Says why the search has no feasible plan.
[[noreturn]] void
Refuse(const Problem& problem, const Search& search)
{
    const Draft& best = *search.GetState().best;
    const bool isStopped = search.GetState().IsStopped();
    if (!best.shortfall.empty())
    {
        throw Error((search.IsInfeasible() ? "no plan can carry the demand"
                     : isStopped
                         ? "the search was stopped before it found a plan that can carry the demand"
                         : "the search found no plan that can carry the demand") +
                    (": in the least overloaded plan, " + best.shortfall) +
                    "; lower the demand, or raise that rate or limit");
    }
    const Evaluation evaluation = Evaluate(problem, search.MakePlan(best));
    const bool isLate =
        !evaluation.violations.empty() && evaluation.violations[0].kind == Violation::LATENCY;
    throw Error(Concat(
        search.IsInfeasible() ? "no placement meets all constraints"
        : isLate
            ? "found no plan within the latency limits"
            : "found no way to pack the objects into the caches so that every client is served",
        evaluation.violations.empty() ? ""
                                      : ": in the best one, " + evaluation.violations[0].message,
        isStopped ? "; raise --timeLimit, the capacities or the limits"
                  : "; raise the capacities or the limits"));
}

/// Lets the exact solver finish a small problem. The user, who is still shown the search's
/// progress, can stop it. \return the cheaper of its plan and the search's, with the higher bound
std::optional<Plan>
FinishExactly(const Problem& problem,
              const PlanOptions& options,
              const Search& search,
              double seconds)
{
    SearchState state = search.GetState();
    std::optional<Plan> found = GetFeasiblePlan(problem, search);
    try
    {
        Plan exact = SolveIntegerProgram(
            problem,
            {"exact", options.solver, GetSecondsLeft(state.GetDeadline(), seconds), options.gap},
            {},
            [] { return std::nullopt; },
            [&] { return state.ShouldStop(); });
        if (found)
        {
            found->guarantee = exact.guarantee;
            found->cutShort = exact.cutShort;
            found->lowerBound = exact.lowerBound = std::max(found->lowerBound, exact.lowerBound);
        }
        const double most = found ? Evaluate(problem, *found).cost * (1 + 1e-9) : INFINITY;
        return Evaluate(problem, exact).cost <= most ? exact : found;
    }
    catch (const Error&) // it has no plan, or was stopped before it had one
    {
        if (found)
        {
            found->cutShort = true;
        }
        else if (!state.ShouldStop() && search.GetState().best->shortfall.empty())
        {
            throw;
        }
        return found;
    }
}

/// After a cache has failed, the rest of a plan is a plan for the problem without that cache. So
/// the bound of that problem holds too, which this finds for the few caches whose failure costs the
/// plan the most.
void
RaiseBoundByFailures(const Problem& problem,
                     const PlanOptions& options,
                     const Deadline& deadline,
                     Plan& plan)
{
    constexpr size_t tried = 3;
    const Evaluation evaluation = Evaluate(problem, plan);
    std::vector<std::pair<double, CacheId>> worst;
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        worst.emplace_back(-evaluation.caches[cache].failureCost, cache);
    }
    std::sort(worst.begin(), worst.end());
    worst.resize(std::min(worst.size(), tried));
    bool isStopped = false;
    PlanOptions watched = options;
    watched.progress = [&](const Progress&) {
        isStopped =
            isStopped ||
            (options.progress &&
             !options.progress({deadline.GetElapsed(), evaluation.cost, plan.lowerBound.value()}));
        return !isStopped;
    };
    for (auto failure = worst.begin();
         failure != worst.end() && !deadline.HasPassed() && watched.progress({});
         ++failure)
    {
        Problem rest = problem;
        rest.caches[failure->second].capacity.amount = 0;
        rest.survives = false;
        rest.minCopies = 1;
        Search search(rest, watched, deadline, {USUAL_GAP_UNDER_LOAD / 2, USUAL_GAP_UNDER_LOAD});
        search.Run(1);
        plan.lowerBound =
            std::max(plan.lowerBound, search.MakePlan(*search.GetState().best).lowerBound);
    }
    plan.notes.emplace_back("the lower bound is that of a plan which knows which cache will fail, "
                            "so the best plan may lie well above it");
}

Plan
PlaceBest(const Problem& problem, const PlanOptions& options)
{
    const Deadline deadline(options.gap || options.timeLimit ? options.timeLimit : USUAL_SECONDS);
    if (!problem.cacheTypes.empty())
    {
        PlanOptions other{"cache-placement-typed", options.solver, GetSecondsLeft(deadline)};
        other.gap = options.gap;
        other.objective = options.objective;
        Plan plan = Solve(problem, other).plan;
        plan.notes.insert(plan.notes.begin(),
                          "with types of cache, auto hands over to " + other.algorithm);
        return plan;
    }
    Plan empty;
    empty.measure = options.objective == "latency" ? TimeMeasure::LATENCY : TimeMeasure::DELAY;
    if (empty.measure == TimeMeasure::LATENCY && problem.lengthWeighted)
    {
        throw Error("auto cannot combine --objective=latency with --lengthWeighted, because "
                    "latency already depends on the objects' sizes; leave out one of the two");
    }
    if (ListRequested(problem).empty() ||
        (problem.caches.empty() && IsFeasible(Evaluate(problem, empty))))
    {
        empty.lowerBound = Evaluate(problem, empty).cost;
        empty.guarantee = 1;
        return empty;
    }

    const double shares = CountShares(problem, SMALL);
    const double gap = options.gap.value_or(USUAL_GAP);
    const double pricedGap = shares <= SMALL ? gap : options.gap.value_or(USUAL_GAP_UNDER_LOAD);
    // The bound for a failure needs a part of the time.
    const Deadline ofSearch = problem.survives && std::isfinite(deadline.GetRemaining())
                                  ? Deadline(0.75 * deadline.GetRemaining())
                                  : deadline;
    Search search(problem, options, ofSearch, {gap, pricedGap});
    const SearchState& state = search.GetState();
    const bool isTiny = shares <= TINY && search.GetModel().suitsSolver;
    search.Run(isTiny ? 1 : PATIENCE);
    search.TryLastResorts();
    const bool fallsShort =
        !search.HasEnded() && (options.gap || options.timeLimit || std::isinf(state.cost));
    const bool finishes =
        !state.IsStopped() && !search.IsInfeasible() &&
        (isTiny || (fallsShort && shares <= SMALL && search.GetModel().suitsSolver));
    if (!finishes && options.timeLimit)
    {
        search.Run(std::numeric_limits<int>::max());
    }
    const bool isPatient = fallsShort && (options.timeLimit || !HasLoadLimits(problem));
    std::optional<Plan> plan =
        finishes ? FinishExactly(problem, options, search, isPatient ? INFINITY : SOLVER_SECONDS)
                 : GetFeasiblePlan(problem, search);
    if (!plan)
    {
        Refuse(problem, search);
    }
    if (problem.survives)
    {
        RaiseBoundByFailures(problem, options, deadline, *plan);
    }
    else if (problem.minCopies > 1 && !search.HasEnded())
    {
        plan->notes.emplace_back("the lower bound leaves out minCopies, so most of the gap may be "
                                 "the price of the further copies");
    }
    else if (!finishes && !search.HasEnded())
    {
        plan->notes.push_back(
            Concat("the search stopped improving before it reached a gap of ",
                   100 * state.gap,
                   "%, perhaps because no plan is that close to the LP bound; set "
                   "--timeLimit to search for longer"));
    }
    // Scripts expect a guarantee for the kinds of problem that exact solves where it can.
    const bool isPlain = shares <= TINY && !search.GetModel().CountsLoad();
    if ((isPlain || HasLatencyLimits(problem)) && !plan->guarantee && !plan->cutShort)
    {
        plan->guarantee =
            GetProvenFactor(Evaluate(problem, *plan).cost, plan->lowerBound.value_or(0));
    }
    return *plan;
}

Algorithm
DescribeAuto()
{
    Algorithm algorithm{
        "auto",
        "Searches for the cheapest plan by a primal-dual method and local search; --gap and "
        "--timeLimit say when to stop",
        "The plan comes with a lower bound, which shows how far its cost can be above the optimum.",
        ListRoomConstraints(),
        PlaceBest,
        {GetThreadsParameter()}};
    algorithm.honours.insert({Constraint::LATENCY_LIMITS,
                              Constraint::LOAD_LIMITS,
                              Constraint::CACHE_TYPES,
                              Constraint::LINK_LIMITS,
                              Constraint::NEW_CACHES,
                              Constraint::MIN_COPIES,
                              Constraint::SURVIVAL});
    algorithm.countsAllCosts = true;
    return algorithm;
}

const bool g_registered = Registry<Algorithm>::Add(DescribeAuto());

} // namespace

} // namespace ns3::coopcache
