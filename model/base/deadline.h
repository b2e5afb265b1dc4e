// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEADLINE_H
#define COOP_DEADLINE_H

#include "interruption.h"

#include "ns3/coop-error.h"

#include <chrono>
#include <cmath>
#include <functional>
#include <optional>

namespace ns3::coopcache
{

/// A limit on wall-clock time.
class Deadline
{
  public:
    /// A deadline that never passes.
    Deadline() = default;

    /// A deadline that many seconds from now, or none. It passes early once isInterrupted() says
    /// so.
    explicit Deadline(std::optional<double> seconds, std::function<bool()> isInterrupted = nullptr)
        : m_seconds(seconds.value_or(INFINITY)),
          m_isInterrupted(std::move(isInterrupted))
    {
    }

    /// \return the seconds since it was set
    double GetElapsed() const
    {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count();
    }

    /// \return the seconds left, which are infinite without a limit and negative after it
    double GetRemaining() const
    {
        return IsInterrupted() ? 0 : m_seconds - GetElapsed();
    }

    /// \return whether the time is up
    bool HasPassed() const
    {
        return IsInterrupted() || (std::isfinite(m_seconds) && GetRemaining() <= 0) ||
               (m_isInterrupted && m_isInterrupted());
    }

  private:
    /// When the deadline was set.
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
    double m_seconds = INFINITY; //!< The time allowed, counted from m_start
    /// If it is set, it ends the time early by returning true.
    std::function<bool()> m_isInterrupted;
};

/// Stops an algorithm that has no plan until it finishes, if its time is up.
/// \throws Error if the deadline has passed
inline void
RequireTime(const Deadline& deadline)
{
    if (deadline.HasPassed())
    {
        throw Error("the time limit ended before the algorithm had a plan; raise --timeLimit");
    }
}

} // namespace ns3::coopcache

#endif // COOP_DEADLINE_H
