// SPDX-License-Identifier: GPL-2.0-only

#include "search.h"

#include "dive.h"
#include "model/placement/baselines/first-copies.h"
#include "model/placement/parameters.h"
#include "model/scenario/units.h"

#include <thread>

namespace ns3::coopcache
{

namespace
{

void
Advance(PrimalDual& lp, float pull)
{
    for (int iteration = 0; iteration < ITERATIONS_BETWEEN_SURVEYS; ++iteration)
    {
        lp.Iterate(pull);
    }
}

} // namespace

Parameter
GetThreadsParameter()
{
    return {"threads",
            "N",
            "",
            "For the primal-dual method; by default one for each core",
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
      m_packed(problem, GetThreads(options)),
      m_best(PlaceFirstCopies(problem, problem.initial)),
      m_local(m_packed, [this] { return m_state.ShouldStop(); })
{
    m_local.Set(m_best);
    Keep();
    m_state.ShouldStop();
    m_local.Fill();
    Keep();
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
        Advance(*m_lp, 0);
        Prices prices;
        const double bound = m_lp->Survey(&prices);
        if (bound > m_state.bound)
        {
            m_state.bound = bound;
            prices.clients = m_lp->GetClientPrices();
            m_prices = std::move(prices);
        }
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
    Keep();
    for (int patience = 1; patience <= surveys && !m_state.IsOver(gap); patience *= 4)
    {
        m_local.Improve(patience, m_state.bound * (1 + gap - 2e-6));
        Keep();
    }
}

void
Search::Run(double gap, int patience)
{
    for (int idle = 0; idle < patience && !m_state.IsOver(gap);
         m_surveys = std::min(m_surveys * 3 / 2, 300))
    {
        const double before = m_state.cost - m_state.bound;
        RaiseBound(m_surveys, gap);
        if (!m_state.IsWithin(gap))
        {
            FindPlan(m_surveys, gap);
        }
        idle = m_state.cost - m_state.bound < 0.95 * before ? 0 : idle + 1;
    }
}

void
Search::SolveRelaxation(double gap)
{
    for (double before = -1;
         !m_state.IsOver(0) && m_state.bound > before * (1 + std::max(gap / 4, 1e-6));)
    {
        before = m_state.bound;
        RaiseBound(20, 0);
    }
}

Plan
Search::GetPlan() const
{
    Plan plan;
    plan.placement = m_best.GetPlacement();
    plan.lowerBound = m_state.bound > 0 ? Certify(m_packed, m_prices) : 0;
    plan.cutShort = m_state.IsStopped();
    return plan;
}

std::vector<std::vector<Share>>
Search::GetAmounts() const
{
    std::vector<std::vector<Share>> amounts(m_packed.problem.catalog.GetNObjects());
    for (const PrimalDual::Entry& entry :
         m_lp ? m_lp->GetEntries() : std::vector<PrimalDual::Entry>())
    {
        if (entry.amount > 1e-3F)
        {
            amounts[m_packed.items[entry.item].object].push_back(
                {{m_packed.problem.caches[entry.cache].node, entry.cache}, entry.amount});
        }
    }
    return amounts;
}

} // namespace ns3::coopcache
