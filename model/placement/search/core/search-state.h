// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEARCH_STATE_H
#define COOP_SEARCH_STATE_H

#include "model/base/deadline.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// How far a search has come, and whether it must end.
class SearchState
{
  public:
    /// The options, which say who is told of progress, must outlive this.
    SearchState(const PlanOptions& options, Deadline deadline)
        : m_options(options),
          m_deadline(std::move(deadline))
    {
    }

    /// Reports the progress now and then. \return whether the time is up, or the user has
    /// interrupted
    bool ShouldStop()
    {
        if (const double now = m_deadline.GetElapsed();
            m_options.progress && !m_isStopped && now >= m_reported + 0.05)
        {
            m_reported = now;
            m_isStopped = !m_options.progress({now, cost, bound});
        }
        m_isStopped = m_isStopped || m_deadline.HasPassed();
        return m_isStopped;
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
    bool IsWithin(double gap) const
    {
        return cost <= bound * (1 + std::max(gap - 2e-6, 1e-6));
    }

    /// \return whether the gap is reached, or the search should stop
    bool IsOver(double gap)
    {
        return IsWithin(gap) || ShouldStop();
    }

    double cost = INFINITY; //!< The cost of the best plan found
    double bound = 0;       //!< The best lower bound found

  private:
    const PlanOptions& m_options; //!< Has the callback for progress
    Deadline m_deadline;          //!< When to stop
    double m_reported = -1;       //!< Seconds into the search at which progress was last reported
    bool m_isStopped = false;     //!< Whether the deadline or the user has ended the search
};

} // namespace ns3::coopcache

#endif // COOP_SEARCH_STATE_H
