// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEARCH_H
#define COOP_SEARCH_H

#include "model/placement/search/bound/knapsack-prices.h"
#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/core/search-state.h"
#include "model/placement/search/plans/local-search.h"

namespace ns3::coopcache
{

/// \return the parameter that says how many threads to use
Parameter GetThreadsParameter();

/// \return the threads that the options ask for
unsigned GetThreads(const PlanOptions& options);

/**
 * Makes the iterations up to the next survey, and keeps the prices if they give the best lower
 * bound yet.
 *
 * \param packed the problem
 * \param lp the iteration to advance
 * \param isLast whether this call ends a round. The bound with update trees is slow to compute, so
 * it is computed only then.
 * \param state receives the bound
 * \param best receives the prices
 * \return whether the bound has risen
 */
bool AdvanceBound(const PackedProblem& packed,
                  PrimalDual& lp,
                  bool isLast,
                  SearchState& state,
                  Prices& best);

/// \return the best bound of AdvanceBound(), in double precision
double CertifyBest(const PackedProblem& packed, const SearchState& state, const Prices& best);

/// The best plan and the best bound so far, and the steps that improve them. The problem has caches
/// and demand, and no limits on load. Its opening costs and the updates of its objects count.
class Search
{
  public:
    /**
     * Finds a first plan, and a first bound.
     *
     * \param problem what is planned; it and the options must outlive this
     * \param options give the number of threads and the callback for progress
     * \param deadline when to stop
     * \throws Error if it cannot fit the objects without an origin into the caches
     */
    Search(const Problem& problem, const PlanOptions& options, const Deadline& deadline);

    /**
     * Alternates between the bound and the plan, each time for longer.
     *
     * \param gap stop once cost <= (1 + gap) x bound
     * \param patience stop once that many rounds in a row have not narrowed the gap by a twentieth
     */
    void Run(double gap, int patience);

    /// \return whether the gap is reached, the time is up, or the user has interrupted
    bool HasEnded(double gap) const;

    /// \return the best plan, with the best bound certified
    Plan GetPlan() const;

  private:
    /// Iterates on the LP and keeps the best bound, for that many surveys or until the gap is
    /// reached.
    void RaiseBound(int surveys, double gap);

    /// Pulls a copy of the LP's point to whole numbers over that many surveys, and polishes that
    /// plan.
    void FindPlan(int surveys, double gap);

    /// Works on the bound with whole objects, and on the plans that it suggests, for about as long
    /// as that many surveys take.
    void PackKnapsacks(int surveys, double gap);

    /// Anneals the best plan, for about as long as that many surveys take.
    void AnnealBest(int surveys, double gap);

    /// Improves the local search's plan with up to that patience, and keeps it if it is the best.
    void Polish(int patience, double gap);

    /// Keeps the local search's plan if it is the best.
    void Keep();

    SearchState m_state;    //!< Has the cost of the best plan, and the best bound
    int m_surveys = 12;     //!< The length of the next round, in surveys
    PackedProblem m_packed; //!< What is planned
    Room m_best;            //!< The best plan
    Prices m_prices;        //!< The prices that gave the best lower bound
    LocalSearch m_local;    //!< Holds the plan that was worked on last
    /// The primal-dual iteration, which starts once there is a first plan.
    std::optional<PrimalDual> m_lp;
    /// Raises the bound further if sizes matter, once the LP's bound has settled.
    std::optional<KnapsackPrices> m_knapsacks;
};

} // namespace ns3::coopcache

#endif // COOP_SEARCH_H
