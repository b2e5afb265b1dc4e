// SPDX-License-Identifier: GPL-2.0-only

#include "request-player.h"

#include "events.h"

#include "ns3/simulator.h"

#include <cmath>

namespace ns3::coopcache
{

RequestPlayer::RequestPlayer(Script script)
    : m_script(std::move(script)),
      m_start(Simulator::Now())
{
    ScheduleNext();
}

RequestPlayer::~RequestPlayer()
{
    Abandon(m_next);
}

void
RequestPlayer::ScheduleNext()
{
    // Half of the clock's range, which leaves room for the last request to finish.
    constexpr double horizon = 4e9;
    const auto request = m_script.count > 0 ? m_script.source->Next() : std::nullopt;
    if (request && request->time <= horizon)
    {
        --m_script.count;
        const Time delay = m_start + ToTime(request->time) - Simulator::Now();
        m_next = Simulator::Schedule(std::max(delay, Time()), &RequestPlayer::Play, this, *request);
    }
    else if (m_script.end)
    {
        m_script.end();
    }
}

void
RequestPlayer::Play(Request request)
{
    m_script.play(request);
    ScheduleNext();
}

} // namespace ns3::coopcache
