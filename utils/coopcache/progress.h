// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROGRESS_H
#define COOP_PROGRESS_H

#include "model/base/deadline.h"

#include "ns3/coop-run.h"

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

    /// Shows that text, unless it is too soon after the last. An empty one clears the line.
    void Show(const std::string& text);

  private:
    Deadline m_clock;       //!< Runs from the start of the task
    double m_shownAt = 0;   //!< When the latest line went to a file
    bool m_isShown = false; //!< Whether the terminal has a line to clear
};

/**
 * \param status shows the progress, and that of a search only on a terminal; it must outlive the
 * result
 * \param keepsPlan whether Ctrl-C ends a search, whose best plan is then the result. Otherwise, and
 * the second time, it ends the program.
 */
RunObserver MakeObserver(StatusLine& status, bool keepsPlan);

} // namespace ns3::coopcache

#endif // COOP_PROGRESS_H
