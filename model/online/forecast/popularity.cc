// SPDX-License-Identifier: GPL-2.0-only

#include "popularity.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The longest lifetime in requests. A float can still add 1 to such a count.
constexpr double LONGEST_LIFETIME = 8e6;

/// The requests over which a lasting share is averaged.
constexpr float LASTING = 400;

/// The weights are renewed after at least so many requests.
constexpr double REWEIGH_AFTER = 32;

} // namespace

float
GetLearningStep(double observations, double before)
{
    // The memory grows to 300 observations. No single batch may erase all that came before.
    const double memory = std::min(20 + before / 10, 300.0);
    return std::min(1 - std::exp(-observations / memory), 0.5);
}

Popularity::Popularity(double shortest)
    : m_fading(GetRow(UINT64_MAX - 1) + 1)
{
    m_weights.fill(1.0F / LIFETIMES);
    for (size_t lifetime = 0; lifetime < LIFETIMES; ++lifetime)
    {
        m_lifetimes[lifetime] =
            shortest * std::pow(LONGEST_LIFETIME / shortest, lifetime / (LIFETIMES - 1.0));
        for (size_t row = 0; row < m_fading.size(); ++row)
        {
            // The middle of the whole numbers in the row
            const double width = std::ldexp(1.0 / 16, row / 16);
            const double age = (16 + row % 16) * width - 1 + std::max(width - 1, 0.0) / 2;
            // A count never falls to a number so small that arithmetic on it is slow.
            m_fading[row][lifetime] = std::exp(-std::min(age / m_lifetimes[lifetime], 30.0));
        }
    }
}

void
Popularity::Score(const Count& count)
{
    m_scored += count.requests;
    if (count.item >= m_items.size() || m_items[count.item].time == 0)
    {
        m_novel += count.requests;
        return;
    }
    const Item& item = m_items[count.item];
    const PerLifetime& fading = GetFading(m_clock - item.time);
    const float scale = count.requests / GetShare(count.item);
    for (size_t lifetime = 0; lifetime < LIFETIMES; ++lifetime)
    {
        m_credits[lifetime] +=
            item.counts[lifetime] * fading[lifetime] * m_factors[lifetime] * scale;
    }
}

void
Popularity::Reweigh()
{
    const double known = m_scored - m_novel;
    const float step = GetLearningStep(known, m_clock);
    for (size_t lifetime = 0; lifetime < LIFETIMES && known > 0; ++lifetime)
    {
        // A lifetime whose weight has fallen to 0 could never gain any again.
        constexpr float least = 1e-5;
        m_weights[lifetime] +=
            step * (std::max<float>(m_credits[lifetime] / known, least) - m_weights[lifetime]);
    }
    m_novelty += GetLearningStep(m_scored, m_clock) * (m_novel / m_scored - m_novelty);
    m_credits = {};
    m_scored = m_novel = 0;
}

void
Popularity::Learn(const Count* counts, size_t size)
{
    uint64_t requests = 0;
    for (const Count* count = counts; count != counts + size; ++count)
    {
        Score(*count);
        requests += static_cast<uint64_t>(count->requests);
    }
    if (requests == 0)
    {
        return;
    }
    if (m_scored >= REWEIGH_AFTER)
    {
        Reweigh();
    }
    m_clock += requests;
    for (const Count* count = counts; count != counts + size; ++count)
    {
        m_items.resize(std::max<size_t>(m_items.size(), count->item + 1));
        Item& item = m_items[count->item];
        const PerLifetime& fading = GetFading(m_clock - item.time);
        for (size_t lifetime = 0; lifetime < LIFETIMES; ++lifetime)
        {
            item.counts[lifetime] = item.counts[lifetime] * fading[lifetime] + count->requests;
        }
        item.time = m_clock;
    }
    const PerLifetime& fading = GetFading(requests);
    for (size_t lifetime = 0; lifetime < LIFETIMES; ++lifetime)
    {
        m_sums[lifetime] = m_sums[lifetime] * fading[lifetime] + requests;
        m_factors[lifetime] = m_weights[lifetime] / static_cast<float>(m_sums[lifetime]);
        m_lastingFactors[lifetime] =
            m_factors[lifetime] * m_lifetimes[lifetime] / (m_lifetimes[lifetime] + LASTING);
    }
}

float
Popularity::GetShareOfOne() const
{
    return std::accumulate(m_factors.begin(), m_factors.end(), 0.0F);
}

double
Popularity::DrawLifetime(double fraction) const
{
    size_t lifetime = 0;
    while (lifetime + 1 < LIFETIMES && (fraction -= m_weights[lifetime]) > 0)
    {
        ++lifetime;
    }
    return m_lifetimes[lifetime];
}

} // namespace ns3::coopcache
