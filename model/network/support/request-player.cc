// SPDX-License-Identifier: GPL-2.0-only

#include "request-player.h"

namespace ns3::coopcache
{

RequestPlayer::RequestPlayer(Script script)
    : m_timer([this] {
          // The function is copied, because it may replace the script.
          const auto play = m_script.play;
          const uint64_t scripts = m_scripts;
          play(m_next, m_script.source->GetRange());
          if (scripts == m_scripts)
          {
              ScheduleNext();
          }
      })
{
    Play(std::move(script));
}

void
RequestPlayer::Play(Script script)
{
    m_timer.Cancel();
    m_script = std::move(script);
    ++m_scripts;
    m_start = m_script.source ? Simulator::Now() : Time();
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
