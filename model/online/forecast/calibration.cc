// SPDX-License-Identifier: GPL-2.0-only

#include "calibration.h"

#include <cmath>

namespace ns3::coopcache
{

void
Calibration::Kind::Add(bool isReal)
{
    ++(isReal ? real : drawn);
    if (constexpr float memory = 8000; real + drawn > memory)
    {
        real /= 2;
        drawn /= 2;
    }
    // Few requests say little. A kind that is rarely asked for now may be asked for later, as in a
    // scan that repeats, so the correction has limits.
    constexpr float prior = 100;
    factor = std::clamp((real + prior) / (drawn + prior), 0.6F, 1.5F);
}

void
Calibration::Learn(const Popularity& forecast, uint32_t item)
{
    constexpr size_t ring = 1 << 20;
    if (forecast.GetShare(item) > 0)
    {
        // A count that fades is an earlier request, drawn at an exponentially distributed distance.
        const double lifetime = forecast.DrawLifetime(ToFraction(m_random()));
        const double kept = m_latest.size();
        const double distance =
            -lifetime * std::log1p(ToFraction(m_random()) * std::expm1(-kept / lifetime));
        const uint32_t drawn =
            m_latest[(m_requests - 1 - static_cast<uint64_t>(std::min(distance, kept - 1))) % ring];
        m_kinds[forecast.GetKind(drawn)].Add(false);
        m_kinds[forecast.GetKind(item)].Add(true);
    }
    m_latest.resize(std::min<uint64_t>(m_requests + 1, ring));
    m_latest[m_requests++ % ring] = item;
}

} // namespace ns3::coopcache
