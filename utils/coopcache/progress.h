// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROGRESS_H
#define COOP_PROGRESS_H

#include "model/base/deadline.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// Tells on standard error how far a long task has come. A terminal gets one line that changes. A
/// file gets a line every two seconds at most, and none for a task that is over by then.
class StatusLine
{
  public:
    StatusLine() = default;

    /// Clears the terminal's line.
    ~StatusLine();

    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;

    /// Shows that text, unless it is too soon after the last.
    void Show(const std::string& text);

    /// \return the seconds since the task began
    double GetElapsed() const
    {
        return m_clock.GetElapsed();
    }

  private:
    Deadline m_clock;       //!< Runs from the start of the task
    double m_shownAt = 0;   //!< When the latest line went to a file
    bool m_isShown = false; //!< Whether the terminal has a line to clear
};

/// What Ctrl-C does during a search for a plan.
enum class OnInterrupt
{
    END,       //!< It ends the program
    KEEP_PLAN, //!< It ends the search, whose best plan is then the result
};

/// Runs an algorithm. A search shows its progress if standard error is a terminal.
Solution SolveInteractively(const Problem& problem, PlanOptions options, OnInterrupt onInterrupt);

} // namespace ns3::coopcache

#endif // COOP_PROGRESS_H
