// SPDX-License-Identifier: GPL-2.0-only

#include "knapsack-prices.h"

#include "model/base/parallel.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The weight of the last packing in the averages.
constexpr float NEWEST_WEIGHT = 0.05F;

/// The same in a dive, which must follow its last packings more closely, and the length of its
/// steps.
constexpr float NEWEST_WEIGHT_IN_DIVE = 0.3F;
constexpr double LENGTH_IN_DIVE = 0.002;

} // namespace

bool
KnapsackPrices::Suits(const PackedProblem& packed)
{
    return SizesMatter(packed.problem) && packed.model.goal.opening == Goal::FIXED &&
           packed.costs.isExact && !packed.terms.CoupleCopies() && packed.outside.empty();
}

KnapsackPrices::KnapsackPrices(const PackedProblem& packed, Prices prices)
    : m_packed(packed),
      m_best(std::move(prices)),
      m_gains(packed.items.size() * packed.caches),
      m_amounts(m_gains.size()),
      m_direction(packed.rates.size())
{
    for (const PackedProblem::Item& item : packed.items)
    {
        const float* rates = &packed.rates[item.first];
        m_scales.push_back(
            std::inner_product(rates, rates + item.count, &m_best.clients[item.first], 0.0F) /
                item.rate +
            1e-4F);
    }
    m_best.caches.assign(packed.caches, 0);
    m_best.packsWhole = true;
    m_bound = Pack(m_best, 1);
}

double
KnapsackPrices::Pack(const Prices& prices, float weight, float pull)
{
    const size_t items = m_packed.items.size();
    const uint32_t caches = m_packed.caches;
    ForEachIndex(m_packed.threads, items, 0.5 * m_packed.rates.size() * caches, [&](size_t index) {
        m_packed.GetGains(index,
                          &prices.clients[m_packed.items[index].first],
                          &m_gains[index * caches]);
    });
    std::vector<std::vector<KnapsackItem>> offers(caches);
    for (uint32_t index = 0; index < items; ++index)
    {
        const float price = prices.GetItemPrice(m_packed, index);
        for (CacheId cache = 0; cache < caches; ++cache)
        {
            float& gain = m_gains[size_t{index} * caches + cache];
            gain *= 1 + pull * (m_amounts[size_t{index} * caches + cache] - 0.5F);
            if (gain > price)
            {
                offers[cache].push_back(MakeOffer(m_packed, index, cache, gain - price));
            }
            gain = 0; // from here on, the share that is packed
        }
    }
    std::vector<double> values(caches);
    ForEachIndex(m_packed.threads, caches, 100.0 * m_gains.size(), [&](size_t cache) {
        values[cache] = PackCache(m_packed, cache, offers[cache], m_bound / m_packed.costUnit);
        for (const KnapsackItem& offer : offers[cache])
        {
            m_gains[size_t{offer.id} * caches + cache] = offer.share;
        }
    });

    double bound = -m_packed.AddUpCaches(prices.caches, values);
    for (size_t index = 0; index < items; ++index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        const float* paid = &prices.clients[item.first];
        float* direction = &m_direction[item.first];
        bound += std::inner_product(paid, paid + item.count, &m_packed.rates[item.first], 0.0) -
                 1.0 * prices.items[index] * item.maxCopies;
        std::for_each(direction, direction + item.count, [&](float& lack) {
            lack += weight * (1 - lack);
        });
        for (CacheId cache = 0; cache < caches; ++cache)
        {
            const float share = m_gains[index * caches + cache];
            float& amount = m_amounts[index * caches + cache];
            amount = amount < 1e-6F && share == 0 ? 0 : amount + weight * (share - amount);
            const float* delays =
                share > 0 ? m_packed.GetDelays(item, cache, GetScratch(0, item.count)) : nullptr;
            for (uint32_t j = 0; delays && j < item.count; ++j)
            {
                direction[j] -= delays[j] < paid[j] ? weight * share : 0;
            }
        }
    }
    return bound * m_packed.costUnit + prices.GetCommonPart(m_packed);
}

Prices
KnapsackPrices::Move(double length) const
{
    Prices moved = m_best;
    for (size_t index = 0; index < m_scales.size(); ++index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        for (size_t j = item.first; j < item.first + item.count; ++j)
        {
            const double step = length * m_scales[index] * m_direction[j];
            moved.clients[j] = std::clamp<double>(moved.clients[j] + step, 0, m_packed.ceilings[j]);
        }
    }
    return moved;
}

void
KnapsackPrices::Pull(float pull)
{
    m_best = Move(LENGTH_IN_DIVE);
    Pack(m_best, NEWEST_WEIGHT_IN_DIVE, pull);
}

double
KnapsackPrices::Step(double cost)
{
    double slope = 1e-30;
    for (size_t index = 0; index < m_scales.size(); ++index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        for (size_t j = item.first; j < item.first + item.count; ++j)
        {
            const bool canMove = m_direction[j] < 0 || m_best.clients[j] < m_packed.ceilings[j];
            slope +=
                canMove ? m_packed.rates[j] * m_scales[index] * m_direction[j] * m_direction[j] : 0;
        }
    }
    Prices trial = Move(std::min(m_stepFactor * (cost - m_bound) / m_packed.costUnit / slope, 1.0));
    if (const double bound = Pack(trial, NEWEST_WEIGHT); bound > m_bound)
    {
        m_bound = bound;
        m_best = std::move(trial);
        m_stepFactor = std::min(m_stepFactor * 1.1, 2.0);
        m_failures = 0;
    }
    else if (++m_failures % 10 == 0)
    {
        m_stepFactor = std::max(m_stepFactor * 0.66, 1e-4);
    }
    return m_bound;
}

const Prices&
KnapsackPrices::GetPrices() const
{
    return m_best;
}

std::vector<CopyFraction>
KnapsackPrices::GetAverage() const
{
    std::vector<CopyFraction> entries;
    for (size_t pair = 0; pair < m_amounts.size(); ++pair)
    {
        if (m_amounts[pair] > 0)
        {
            entries.push_back({static_cast<uint32_t>(pair / m_packed.caches),
                               static_cast<CacheId>(pair % m_packed.caches),
                               m_amounts[pair],
                               0});
        }
    }
    return entries;
}

} // namespace ns3::coopcache
