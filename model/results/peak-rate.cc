// SPDX-License-Identifier: GPL-2.0-only

#include "peak-rate.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

void
PeakRate::StartInterval(double seconds)
{
    if (m_bytes > 0)
    {
        m_earlier.Add(m_bytes);
        ++m_busy;
    }
    m_bytes = 0;
    m_end = (std::floor(seconds / INTERVAL) + 1) * INTERVAL;
}

double
PeakRate::Get(double seconds) const
{
    const double intervals = std::ceil(std::max(seconds, m_end) / INTERVAL);
    if (intervals == 1)
    {
        return seconds > 0 ? 8 * m_bytes / seconds : 0;
    }
    PeakRate all = *this;
    all.StartInterval(m_end);
    const double rankAmongBusy = std::ceil(95 * intervals / 100) - (intervals - all.m_busy);
    return rankAmongBusy < 1
               ? 0
               : 8 * all.m_earlier.GetPercentile(100 * (rankAmongBusy - 0.5) / all.m_busy).value() /
                     INTERVAL;
}

} // namespace ns3::coopcache
