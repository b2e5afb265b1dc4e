// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEARCH_H
#define COOP_SEARCH_H

#include "model/placement/search/bound/knapsack-prices.h"
#include "model/placement/search/bound/lower-bound.h"
#include "model/placement/search/plans/local-search.h"

namespace ns3::coopcache
{

/// The best plan and the best bound so far, and the steps that improve them. It works through the
/// interface of Term, and does not know which terms the problem has.
class Search
{
  public:
    /// The gaps at which the search ends.
    struct Gaps
    {
        double exact = 1e-4;  //!< While the prices of requests are their true costs
        double priced = 1e-4; //!< Once they are not
    };

    /**
     * Finds a first plan, with all of the problem's costs and limits.
     *
     * \param problem has demand; it and the options must outlive this
     * \param options give the objective, the number of threads and the callback for progress
     * \param deadline when to stop
     * \param gaps stop once cost <= (1 + gap) x bound
     */
    Search(const Problem& problem, const PlanOptions& options, const Deadline& deadline, Gaps gaps);

    /// Alternates between the bound and the plan, each time for longer, until that many rounds in a
    /// row have not narrowed the gap by a twentieth. It also ends if no plan can be feasible.
    void Run(int patience);

    /// Tries what is left once Run() has settled: the plan of greedy, and for a very small problem
    /// all placements.
    void TryLastResorts();

    /// \return whether the gap is reached, the time is up, the user has interrupted, or no plan can
    /// be feasible
    bool HasEnded() const;

    /// \return whether prices have proven that no plan keeps the limits
    bool IsInfeasible() const
    {
        return m_isInfeasible.value_or(false);
    }

    /// \return what the terms have declared
    const CostModel& GetModel() const
    {
        return m_packed.model;
    }

    /// \return the best plan and the best bound so far
    const SearchState& GetState() const
    {
        return m_state;
    }

    /// \return the plan of a draft, with the best bound certified
    Plan MakePlan(const Draft& draft) const;

  private:
    /// \return options for a search within this one, which ends when this one must
    PlanOptions MakeQuietOptions();

    /// Where a large catalogue has one profile of demand, searches a problem in which objects of
    /// similar rates are merged, and keeps the bound of its prices. \return its copies, if any
    Placement SearchMerged();

    /// Iterates on the LP and keeps the best bound.
    void RaiseBound(PrimalDual& lp, int surveys, bool holdsPrices);

    /// Pulls a copy of the LP's point to whole numbers, and has the local search and the terms
    /// improve that plan.
    void FindPlan();

    /// Works on the bound with whole objects, and dives from its prices.
    void PackKnapsacks();

    /// Anneals the best plan.
    void AnnealBest();

    /// Solves the LP at the prices of the best plan, and goes on from those if they raise the
    /// bound.
    void TryPricesOfPlan();

    /// \return whether the limits alone, without any costs, prove to be infeasible
    bool ProveInfeasible();

    SearchState m_state;     //!< Has the best plan and the best bound
    double m_pricedGap;      //!< The gap to ask for once the prices of requests are not exact
    PackedProblem m_packed;  //!< What is planned
    int m_surveys;           //!< The length of the next round, in surveys
    LowerBound m_bound;      //!< Has the prices of the best bound
    LocalSearch m_local;     //!< Holds the plan that was worked on last
    double m_greedyCost = 0; //!< The cost of the plan that filled the caches greedily
    /// The primal-dual iteration, which starts once there is a first plan.
    std::optional<PrimalDual> m_lp;
    /// Raises the bound further if sizes matter, once the LP's bound has settled.
    std::optional<KnapsackPrices> m_knapsacks;
    std::optional<bool> m_isInfeasible; //!< What ProveInfeasible() has said, if it was asked
};

} // namespace ns3::coopcache

#endif // COOP_SEARCH_H
