// SPDX-License-Identifier: GPL-2.0-only

// Prices the load on the links and servers that have a queue or a limit. The terms that declare
// those share it, because a request passes several of them.

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/plans/local-search.h"
#include "router.h"

namespace ns3::coopcache
{

namespace
{

/// A step changes a price by this share of itself and the usual price, for each unit of excess
/// load. Longer steps make prices and copies swing about each other.
constexpr double LONGEST_STEP = 0.12;
constexpr double SHORTEST_STEP = 1e-3;

/// Where no plan is feasible prices would grow for ever. They stop at this multiple of the usual.
constexpr double HIGHEST_PRICE = 1e6;

/**
 * A price for the load on each Resource. At any prices, the placement problem whose requests pay
 * them, less the resources' profits, is a lower bound on the cost of a plan. Steps along the
 * subgradient raise that bound: a price rises while the LP's point loads its resource more than the
 * price pays for.
 */
class LoadTerm : public Term
{
  public:
    explicit LoadTerm(PackedProblem& packed)
        : m_packed(packed),
          m_model(std::make_shared<LoadModel>(packed)),
          m_resources(m_model->resources),
          m_uncached(m_resources.size()),
          m_prices(m_resources.size())
    {
        for (const auto& [pair, traffic] :
             packed.model.SendToOrigins(ListRequested(packed.problem)))
        {
            m_model->AddLoad(pair, traffic, m_uncached);
        }
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<LoadTerm>(*this);
    }

    void PriceRequests(RequestCosts& costs) const override
    {
        m_model->Price(m_prices, costs);
        for (size_t index = 0; index < m_prices.size(); ++index)
        {
            const Resource& resource = m_resources[index];
            (resource.site ? costs.siteRebates[*resource.site] : costs.rebate) +=
                resource.GetProfit(m_prices[index]);
            costs.isExact = costs.isExact && m_prices[index] == 0 && !resource.queue;
        }
    }

    bool StepRequests(const PrimalDual& lp) override
    {
        // The steps get shorter whenever the bound has fallen.
        if (const double last = std::exchange(m_bound, lp.GetLastBound()); last != m_bound)
        {
            m_step = std::clamp(m_step * (m_bound < last - 1e-4 * std::abs(last) ? 0.5 : 1.02),
                                SHORTEST_STEP,
                                LONGEST_STEP);
        }
        std::vector<double> loads = m_uncached;
        const auto [requests, bytes] = lp.FindTraffic();
        for (size_t place = 0; place < requests.size(); ++place)
        {
            if (requests[place] != 0)
            {
                m_model->AddLoad(
                    m_packed.model.GetPair(place % m_packed.stride, place / m_packed.stride),
                    {requests[place], bytes[place]},
                    loads);
            }
        }
        const std::vector<double> before = m_prices;
        for (size_t index = 0; index < m_prices.size(); ++index)
        {
            const Resource& resource = m_resources[index];
            const double caches = resource.site ? lp.GetOpened(*resource.site) : 1;
            const double load = caches > 0 ? std::max(loads[index], 0.0) / caches : 0;
            // Beyond the cost of a cache, the bound would gain from opening caches without end.
            const double highest = resource.site && m_packed.model.goal.opening == Goal::REPEATED
                                       ? m_packed.model.siteCosts[*resource.site] * (1 - 1e-9)
                                       : HIGHEST_PRICE * resource.usualPrice;
            // The step is implicit in the best load, which changes fast where prices are low.
            double& price = m_prices[index];
            const double step = m_step * (price + resource.usualPrice) / std::max(load, 1.0);
            price = std::min(resource.SolvePrice(price + step * load, step), highest);
        }
        return m_prices != before;
    }

    /// A plan's marginal costs are the best prices wherever the LP's optimum has that plan's
    /// copies.
    bool Adopt(const Draft& draft) override
    {
        const bool differs = draft.router && draft.router->GetPrices() != m_prices;
        m_prices = differs ? draft.router->GetPrices() : m_prices;
        return differs;
    }

    void Settle(const LocalSearch& local, SearchState& state, Draft& draft) const override
    {
        if (draft.rank.misses == 0)
        {
            Finish(Router(*m_model, draft.room.GetPlacement(), m_prices), local, state, draft);
        }
    }

    /// Exchanges copies within each cache where that lowers the true cost. Because that is convex,
    /// only an exchange that pays at the router's prices can pay at all, so only those are tried.
    void Improve(PrimalDual& lp, int effort, LocalSearch& local, SearchState& state) override
    {
        if (local.CountMisses() > 0)
        {
            local.Submit(lp.GetTerms(), state);
            return;
        }
        Router router(*m_model, local.GetRoom().GetPlacement(), m_prices);
        const auto submit = [&] {
            Draft draft{local.GetRoom(), {}};
            Finish(router, local, state, draft);
            state.Offer(std::move(draft));
        };
        const auto getCost = [&] { return router.GetPenalizedCost() + local.GetHoldingCost(); };
        router.MeetLimits(3, false, state);
        submit();
        bool isChanged = false;
        for (int pass = 0; pass < effort / 2 && std::isfinite(getCost()) && !state.IsOver(); ++pass)
        {
            const double before = getCost();
            m_prices = router.GetPrices();
            m_packed.Reprice(lp.GetTerms());
            local.Set(local.GetRoom());
            local.ExchangeInCaches([&](const std::vector<uint32_t>& items, double rise) {
                return router.TryChange(local.GetRoom().GetPlacement(), items, rise);
            });
            const double gain = before - getCost();
            isChanged = isChanged || gain > 0;
            router.MeetLimits(2, false, state);
            if (gain <= std::max(0.01 * (before - state.bound), 1e-6 * before) ||
                router.GetCost() + local.GetHoldingCost() <= state.bound * (1 + state.gap))
            {
                break;
            }
        }
        if (isChanged)
        {
            submit();
        }
    }

    void Complete(const Draft& draft, Plan& plan) const override
    {
        if (draft.router)
        {
            draft.router->Assign(plan);
        }
    }

  private:
    /// Makes a router of the local search's plan meet the limits, and gives it to the draft.
    void Finish(Router router, const LocalSearch& local, SearchState& state, Draft& draft) const
    {
        const double holding = local.GetHoldingCost();
        router.MeetLimits(30, true, state, state.cost - holding);
        draft.rank.cost = router.GetCost() + holding;
        if (std::isinf(router.GetPenalizedCost()))
        {
            draft.rank.misses = 1;
        }
        else if (std::isinf(draft.rank.cost))
        {
            const auto [ratio, index] = router.FindTightest();
            draft.rank.overload = std::max(ratio - 1, 1e-9);
            draft.shortfall =
                m_resources[index].DescribeShortfall(ratio * m_resources[index].limit);
        }
        draft.router = std::make_shared<Router>(std::move(router));
    }

    PackedProblem& m_packed;
    std::shared_ptr<const LoadModel> m_model;
    const std::vector<Resource>& m_resources;
    std::vector<double> m_uncached; //!< By resource, its load if the origins serve everything
    std::vector<double> m_prices;   //!< By resource, the price of a unit of load
    double m_step = LONGEST_STEP;   //!< The length of the next step
    double m_bound = -INFINITY;     //!< The bound at the last step
};

std::unique_ptr<Term>
StartLoad(PackedProblem& packed)
{
    // After a failure, no router says where the requests go.
    return packed.model.CountsLoad() && !packed.model.goal.survives
               ? std::make_unique<LoadTerm>(packed)
               : nullptr;
}

// By its name it comes after the opening of caches, and so improves the plan that has chosen them.
const bool g_registered = Registry<TermKind>::Add({"shared load", nullptr, StartLoad});

} // namespace

} // namespace ns3::coopcache
