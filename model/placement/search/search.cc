// SPDX-License-Identifier: GPL-2.0-only

#include "search.h"

#include "model/base/units.h"
#include "model/placement/baselines/first-copies.h"
#include "model/placement/connected/trees.h"
#include "model/placement/parameters.h"
#include "model/placement/search/plans/annealing.h"
#include "model/placement/search/plans/dive.h"
#include "model/placement/search/plans/site-search.h"

#include <thread>

namespace ns3::coopcache
{

namespace
{

/// For each copy, the changes that annealing tries in about the time between two surveys.
constexpr double TRIALS_PER_SURVEY = 50;

void
Advance(PrimalDual& lp, float pull)
{
    for (int iteration = 0; iteration < ITERATIONS_BETWEEN_SURVEYS; ++iteration)
    {
        lp.Iterate(pull);
    }
}

PackedProblem
PackForSearch(const Problem& problem, const PlanOptions& options)
{
    ProgramVariant variant;
    variant.opening = HasOpeningCosts(problem) ? ProgramVariant::ONCE : ProgramVariant::FIXED;
    variant.countsUpdates = HasUpdateRates(problem);
    PackedProblem packed(problem, GetThreads(options), nullptr, variant);
    if (HasLatencyLimits(problem))
    {
        packed.PenaliseLimits();
    }
    return packed;
}

/// Adds the problem's initial copies of the requested objects, as far as they fit.
/// \return whether there were any
bool
AddInitialCopies(const PackedProblem& packed, Room& room)
{
    const std::vector<CacheId> caches = IndexCaches(packed.problem);
    const size_t before = room.GetPlacement().GetNCopies();
    for (const PackedProblem::Item& item : packed.items)
    {
        for (const NodeId node : packed.problem.initial.GetHolders(item.object))
        {
            if (room.Fits(caches[node], item.object))
            {
                room.Add(caches[node], item.object);
            }
        }
    }
    return room.GetPlacement().GetNCopies() > before;
}

/// Gives the plan its update trees and its opened caches, if those count.
void
AddTreesAndOpenings(const PackedProblem& packed, Plan& plan)
{
    const Problem& problem = packed.problem;
    const std::vector<CacheId> caches = IndexCaches(problem);
    std::set<NodeId> used;
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        const std::vector<NodeId>& holders = plan.placement.GetHolders(object);
        used.insert(holders.begin(), holders.end());
        if (packed.trees && !holders.empty())
        {
            std::vector<std::pair<CacheId, double>> amounts;
            std::transform(holders.begin(),
                           holders.end(),
                           std::back_inserter(amounts),
                           [&](NodeId node) { return std::pair(caches[node], 1.0); });
            std::sort(amounts.begin(), amounts.end());
            const std::vector<TreeEdge> tree =
                SpanObject(problem,
                           object,
                           holders,
                           packed.trees->Grow(object, amounts).ListJunctions());
            plan.trees.insert(plan.trees.end(), tree.begin(), tree.end());
        }
    }
    plan.objective = packed.trees ? Objective::CONNECTED : Objective::DELAY;
    if (packed.paysOpening)
    {
        plan.objective = packed.trees ? Objective::CONNECTED_OPENING : Objective::OPENING;
        std::transform(used.begin(),
                       used.end(),
                       std::back_inserter(plan.openings),
                       [](NodeId node) { return Opening{node}; });
        plan.notes.emplace_back(
            "auto opens at most one cache at each site, and its lower bound holds only for such "
            "plans; --algorithm=cache-placement may open several");
    }
}

} // namespace

bool
AdvanceBound(const PackedProblem& packed,
             PrimalDual& lp,
             bool isLast,
             SearchState& state,
             Prices& best)
{
    Advance(lp, 0);
    Prices prices;
    double bound = lp.Survey(&prices);
    if (packed.trees ? !isLast : bound <= state.bound)
    {
        return false;
    }
    lp.Complete(prices);
    bound = packed.trees ? Certify(packed, prices, state.GetDeadline()) : bound;
    if (bound <= state.bound)
    {
        return false;
    }
    state.bound = bound;
    best = std::move(prices);
    return true;
}

double
CertifyBest(const PackedProblem& packed, const SearchState& state, const Prices& best)
{
    return state.bound > 0 && !packed.trees ? Certify(packed, best) : state.bound;
}

Parameter
GetThreadsParameter()
{
    return {"threads",
            "N",
            "",
            "The number of threads for the primal-dual method; by default one for each core",
            ParseCount};
}

unsigned
GetThreads(const PlanOptions& options)
{
    return std::clamp<uint64_t>(
        FindParameter(options, "threads", ParseCount).value_or(std::thread::hardware_concurrency()),
        1,
        1024);
}

Search::Search(const Problem& problem, const PlanOptions& options, const Deadline& deadline)
    : m_state(options, deadline),
      m_packed(PackForSearch(problem, options)),
      m_best(PlaceFirstCopies(problem, problem.initial)),
      m_local(m_packed, [this] { return m_state.ShouldStop(); })
{
    m_local.Set(m_best);
    Keep();
    m_state.ShouldStop();
    Room held = m_best;
    m_local.Fill();
    Keep();
    // The copies that are in place are often a better start, and the LP's prices start from it too.
    if (AddInitialCopies(m_packed, held))
    {
        m_local.Set(held);
        m_local.Fill();
        m_local.Improve(1, 0);
        Keep();
    }
    if (!m_state.ShouldStop())
    {
        m_lp.emplace(m_packed, m_best.GetPlacement());
    }
}

void
Search::Keep()
{
    if (const double cost = m_local.GetCost(); cost < m_state.cost)
    {
        m_state.cost = cost;
        m_best = m_local.GetRoom();
    }
}

bool
Search::HasEnded(double gap) const
{
    return m_state.IsStopped() || m_state.IsWithin(gap);
}

void
Search::RaiseBound(int surveys, double gap)
{
    for (int survey = 0; survey < surveys && !m_state.IsOver(gap); ++survey)
    {
        AdvanceBound(m_packed, *m_lp, survey + 1 == surveys, m_state, m_prices);
    }
}

void
Search::Polish(int patience, double gap)
{
    Keep();
    for (int rounds = 1; rounds <= patience && !m_state.IsOver(gap); rounds *= 4)
    {
        m_local.Improve(rounds, m_state.bound * (1 + gap - 2e-6));
        Keep();
    }
}

void
Search::FindPlan(int surveys, double gap)
{
    if (const std::optional<Room> room = Dive(m_packed, *m_lp, surveys, m_state, Advance))
    {
        m_local.Set(*room);
        m_local.Fill();
    }
    Polish(surveys, gap);
    if (m_packed.paysOpening && !m_state.IsOver(gap))
    {
        ImproveSites(
            m_packed,
            *m_lp,
            surveys,
            [&] { return m_state.ShouldStop(); },
            m_local);
        Polish(surveys, gap);
    }
}

void
Search::PackKnapsacks(int surveys, double gap)
{
    for (int survey = 0; survey < surveys && !m_state.IsOver(gap); ++survey)
    {
        double bound = 0;
        for (int step = 0; step < ITERATIONS_BETWEEN_SURVEYS && !m_state.ShouldStop(); ++step)
        {
            bound = m_knapsacks->Step(m_state.cost);
        }
        if (bound > m_state.bound)
        {
            m_state.bound = bound;
            m_prices = m_knapsacks->GetPrices();
        }
        if (const std::optional<Room> room =
                RoundEntries(m_packed, m_knapsacks->GetAverage(), Room(m_packed.problem)))
        {
            m_local.Set(*room);
            m_local.Fill();
            Polish(1, gap);
        }
    }
}

void
Search::AnnealBest(int surveys, double gap)
{
    const double copies = m_best.GetPlacement().GetNCopies();
    // At first, a change passes easily if it costs no more than a copy's share of the gap.
    const Cooling cooling{(m_state.cost - m_state.bound) / copies,
                          static_cast<size_t>(TRIALS_PER_SURVEY * surveys * copies)};
    m_local.Set(Anneal(m_packed, m_best, cooling, [&] { return m_state.ShouldStop(); }));
    Polish(4, gap);
}

void
Search::Run(double gap, int patience)
{
    for (int idle = 0; idle < patience && !m_state.IsOver(gap);
         m_surveys = std::min(m_surveys * 3 / 2, 300))
    {
        const double before = m_state.cost - m_state.bound;
        const double bound = m_state.bound;
        m_knapsacks ? PackKnapsacks(m_surveys, gap) : RaiseBound(m_surveys, gap);
        if (!m_knapsacks && !m_state.IsWithin(gap))
        {
            FindPlan(m_surveys, gap);
        }
        if (!m_packed.trees && !m_state.IsOver(gap))
        {
            AnnealBest(m_surveys, gap);
        }
        const double after = m_state.cost - m_state.bound;
        idle = after < 0.95 * before ? 0 : idle + 1;
        const bool hasLpSettled = bound > 0 && m_state.bound - bound < 0.05 * after;
        if (!m_knapsacks && hasLpSettled && KnapsackPrices::Suits(m_packed) && !m_state.IsOver(gap))
        {
            m_knapsacks.emplace(m_packed, m_prices);
            idle = 0;
        }
    }
}

Plan
Search::GetPlan() const
{
    Plan plan;
    plan.placement = m_best.GetPlacement();
    plan.lowerBound = CertifyBest(m_packed, m_state, m_prices);
    plan.cutShort = m_state.IsStopped();
    AddTreesAndOpenings(m_packed, plan);
    return plan;
}

} // namespace ns3::coopcache
