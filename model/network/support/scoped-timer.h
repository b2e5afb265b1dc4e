// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCOPED_TIMER_H
#define COOP_SCOPED_TIMER_H

#include "events.h"

#include <functional>

namespace ns3::coopcache
{

/// Calls a function later, once or again and again, for as long as it exists.
class ScopedTimer
{
  public:
    /// Sets nothing going yet.
    explicit ScopedTimer(std::function<void()> ring)
        : m_ring(std::move(ring))
    {
    }

    ~ScopedTimer()
    {
        Abandon(m_event);
    }

    ScopedTimer(const ScopedTimer&) = delete;
    ScopedTimer& operator=(const ScopedTimer&) = delete;

    /// Rings after the delay, and then at each period unless that is zero. It replaces an earlier
    /// setting.
    void Set(Time delay, Time period = Time())
    {
        Cancel();
        m_period = period;
        m_event = Simulator::Schedule(delay, &ScopedTimer::Ring, this);
    }

    /// Does not ring.
    void Cancel()
    {
        Abandon(std::exchange(m_event, {}));
    }

    /// \return whether it will ring
    bool IsSet() const
    {
        return !m_event.IsExpired();
    }

  private:
    /// Calls the function.
    void Ring()
    {
        if (!m_period.IsZero())
        {
            Set(m_period, m_period);
        }
        m_ring();
    }

    std::function<void()> m_ring; //!< What to call
    Time m_period;                //!< Zero for once
    EventId m_event;              //!< The next time
};

} // namespace ns3::coopcache

#endif // COOP_SCOPED_TIMER_H
