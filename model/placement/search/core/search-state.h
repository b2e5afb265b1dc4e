// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEARCH_STATE_H
#define COOP_SEARCH_STATE_H

#include "model/base/deadline.h"
#include "model/placement/room.h"

#include "ns3/coop-planner.h"

#include <memory>
#include <tuple>

namespace ns3::coopcache
{

class Router;

/// A plan that a search has found, which may break limits.
struct Draft
{
    /// Orders plans from the best to the worst.
    struct Rank
    {
        size_t misses = 0;   //!< What LocalSearch::CountMisses() counts
        double overload = 0; //!< The highest excess of a load, as a share of its limit
        double cost = 0;     //!< The cost, with the penalties for misses

        /// \return whether the plan keeps all limits
        bool IsFeasible() const
        {
            return misses == 0 && overload == 0;
        }

        /// \return whether this is the better one
        bool operator<(const Rank& other) const
        {
            return std::tie(misses, overload, cost) <
                   std::tie(other.misses, other.overload, other.cost);
        }
    };

    Room room; //!< The copies
    Rank rank; //!< How good the plan is
    /// Where the requests go; null if each goes to its nearest copy.
    std::shared_ptr<const Router> router{};
    std::string shortfall{}; //!< What is overloaded and by how much, in words
};

/// How far a search has come, and whether it must end.
class SearchState
{
  public:
    /// The options, which say who is told of progress, must outlive this.
    SearchState(const PlanOptions& options, Deadline deadline, double wantedGap)
        : gap(wantedGap),
          m_options(options),
          m_deadline(std::move(deadline))
    {
        ShouldStop(); // so that the user can interrupt from the start
    }

    /// Reports the progress now and then.
    /// \return whether the time is up, or the user has interrupted
    bool ShouldStop()
    {
        if (const double now = m_deadline.GetElapsed();
            m_options.progress && !m_isStopped && now >= m_reported + 0.05)
        {
            m_reported = now;
            m_isStopped = !m_options.progress({now, cost, bound});
        }
        m_isStopped = m_isStopped || m_deadline.GetRemaining() <= m_reserve;
        return m_isStopped;
    }

    /// Keeps as much time in hand as has passed so far, up to a quarter of the rest. Certifying and
    /// evaluating a plan take about as long as setting the search up.
    void ReserveTime()
    {
        m_reserve = std::clamp(m_deadline.GetRemaining() / 4, 0.0, m_deadline.GetElapsed());
    }

    /// \return the deadline of the search
    const Deadline& GetDeadline() const
    {
        return m_deadline;
    }

    /// \return what ShouldStop() last said
    bool IsStopped() const
    {
        return m_isStopped;
    }

    /// \return whether cost <= (1 + gap) x bound, with a margin for single precision
    bool HasReachedGap() const
    {
        return cost <= bound * (1 + std::max(gap - 2e-6, 1e-6));
    }

    /// \return whether the gap is reached, or the search should stop
    bool IsOver()
    {
        return HasReachedGap() || ShouldStop();
    }

    /// Keeps a plan if it is the best so far.
    void Offer(Draft draft)
    {
        if (!best || draft.rank < best->rank)
        {
            cost = draft.rank.IsFeasible() ? draft.rank.cost : INFINITY;
            best = std::move(draft);
        }
    }

    double gap;                //!< The search may end once cost <= (1 + gap) x bound
    double cost = INFINITY;    //!< The cost of the best feasible plan
    double bound = 0;          //!< The best lower bound found
    std::optional<Draft> best; //!< The best plan that has been offered

  private:
    const PlanOptions& m_options; //!< Has the callback for progress
    Deadline m_deadline;          //!< When to stop
    double m_reserve = 0;         //!< The seconds before the deadline at which to stop
    double m_reported = -1;       //!< Seconds into the search at which progress was last reported
    bool m_isStopped = false;     //!< Whether the deadline or the user has ended the search
};

} // namespace ns3::coopcache

#endif // COOP_SEARCH_STATE_H
