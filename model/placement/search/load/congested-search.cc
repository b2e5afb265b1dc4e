// SPDX-License-Identifier: GPL-2.0-only

#include "congested-search.h"

#include "exchanges.h"
#include "model/placement/baselines/first-copies.h"
#include "model/placement/costs.h"
#include "model/placement/search/plans/dive.h"
#include "model/placement/search/search.h"

namespace ns3::coopcache
{

CongestedSearch::CongestedSearch(const Problem& problem,
                                 const PlanOptions& options,
                                 TimeMeasure measure,
                                 const Deadline& deadline)
    : m_state(options, deadline),
      m_measure(measure),
      m_model(problem, measure),
      m_table(m_model.GetIdleCosts()),
      m_packed(problem, GetThreads(options), &m_table),
      m_loadPrices(m_model, m_packed, std::vector<double>(m_model.GetResources().size())),
      m_highestLinearCost(GetHighestLinearCost())
{
    // The plan with the fewest copies is feasible if the origins alone can carry the demand.
    const Room fewest = PlaceFirstCopies(problem, problem.initial);
    Keep(Router(problem, m_model, fewest, m_loadPrices.Get()));
    LocalSearch local(m_packed, [this] { return m_state.ShouldStop(); });
    local.Set(fewest);
    local.Fill();
    Keep(Router(problem, m_model, local.GetRoom(), m_loadPrices.Get()));
    if (!m_state.ShouldStop())
    {
        m_lp.emplace(m_packed, local.GetRoom().GetPlacement());
    }
}

double
CongestedSearch::GetHighestLinearCost() const
{
    TransferModel::Terms dearest{};
    for (const TransferModel::Terms& pair : m_table.pairs)
    {
        for (size_t term = 0; term < pair.size() && std::isfinite(pair[0]); ++term)
        {
            dearest[term] = std::max(dearest[term], pair[term]);
        }
    }
    double cost = 0;
    for (const PackedProblem::Item& item : m_packed.items)
    {
        cost += m_packed.problem.demand.GetTotal(item.object) *
                TransferModel::Multiply(dearest, m_table.layout->objects[item.object]);
    }
    for (const float copyCost : m_packed.copyCosts)
    {
        cost += std::isfinite(copyCost) ? copyCost * m_packed.costUnit : 0;
    }
    return cost;
}

void
CongestedSearch::SetPrices(const std::vector<double>& prices)
{
    m_model.Price(prices, m_table);
    m_packed.Reprice();
}

void
CongestedSearch::Advance(PrimalDual& lp, LoadPrices& prices, float pull)
{
    // A dive needs the prices only to follow its copies, and finding the loads takes most of the
    // time.
    const int steps = pull > 0 ? 1 : 2;
    for (int step = 0; step < steps; ++step)
    {
        prices.Step(lp.GetEntries());
        SetPrices(prices.Get());
        lp.FollowNewCosts();
        for (int iteration = 0; iteration < ITERATIONS_BETWEEN_SURVEYS / steps; ++iteration)
        {
            lp.Iterate(pull);
        }
    }
}

double
CongestedSearch::Survey(PrimalDual& lp, const LoadPrices& loadPrices)
{
    Prices prices;
    const double placementBound = lp.Survey(&prices);
    lp.Complete(prices);
    const double ceiling = (loadPrices.GetHighestCharge() + m_highestLinearCost) * (1 + 1e-6);
    m_isInfeasible = placementBound > ceiling && Certify(m_packed, prices) > ceiling;
    const double bound = placementBound - loadPrices.GetProfit();
    if (bound > m_state.bound)
    {
        m_state.bound = bound;
        m_certificate.emplace(loadPrices, std::move(prices));
    }
    return bound;
}

void
CongestedSearch::RaiseBound(int surveys, double gap)
{
    SetPrices(m_loadPrices.Get());
    for (int survey = 0; survey < surveys && !m_isInfeasible && !m_state.IsOver(gap); ++survey)
    {
        Advance(*m_lp, m_loadPrices, 0);
        m_loadPrices.Adapt(Survey(*m_lp, m_loadPrices));
    }
}

void
CongestedSearch::TryPricesOfPlan(int surveys, double gap)
{
    const double before = m_state.bound;
    LoadPrices prices = m_loadPrices;
    prices.Set(m_best->GetPrices());
    SetPrices(prices.Get());
    PrimalDual lp = *m_lp;
    lp.FollowNewCosts();
    for (int survey = 0; survey < surveys && !m_state.IsOver(gap); ++survey)
    {
        for (int iteration = 0; iteration < ITERATIONS_BETWEEN_SURVEYS; ++iteration)
        {
            lp.Iterate(0);
        }
        Survey(lp, prices);
    }
    if (m_state.bound > before)
    {
        m_loadPrices = std::move(prices);
        m_lp.emplace(std::move(lp));
    }
}

void
CongestedSearch::FindPlan(int surveys, double gap)
{
    LoadPrices prices = m_loadPrices;
    const std::optional<Room> room =
        Dive(m_packed, *m_lp, surveys * 2 / 3, m_state, [&](PrimalDual& lp, float pull) {
            Advance(lp, prices, pull);
        });
    if (room)
    {
        LocalSearch local(m_packed, [this] { return m_state.ShouldStop(); });
        local.Set(*room);
        local.Fill();
        local.Improve(1, 0);
        Router router(m_packed.problem, m_model, local.GetRoom(), prices.Get());
        Improve(router, surveys / 2, gap);
    }
}

void
CongestedSearch::Improve(Router& router, int passes, double gap)
{
    router.MeetLimits(3, false, m_state);
    Keep(router);
    for (int pass = 0; pass < passes && !m_state.IsOver(gap); ++pass)
    {
        const double before = router.GetPenalizedCost();
        SetPrices(router.GetPrices());
        ExchangePromising(m_packed, router, m_state);
        if (CanExchangeAll(m_packed.problem))
        {
            ExchangeAll(m_packed.problem, router, m_state);
        }
        const double gain = before - router.GetPenalizedCost();
        router.MeetLimits(2, false, m_state);
        if (gain <= std::max(0.01 * (before - m_state.bound), 1e-6 * before) ||
            router.GetCost() <= m_state.bound * (1 + gap))
        {
            break;
        }
    }
    Keep(router);
}

void
CongestedSearch::Keep(Router router)
{
    router.MeetLimits(30, true, m_state);
    const double cost = router.GetCost();
    if (!m_best || cost < m_state.cost ||
        (std::isinf(m_state.cost) && router.FindTightest() < m_best->FindTightest()))
    {
        m_state.cost = cost;
        m_best = std::move(router);
    }
}

void
CongestedSearch::Run(double gap, int patience)
{
    // Until a plan is feasible, progress is a lower overload.
    const auto getDistance = [&] {
        return std::isinf(m_state.cost) ? std::pair(m_best->FindTightest().first - 1, 0.0)
                                        : std::pair(-1.0, m_state.cost - m_state.bound);
    };
    for (int idle = 0; idle < patience && !m_isInfeasible && !m_state.IsOver(gap);
         m_surveys = std::min(m_surveys * 3 / 2, 300))
    {
        const auto [overload, distance] = getDistance();
        RaiseBound(m_surveys, gap);
        if (!m_state.IsOver(gap))
        {
            FindPlan(m_surveys, gap);
        }
        if (std::isfinite(m_state.cost) && !m_state.IsOver(gap))
        {
            TryPricesOfPlan(m_surveys / 3, gap);
        }
        idle = getDistance() < std::pair(overload < 0 ? overload : 0.95 * overload, 0.95 * distance)
                   ? 0
                   : idle + 1;
    }
}

void
CongestedSearch::TryToProveInfeasible()
{
    // The proof needs prices beside which the costs of idle requests are nothing.
    for (int round = 0; round < 4 && !m_isInfeasible && !m_state.ShouldStop(); ++round)
    {
        for (size_t index = 0; index < m_model.GetResources().size(); ++index)
        {
            if (!m_model.GetResources()[index].Allows(m_best->GetLoads()[index]))
            {
                m_loadPrices.Raise(index, 8);
            }
        }
        SetPrices(m_loadPrices.Get());
        m_lp.emplace(m_packed, m_best->GetRoom().GetPlacement());
        RaiseBound(8, 0);
    }
}

bool
CongestedSearch::HasEnded(double gap) const
{
    return m_state.IsStopped() || m_state.IsWithin(gap) || m_isInfeasible;
}

Plan
CongestedSearch::GetPlan()
{
    Plan plan = m_best->GetPlan();
    plan.measure = m_measure;
    plan.cutShort = m_state.IsStopped();
    plan.lowerBound = 0;
    if (m_certificate)
    {
        SetPrices(m_certificate->first.Get());
        plan.lowerBound =
            std::max(Certify(m_packed, m_certificate->second) - m_certificate->first.GetProfit(),
                     0.0);
    }
    return plan;
}

std::optional<std::string>
CongestedSearch::ExplainShortfall()
{
    if (std::isfinite(m_state.cost))
    {
        return std::nullopt;
    }
    TryToProveInfeasible();
    const std::string verdict =
        m_isInfeasible ? "no plan can carry the demand"
        : m_state.IsStopped()
            ? "the search was stopped before it found a plan that can carry the demand"
            : "the search found no plan that can carry the demand";
    const auto [ratio, index] = m_best->FindTightest();
    if (ratio < 1 - 1e-6)
    {
        return verdict + ": some clients reach no server that may serve them; check their routes "
                         "to the caches and origins";
    }
    const Resource& resource = m_model.GetResources()[index];
    return verdict + ": in the least overloaded plan, " +
           resource.DescribeShortfall(ratio * resource.limit) +
           "; lower the demand, or raise that rate or limit";
}

} // namespace ns3::coopcache
