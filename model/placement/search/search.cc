// SPDX-License-Identifier: GPL-2.0-only

#include "search.h"

#include "model/placement/baselines/first-copies.h"
#include "model/placement/baselines/greedy.h"
#include "model/placement/parameters.h"
#include "plans/plan-finders.h"

namespace ns3::coopcache
{

namespace
{

/// For each copy, the changes that annealing tries in about the time between two surveys.
constexpr double TRIALS_PER_SURVEY = 50;

/// The steps of the knapsacks' prices for each survey of a round, for the bound and again for the
/// dive.
constexpr int KNAPSACK_STEPS_PER_SURVEY = 8;

/// The most surveys that may be spent on a proof that no plan is feasible.
constexpr int SURVEYS_FOR_PROOF = 40;

/// The most operations that the algorithm greedy may take as a last resort.
constexpr double MOST_FOR_GREEDY = 5e7;

Goal
CountEverything(const Problem& problem, const PlanOptions& options)
{
    const Goal::Opening opening =
        HasOpeningCosts(problem) || LimitsSites(problem) ? Goal::ONCE : Goal::FIXED;
    const auto measure = options.objective == "latency" ? TimeMeasure::LATENCY : TimeMeasure::DELAY;
    return {opening, true, HasUpdateRates(problem), measure, true, problem.survives};
}

} // namespace

Search::Search(const Problem& problem,
               const PlanOptions& options,
               const Deadline& deadline,
               Gaps gaps)
    : m_state(options, deadline, gaps.exact),
      m_pricedGap(gaps.priced),
      m_packed(problem, CountEverything(problem, options), GetThreads(options)),
      m_surveys(m_packed.costs.isExact ? 12 : 9),
      m_bound(m_packed, m_state),
      m_local(m_packed, [this] { return m_state.ShouldStop(); })
{
    // The LP's prices start from the plan that is best at the first prices.
    std::optional<Draft> start;
    const auto submit = [&] {
        if (const Draft::Rank rank{m_local.CountMisses(), 0, m_local.GetCost()};
            !start || rank < start->rank)
        {
            start = {m_local.GetRoom(), rank};
        }
        return m_local.Submit(m_packed.terms, m_state).cost;
    };
    // The plan with the fewest copies is feasible if the origins alone can carry the demand.
    Room room = TryFirstCopies(problem, problem.initial);
    m_local.Set(room);
    submit();
    m_state.ReserveTime();
    if (Room merged = room; merged.AddWhatFits(SearchMerged()))
    {
        m_local.Set(merged);
    }
    m_local.Fill();
    m_greedyCost = submit();
    // The copies that are in place are often a better start.
    Placement initial = problem.initial;
    for (const ObjectId object : m_packed.outside)
    {
        for (const NodeId node : problem.initial.GetHolders(object))
        {
            initial.Remove(node, object);
        }
    }
    if (!m_state.ShouldStop() && room.AddWhatFits(initial))
    {
        m_local.Set(room);
        m_local.Fill();
        m_local.Improve(1, 0);
        submit();
    }
    if (!m_state.IsOver())
    {
        m_lp.emplace(m_packed, start->room.GetPlacement());
    }
}

void
Search::RaiseBound(PrimalDual& lp, int surveys, bool holdsPrices)
{
    for (int survey = 0; survey < surveys && !m_state.IsOver(); ++survey)
    {
        m_bound.Raise(lp, survey + 1 == surveys, holdsPrices);
        m_state.gap = m_packed.costs.isExact ? m_state.gap : m_pricedGap;
    }
}

void
Search::FindPlan()
{
    PrimalDual lp = *m_lp;
    const std::optional<Room> room =
        Dive(m_packed, lp, m_packed.costs.isExact ? m_surveys : m_surveys * 2 / 3, m_state);
    m_local.Set(room.value_or(m_local.GetRoom()));
    m_local.Fill();
    m_local.Polish(lp.GetTerms(), m_surveys, m_state);
    for (const auto& term : lp.GetTerms().all)
    {
        if (!m_state.HasReachedGap())
        {
            term->Improve(lp, m_surveys, m_local, m_state);
        }
    }
}

void
Search::PackKnapsacks()
{
    const Terms terms = m_knapsacks->GetPrices().terms;
    m_packed.Reprice(terms);
    const auto round = [&](const KnapsackPrices& knapsacks) {
        if (const auto room =
                RoundEntries(m_packed, knapsacks.GetAverage(), Room(m_packed.problem)))
        {
            m_local.Set(*room);
            m_local.Fill();
            m_local.Polish(terms, 1, m_state);
        }
    };
    const int steps = KNAPSACK_STEPS_PER_SURVEY * m_surveys;
    for (int step = 0; step < steps && !m_state.IsOver(); ++step)
    {
        m_bound.Offer(m_knapsacks->Step(m_state.cost), m_knapsacks->GetPrices());
    }
    KnapsackPrices dive = *m_knapsacks;
    for (int step = 0; step <= steps && !m_state.IsOver(); ++step)
    {
        if (step % (steps / 4) == 0)
        {
            round(dive);
        }
        dive.Pull(0.02 * std::pow(25, 1.0 * step / steps));
    }
}

void
Search::AnnealBest()
{
    const Draft& best = *m_state.best;
    const double copies = best.room.GetPlacement().GetNCopies();
    if (m_packed.costs.isExact && !m_packed.terms.CoupleCopies() && std::isfinite(best.rank.cost))
    {
        // At first, a change passes easily if it costs no more than a copy's share of the gap.
        const Cooling cooling{(best.rank.cost - m_state.bound) / copies,
                              static_cast<size_t>(TRIALS_PER_SURVEY * m_surveys * copies)};
        m_local.Set(Anneal(m_packed, best.room, cooling, [&] { return m_state.ShouldStop(); }));
        m_local.Polish(m_packed.terms, 4, m_state);
    }
}

void
Search::TryPricesOfPlan()
{
    Terms terms = m_lp->GetTerms();
    bool differs = false;
    for (const auto& term : terms.all)
    {
        differs = term->Adopt(*m_state.best) || differs;
    }
    if (const double before = m_state.bound; differs)
    {
        PrimalDual lp = *m_lp;
        lp.GetTerms() = std::move(terms);
        RaiseBound(lp, m_surveys / 3, true);
        if (m_state.bound > before)
        {
            m_lp.emplace(std::move(lp));
        }
    }
}

PlanOptions
Search::MakeQuietOptions()
{
    PlanOptions quiet;
    quiet.parameters["threads"] = std::to_string(m_packed.threads);
    quiet.progress = [this](const Progress&) { return !m_state.ShouldStop(); };
    return quiet;
}

bool
Search::ProveInfeasible()
{
    const Goal limitsAlone{Goal::FIXED, false, false, m_packed.model.goal.measure};
    PackedProblem limits(m_packed.problem, limitsAlone, m_packed.threads);
    const PlanOptions quiet = MakeQuietOptions();
    SearchState state(quiet, m_state.GetDeadline(), 0);
    LowerBound bound(limits, state);
    PrimalDual lp(limits, m_state.best->room.GetPlacement());
    for (int survey = 0;
         survey < SURVEYS_FOR_PROOF && !state.ShouldStop() && !bound.ProvesInfeasible();
         ++survey)
    {
        bound.Raise(lp, true);
    }
    return bound.ProvesInfeasible();
}

void
Search::Run(int patience)
{
    for (int idle = 0; idle < patience && !IsInfeasible() && !m_state.IsOver();
         m_surveys = std::min(m_surveys * 3 / 2, 300))
    {
        const Draft::Rank rank = m_state.best->rank;
        const double bound = m_state.bound;
        m_knapsacks ? PackKnapsacks() : RaiseBound(*m_lp, m_surveys, false);
        if (!m_knapsacks && !m_state.HasReachedGap())
        {
            FindPlan();
        }
        if (!m_state.IsOver())
        {
            AnnealBest();
        }
        if (std::isinf(m_state.cost) && !m_isInfeasible && !m_state.ShouldStop())
        {
            m_isInfeasible = ProveInfeasible();
        }
        if (std::isfinite(m_state.cost) && !m_knapsacks && !m_state.IsOver())
        {
            TryPricesOfPlan();
        }

        // Until a plan is feasible, progress is fewer misses or a lower overload.
        Draft::Rank now = m_state.best->rank;
        now.cost -= m_state.bound;
        idle = now < Draft::Rank{rank.misses, 0.95 * rank.overload, 0.95 * (rank.cost - bound)}
                   ? 0
                   : idle + 1;
        const bool hasLpSettled = bound > 0 && m_state.bound - bound < 0.05 * now.cost;
        if (!m_knapsacks && hasLpSettled && std::isfinite(m_state.cost) &&
            KnapsackPrices::Suits(m_packed) && !m_state.IsOver())
        {
            m_packed.Reprice(m_bound.GetPrices()->terms);
            m_knapsacks.emplace(m_packed, *m_bound.GetPrices());
            idle = 0;
        }
    }
}

void
Search::TryLastResorts()
{
    // Greedy breaks ties otherwise than the first plan did, which matters only if little was
    // gained.
    const double copies = m_state.best->room.GetPlacement().GetNCopies();
    if (m_state.cost > 0.99 * m_greedyCost &&
        copies * m_packed.caches * m_packed.stride <= MOST_FOR_GREEDY && m_packed.outside.empty() &&
        !m_state.ShouldStop())
    {
        Room room = TryFirstCopies(m_packed.problem, {});
        AddGreedily(m_packed.problem, nullptr, m_state.GetDeadline(), room);
        m_local.Set(room);
        m_local.Submit(m_packed.terms, m_state);
    }
    if (!HasEnded())
    {
        const Prices none{{}, std::vector<float>(m_packed.caches), {}, m_packed.terms};
        Enumerate(m_packed, m_bound.GetPrices().value_or(none), m_local, m_state);
    }
}

bool
Search::HasEnded() const
{
    return m_state.IsStopped() || m_state.HasReachedGap() || IsInfeasible();
}

Plan
Search::MakePlan(const Draft& draft) const
{
    Plan plan;
    plan.placement = draft.room.GetPlacement();
    plan.measure = m_packed.model.goal.measure;
    plan.lowerBound = m_bound.Certify();
    plan.cutShort = m_state.IsStopped();
    for (const auto& term : m_packed.terms.all)
    {
        term->Complete(draft, plan);
    }
    return plan;
}

} // namespace ns3::coopcache
