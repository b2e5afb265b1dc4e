// SPDX-License-Identifier: GPL-2.0-only

#include "request-player.h"

namespace ns3::coopcache
{

RequestPlayer::RequestPlayer(Script script)
    : m_script(std::move(script)),
      m_start(Simulator::Now()),
      m_timer([this] {
          m_script.play(m_next);
          ScheduleNext();
      })
{
    ScheduleNext();
}

void
RequestPlayer::ScheduleNext()
{
    // Half of the clock's range, which leaves space for the last request to finish.
    constexpr double horizon = 4e9;
    const auto request = m_script.count > 0 ? m_script.source->Next() : std::nullopt;
    if (request && request->time <= horizon)
    {
        --m_script.count;
        const Time delay = m_start + ToTime(request->time) - Simulator::Now();
        m_next = *request;
        m_timer.Set(std::max(delay, Time()));
    }
    else if (m_script.end)
    {
        m_script.end();
    }
}

} // namespace ns3::coopcache
