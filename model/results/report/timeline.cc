// SPDX-License-Identifier: GPL-2.0-only

#include "timeline.h"

namespace ns3::coopcache
{

void
Timeline::Bin::Add(const Bin& other)
{
    completed += other.completed;
    latencyMs += other.latencyMs;
    p99LatencyMs += other.p99LatencyMs;
    pushedBytes += other.pushedBytes;
}

void
Timeline::Add(const Sample& sample)
{
    constexpr size_t most = 200;
    if (m_bins.empty())
    {
        m_start = sample.time;
    }
    const double middle = sample.time - m_start + sample.seconds / 2;
    for (m_seconds = std::max(m_seconds, sample.seconds); middle >= most * m_seconds;
         m_seconds *= 2)
    {
        std::vector<Bin> merged((m_bins.size() + 1) / 2);
        for (size_t index = 0; index < m_bins.size(); ++index)
        {
            merged[index / 2].Add(m_bins[index]);
        }
        m_bins = merged;
    }
    m_bins.resize(static_cast<size_t>(middle / m_seconds) + 1);
    const Metrics& metrics = sample.metrics;
    const double completed = metrics.completed;
    m_bins.back().Add({completed,
                       completed * metrics.latencyMs.GetMean().value_or(0),
                       completed * metrics.latencyMs.GetPercentile(99).value_or(0),
                       1.0 * metrics.pushedBytes});
}

nlohmann::json
Timeline::Describe() const
{
    nlohmann::json rows = nlohmann::json::array();
    for (const Bin& bin : m_bins)
    {
        const auto average = [&](double sum) {
            return bin.completed > 0 ? nlohmann::json(sum / bin.completed) : nlohmann::json();
        };
        rows.push_back({m_start + (rows.size() + 0.5) * m_seconds,
                        average(bin.latencyMs),
                        average(bin.p99LatencyMs),
                        8e-6 * bin.pushedBytes / m_seconds});
    }
    return rows;
}

} // namespace ns3::coopcache
