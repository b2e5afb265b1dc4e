// SPDX-License-Identifier: GPL-2.0-only

#include "answer-pacer.h"

#include "model/network/support/events.h"
#include "wan-socket.h"

namespace ns3::coopcache
{

AnswerPacer::AnswerPacer(PathGauge gauge)
    : m_gauge(std::move(gauge)),
      m_wire(m_gauge ? GetWanFormat() : WireFormat())
{
}

void
AnswerPacer::Refresh(Connection& connection)
{
    const double earlier = std::exchange(m_path, m_gauge ? m_gauge() : PathLimits()).rate;
    if (m_path.rate != earlier)
    {
        // On a link of 100 kbit/s one frame takes over a second. A timeout must outlast the frames
        // that ten other connections may have queued, or retransmissions swamp the link.
        connection.AllowForQueueing(ToTime(30 * WireFormat::MAX_BODY / m_path.rate));
    }
}

bool
AnswerPacer::IsWindowFull(const Connection& connection) const
{
    // Routes do not show every delay, such as that of a radio, so TCP's own measurement counts too.
    // The margin lets the rate hold while other traffic delays the acknowledgements a little.
    const double roundTrip =
        std::max(m_path.roundTrip, connection.GetLeastRoundTrip().GetSeconds());
    return std::isfinite(m_path.rate) &&
           connection.GetUnacknowledged() >
               1.5 * m_path.rate * roundTrip + 2 * WireFormat::MAX_BODY;
}

Time
AnswerPacer::GetWait() const
{
    return m_free - Simulator::Now();
}

void
AnswerPacer::NoteSent(uint64_t body)
{
    m_free = Simulator::Now() + ToTime(m_wire.GetFramedBytes(body) / m_path.rate);
}

} // namespace ns3::coopcache
