// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONGESTED_SEARCH_H
#define COOP_CONGESTED_SEARCH_H

#include "load-prices.h"
#include "router.h"

namespace ns3::coopcache
{

/**
 * Searches for copies and shares where the cost depends on load, or load has limits. The bound
 * comes from the placement LP under LoadPrices. Plans come from diving in that LP, and are routed
 * and improved against their true cost.
 */
class CongestedSearch
{
  public:
    /**
     * Finds a first plan.
     *
     * \param problem has caches and demand, and no limits on latency; it must outlive this
     * \param options give the number of threads and the callback for progress; they must outlive
     * this
     * \param measure what is minimised: DELAY or LATENCY
     * \param deadline when to stop
     * \throws Error if it cannot fit the objects without an origin into the caches
     */
    CongestedSearch(const Problem& problem,
                    const PlanOptions& options,
                    TimeMeasure measure,
                    const Deadline& deadline);

    /// Alternates between raising the bound and improving the plan. It stops once cost <= (1 + gap)
    /// x bound, after `patience` rounds in a row with little progress, or once it has proven that
    /// no plan is feasible.
    void Run(double gap, int patience);

    /// \return whether the gap is reached, the time is up, or the user has interrupted
    bool HasEnded(double gap) const;

    /// \return the best plan, with the best bound certified. It breaks limits if no plan that was
    /// found keeps them.
    Plan GetPlan();

    /// \return which link or server is short and by how much, if no plan was feasible
    std::optional<std::string> ExplainShortfall();

  private:
    /// Makes the packed problem's requests pay these prices for their load.
    void SetPrices(const std::vector<double>& prices);

    /// Makes the iterations between two surveys, and moves the prices along.
    void Advance(PrimalDual& lp, LoadPrices& prices, float pull);

    /// Surveys the LP, and keeps its bound at these prices if that is the best. \return the bound
    double Survey(PrimalDual& lp, const LoadPrices& loadPrices);

    /// Solves the LP at the best plan's marginal costs, and goes on from those if they raise the
    /// bound. They are the best prices wherever the LP's optimum has that plan's copies.
    void TryPricesOfPlan(int surveys, double gap);

    /// Iterates on the LP and keeps the best bound, for that many surveys or until the gap is
    /// reached.
    void RaiseBound(int surveys, double gap);

    /// Dives over that many surveys, and improves that plan.
    void FindPlan(int surveys, double gap);

    /// Exchanges the router's copies until that gains little, in at most that many passes.
    void Improve(Router& router, int passes, double gap);

    /// Makes a router meet the limits, and keeps its plan if that is the best.
    void Keep(Router router);

    /// Raises the prices steeply, to see whether the bound then exceeds the cost of any plan.
    void TryToProveInfeasible();

    /// \return a ceiling on the cost of any plan's idle requests and copies
    double GetHighestLinearCost() const;

    SearchState m_state;     //!< Has the cost of the best plan, and the best bound
    TimeMeasure m_measure;   //!< What is minimised
    int m_surveys = 9;       //!< The length of the next round, in surveys
    LoadModel m_model;       //!< Has the resources
    CostTable m_table;       //!< The costs that the packed problem has at present
    PackedProblem m_packed;  //!< What is planned
    LoadPrices m_loadPrices; //!< The prices of load that belong to the LP's present point
    /// The primal-dual iteration, which starts once there is a first plan.
    std::optional<PrimalDual> m_lp;
    std::optional<Router> m_best; //!< The cheapest feasible plan, or else the least overloaded
    /// The prices that gave the best bound.
    std::optional<std::pair<LoadPrices, Prices>> m_certificate;
    double m_highestLinearCost;  //!< Prices that make the bound exceed this prove infeasibility
    bool m_isInfeasible = false; //!< Whether prices have proven that no plan is feasible
};

} // namespace ns3::coopcache

#endif // COOP_CONGESTED_SEARCH_H
