// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEARCH_H
#define COOP_SEARCH_H

#include "local-search.h"
#include "model/placement/program/fractional-placement.h"
#include "primal-dual.h"
#include "search-state.h"

namespace ns3::coopcache
{

/// \return the parameter that says how many threads to use
Parameter GetThreadsParameter();

/// \return the threads that the options ask for
unsigned GetThreads(const PlanOptions& options);

/// The best plan and the best bound so far, and the steps that improve them. The problem has caches
/// and demand, and no limits on load or latency.
class Search
{
  public:
    /**
     * Finds a first plan, and a first bound.
     *
     * \param problem what is planned; it and the options must outlive this
     * \param options have the threads, and who is told of progress
     * \param deadline when to stop
     * \throws Error if it finds no room for the objects without an origin
     */
    Search(const Problem& problem, const PlanOptions& options, const Deadline& deadline);

    /**
     * Alternates between the bound and the plan, each time for longer.
     *
     * \param gap stop once cost <= (1 + gap) x bound
     * \param patience stop once that many rounds in a row have not narrowed the gap by a twentieth
     */
    void Run(double gap, int patience);

    /// Works on the LP alone, until 200 iterations raise the bound by less than a quarter of the
    /// gap.
    void SolveRelaxation(double gap);

    /// \return whether the gap is reached, the time is up, or the user has interrupted
    bool HasEnded(double gap) const;

    /// \return the best plan, with the best bound certified
    Plan GetPlan() const;

    /// \return the LP's present point: by object, the caches with their parts of a copy
    std::vector<std::vector<Share>> GetAmounts() const;

  private:
    /// Iterates on the LP and keeps the best bound, for that many surveys or until the gap is
    /// reached.
    void RaiseBound(int surveys, double gap);

    /// Pulls a copy of the LP's point to whole numbers over that many surveys, and polishes that
    /// plan.
    void FindPlan(int surveys, double gap);

    /// Keeps the local search's plan if it is the best.
    void Keep();

    SearchState m_state;            //!< Has the cost of the best plan, and the best bound
    int m_surveys = 12;             //!< Of the next round
    PackedProblem m_packed;         //!< What is planned
    Room m_best;                    //!< The best plan
    Prices m_prices;                //!< The best prices
    LocalSearch m_local;            //!< Has the last plan
    std::optional<PrimalDual> m_lp; //!< From the first plan on
};

} // namespace ns3::coopcache

#endif // COOP_SEARCH_H
