// SPDX-License-Identifier: GPL-2.0-only

#include "ranks.h"

#include "processes.h"

namespace ns3::coopcache
{

void
Ranks::Split(std::vector<uint32_t> owners, Time lookahead)
{
    m_owners = std::move(owners);
    m_rank = GetRank();
    m_lookahead = lookahead;
}

void
Ranks::Start(Time interval, std::function<bool()> isBusy)
{
    m_interval = interval;
    m_isBusy = std::move(isBusy);
    if (IsSplit())
    {
        SetBeat();
    }
}

void
Ranks::SetBeat()
{
    // News is counted in the interval in which it is acted on.
    const int64_t length = m_interval.GetTimeStep();
    m_nextBeat = TimeStep(((Simulator::Now().GetTimeStep() + 1) / length + 1) * length - 1);
    m_beat.Set(m_nextBeat - Simulator::Now());
    if (m_isEnding || m_isBusy())
    {
        Hurry();
    }
}

void
Ranks::Hurry()
{
    if (IsSplit() && Simulator::Now() + m_lookahead < m_nextBeat)
    {
        m_nextBeat = Simulator::Now() + m_lookahead;
        m_beat.Set(m_lookahead);
    }
}

void
Ranks::AwaitEnd()
{
    m_isEnding = true;
    Hurry();
}

void
Ranks::CatchUp()
{
    if (IsSplit() && m_isBusy && m_isBusy())
    {
        Exchange();
    }
}

void
Ranks::Exchange()
{
    if (!IsSplit() || std::exchange(m_isExchanging, true))
    {
        return;
    }

    for (const std::string& all : GatherAll(std::exchange(m_news, {})))
    {
        for (std::string_view rest = all; !rest.empty();)
        {
            uint8_t topic = 0;
            Unpack(rest, topic);
            m_readers.at(topic)(rest);
        }
    }
    m_isExchanging = false;
}

} // namespace ns3::coopcache
