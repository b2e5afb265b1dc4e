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
    /// Schedules nothing until Set().
    explicit ScopedTimer(std::function<void()> action)
        : m_action(std::move(action))
    {
    }

    ~ScopedTimer()
    {
        Abandon(m_event);
    }

    ScopedTimer(const ScopedTimer&) = delete;
    ScopedTimer& operator=(const ScopedTimer&) = delete;

    /// Calls the function after the delay, and then at each period unless that is zero. It replaces
    /// an earlier setting.
    void Set(Time delay, Time period = Time())
    {
        Cancel();
        m_period = period;
        m_event = Simulator::Schedule(delay, &ScopedTimer::Expire, this);
    }

    /// Cancels the next call, and all after it.
    void Cancel()
    {
        Abandon(std::exchange(m_event, {}));
    }

    /// \return whether a call is to come
    bool IsSet() const
    {
        return !m_event.IsExpired();
    }

  private:
    /// Calls the function.
    void Expire()
    {
        if (!m_period.IsZero())
        {
            Set(m_period, m_period);
        }
        m_action();
    }

    std::function<void()> m_action; //!< What to call
    Time m_period;                  //!< The time between calls; zero for a single call
    EventId m_event;                //!< The next call
};

} // namespace ns3::coopcache

#endif // COOP_SCOPED_TIMER_H
