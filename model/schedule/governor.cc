// SPDX-License-Identifier: GPL-2.0-only

#include "governor.h"

#include <algorithm>

namespace ns3::coopcache
{

Governor::Governor(const PushLimits& limits)
    : m_limits(limits),
      m_paidUntil(limits.GetRates().size())
{
}

double
Governor::Book(const std::vector<PushLimits::Use>& uses, uint64_t body, double now)
{
    const std::vector<double>& rates = m_limits.GetRates();
    m_paidUntil.resize(std::max(m_paidUntil.size(), rates.size())); // nodes may have joined
    double time = now;
    for (const PushLimits::Use& use : uses)
    {
        time = std::max(time, m_paidUntil[use.limit] - BURST / rates[use.limit]);
    }
    const WireFormat& wire = m_limits.GetWire();
    const double data = wire.GetDataBytes(body);
    // Only a push's last frame is short, so that one pays for the query.
    const double acks = body < wire.GetFrameBody() ? wire.GetAckBytes(body)
                                                   : wire.GetAckBytes(body) - wire.GetAckBytes(0);
    for (const auto& [limit, isAck] : uses)
    {
        m_paidUntil[limit] =
            std::max(m_paidUntil[limit], time) + (isAck ? acks : data) / rates[limit];
    }
    return time;
}

} // namespace ns3::coopcache
