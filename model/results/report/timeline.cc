// SPDX-License-Identifier: GPL-2.0-only

#include "timeline.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// The columns of a described timeline. The first release wrote those before REQUESTS.
enum TimelineColumn : size_t
{
    MIDDLE_TIME,
    MEAN_LATENCY,
    P99_LATENCY,
    PUSH_RATE,
    REQUESTS,
    BIN_SECONDS,
};

/// \return the width of a described timeline's bins; 0 if it has none
double
GetBinSeconds(const nlohmann::json& rows)
{
    if (rows.empty())
    {
        return 0;
    }
    if (rows.at(0).size() > BIN_SECONDS)
    {
        return rows[0][BIN_SECONDS].get<double>();
    }
    // The first release did not store the width. Its default sample interval was one second.
    return rows.size() > 1
               ? rows[1].at(MIDDLE_TIME).get<double>() - rows[0].at(MIDDLE_TIME).get<double>()
               : 1;
}

} // namespace

void
Timeline::Bin::Add(const Bin& other, double fraction)
{
    completed += fraction * other.completed;
    latencyMs += fraction * other.latencyMs;
    p99LatencyMs += fraction * other.p99LatencyMs;
    pushedBytes += fraction * other.pushedBytes;
}

void
Timeline::Add(const Sample& sample)
{
    constexpr int64_t mostBins = 200;
    const Metrics& metrics = sample.metrics;
    if (metrics.completed == 0 && metrics.pushedBytes == 0)
    {
        return; // It shows nothing, and would widen the bins if a long warm-up follows it.
    }
    if (m_bins.empty())
    {
        m_seconds = sample.seconds;
    }
    auto index = static_cast<int64_t>((sample.time + sample.seconds / 2) / m_seconds);
    for (; !m_bins.empty() && index - m_bins.begin()->first >= mostBins; index /= 2)
    {
        m_seconds *= 2;
        for (const auto& [narrow, bin] : std::exchange(m_bins, {}))
        {
            m_bins[narrow / 2].Add(bin);
        }
    }
    const double completed = metrics.completed;
    m_bins[index].Add({completed,
                       completed * metrics.latencyMs.GetMean().value_or(0),
                       completed * metrics.latencyMs.GetPercentile(99).value_or(0),
                       1.0 * metrics.pushedBytes});
}

nlohmann::json
Timeline::Describe() const
{
    nlohmann::json rows = nlohmann::json::array();
    if (m_bins.empty())
    {
        return rows;
    }
    for (int64_t index = m_bins.begin()->first; index <= m_bins.rbegin()->first; ++index)
    {
        const Bin bin = m_bins.count(index) > 0 ? m_bins.at(index) : Bin();
        const auto average = [&](double sum) {
            return bin.completed > 0 ? nlohmann::json(sum / bin.completed) : nlohmann::json();
        };
        rows.push_back({(index + 0.5) * m_seconds,
                        average(bin.latencyMs),
                        average(bin.p99LatencyMs),
                        8e-6 * bin.pushedBytes / m_seconds,
                        bin.completed,
                        m_seconds});
    }
    return rows;
}

void
Timeline::AddRow(const nlohmann::json& row, double seconds)
{
    Bin sums;
    sums.pushedBytes = row.at(PUSH_RATE).get<double>() * seconds / 8e-6;
    if (!row[MEAN_LATENCY].is_null())
    {
        sums.completed = row.size() > REQUESTS ? row[REQUESTS].get<double>() : 1;
        sums.latencyMs = sums.completed * row[MEAN_LATENCY].get<double>();
        sums.p99LatencyMs = sums.completed * row[P99_LATENCY].get<double>();
    }
    // A row lies in one bin, unless the first release wrote it or the sample intervals differ. It
    // is then divided between two. A sliver is only an error of rounding, and is left out.
    constexpr double sliver = 1e-4;
    const double start = row[MIDDLE_TIME].get<double>() - seconds / 2;
    const auto index = static_cast<int64_t>((start + sliver * seconds) / m_seconds);
    const double inFirst = ((index + 1) * m_seconds - start) / seconds;
    if (inFirst > 1 - sliver)
    {
        m_bins[index].Add(sums);
        return;
    }
    m_bins[index].Add(sums, inFirst);
    m_bins[index + 1].Add(sums, 1 - inFirst);
}

std::vector<nlohmann::json>
Timeline::ShareBins(const std::vector<nlohmann::json>& timelines, double leastRequests)
{
    double widest = 0;
    for (const nlohmann::json& rows : timelines)
    {
        widest = std::max(widest, GetBinSeconds(rows));
    }
    for (const nlohmann::json& rows : timelines)
    {
        double requests = 0;
        for (const nlohmann::json& row : rows)
        {
            requests += row.size() > REQUESTS ? row[REQUESTS].get<double>() : INFINITY;
        }
        const double span = rows.size() * GetBinSeconds(rows);
        while (requests > 0 && span > 40 * widest && requests * widest < leastRequests * span)
        {
            widest *= 2;
        }
    }
    std::vector<nlohmann::json> shared;
    for (const nlohmann::json& rows : timelines)
    {
        Timeline timeline;
        timeline.m_seconds = widest;
        if (const double seconds = GetBinSeconds(rows); seconds > 0)
        {
            for (const nlohmann::json& row : rows)
            {
                timeline.AddRow(row, seconds);
            }
        }
        shared.push_back(timeline.Describe());
    }
    return shared;
}

} // namespace ns3::coopcache
