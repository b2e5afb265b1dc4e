// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/coop-metrics.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

void
Distribution::AddOutsideBins(double value)
{
    if (m_count <= m_mostExact)
    {
        m_values.push_back(value);
        return;
    }
    if (!m_values.empty())
    {
        for (const double kept : std::exchange(m_values, {}))
        {
            AddOutsideBins(kept);
        }
    }
    m_bins.resize(std::max<size_t>(m_bins.size(), 1));
    if (value > 0)
    {
        const uint32_t bin = GetBin(value);
        if (m_bins.size() == 1)
        {
            m_firstBin = bin;
        }
        m_bins.insert(m_bins.begin() + 1, m_firstBin - std::min(bin, m_firstBin), 0);
        m_firstBin = std::min(bin, m_firstBin);
        m_bins.resize(std::max<size_t>(m_bins.size(), bin - m_firstBin + 2));
    }
    ++m_bins[value > 0 ? GetBin(value) - m_firstBin + 1 : 0];
}

std::optional<double>
Mean::GetMean() const
{
    return m_count == 0 ? std::nullopt : std::optional(m_sum / m_count);
}

std::optional<double>
Distribution::GetPercentile(double percent) const
{
    if (m_count == 0)
    {
        return std::nullopt;
    }
    const auto rank =
        static_cast<uint64_t>(std::clamp<double>(std::ceil(percent * m_count / 100), 1, m_count));
    if (m_values.empty())
    {
        uint64_t bits = 0;
        for (uint64_t bin = 0, seen = m_bins[0]; seen < rank; seen += m_bins[++bin])
        {
            bits = (m_firstBin + bin) << SHIFT;
        }
        double value = 0;
        std::memcpy(&value, &bits, sizeof(value));
        return value;
    }
    std::vector<double> values = m_values;
    std::nth_element(values.begin(), values.begin() + (rank - 1), values.end());
    return values[rank - 1];
}

void
RequestMetrics::Add(const RequestRecord& record)
{
    if (record.outcome != Outcome::COMPLETED)
    {
        ++failed;
        ++failures[record.outcome];
        return;
    }
    ++completed;
    cacheHits += record.fromCache ? 1 : 0;
    staleReads += record.isStale ? 1 : 0;
    latencyMs.Add(record.latencyMs);
    roundTripMs.Add(record.roundTripMs);
    if (record.hops >= hopCounts.size())
    {
        hopCounts.resize(size_t{record.hops} + 1);
    }
    ++hopCounts[record.hops];
    bytes += record.bytes;
    hitBytes += record.fromCache ? record.bytes : record.cachedBytes;
    if (record.directRoundTripMs > 0)
    {
        stretch.Add(record.roundTripMs / record.directRoundTripMs);
    }
}

} // namespace ns3::coopcache
