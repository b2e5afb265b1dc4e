// SPDX-License-Identifier: GPL-2.0-only

// The changes of LocalSearch within one cache.

#include "local-search.h"
#include "model/placement/search/bound/certificate.h"

namespace ns3::coopcache
{

namespace
{

/// A change must gain this share of what it moves, so that rounding error cannot lead in circles.
constexpr float MARGIN = 1e-5F;

} // namespace

std::vector<std::pair<float, uint32_t>>
LocalSearch::RankCopies(CacheId cache) const
{
    std::vector<std::pair<float, uint32_t>> ranked;
    for (const uint32_t index : m_contents[cache])
    {
        const auto held = std::find_if(m_held[index].begin(),
                                       m_held[index].end(),
                                       [&](const Held& copy) { return copy.cache == cache; });
        ranked.emplace_back(held->loss / m_packed.GetWeight(m_packed.items[index], cache), index);
    }
    std::sort(ranked.begin(), ranked.end());
    return ranked;
}

bool
LocalSearch::Exchange(CacheId cache,
                      const std::vector<uint32_t>& removed,
                      std::optional<uint32_t> added,
                      const Referee& referee)
{
    std::vector<uint32_t> items(added ? 1 : 0, added.value_or(0));
    items.insert(items.end(), removed.begin(), removed.end());
    const auto getCost = [&] {
        double cost = IsUsed(cache) ? m_packed.model.siteCosts[cache] : 0;
        for (size_t k = 0; referee && k < items.size(); ++k)
        {
            cost += m_packed.costUnit * CostCopies(items[k]);
        }
        return cost;
    };
    const double before = getCost();
    std::for_each(items.rbegin(), items.rend(), [&](uint32_t index) {
        Change(index, cache, index == added);
    });
    const bool stays = !referee || referee(items, getCost() - before);
    for (const uint32_t index : items)
    {
        if (!stays)
        {
            Change(index, cache, index != added);
        }
        if (stays || index != added)
        {
            Judge(index);
        }
    }
    return stays;
}

bool
LocalSearch::TryExchange(size_t index, CacheId cache, const Referee& referee)
{
    const PackedProblem::Item& item = m_packed.items[index];
    const float gain = m_gains[index * m_packed.caches + cache];
    float left = gain * (1 - MARGIN);
    std::vector<uint32_t> evicted;
    for (const auto& [density, other] : RankCopies(cache))
    {
        const float loss = density * m_packed.GetWeight(m_packed.items[other], cache);
        if (m_room.Fits(cache, item.object) || density * m_packed.GetWeight(item, cache) >= gain)
        {
            break;
        }
        if (loss < left && other != index && !IsLast(other))
        {
            left -= loss;
            m_room.Remove(cache, m_packed.items[evicted.emplace_back(other)].object);
        }
    }
    const bool fits = m_room.Fits(cache, item.object);
    for (const uint32_t other : evicted)
    {
        m_room.Add(cache, m_packed.items[other].object);
    }
    return fits && Exchange(cache, evicted, index, referee);
}

void
LocalSearch::ExchangeInCaches(const Referee& referee)
{
    // Without a referee, Fill() uses the free capacity.
    const auto getThreshold = [&](CacheId cache) {
        return referee && m_room.GetFree(cache) >= m_packed.leastWeights[cache] ? 0
               : m_contents[cache].empty()                                      ? INFINITY
                                           : std::max(RankCopies(cache)[0].first, 0.0F);
    };
    std::vector<float> thresholds;
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        thresholds.push_back(getThreshold(cache));
    }
    for (uint32_t index = 0; index < m_held.size() && (index % 64 != 0 || !m_stop()); ++index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        const auto worst =
            std::min_element(m_held[index].begin(),
                             m_held[index].end(),
                             [](const Held& a, const Held& b) { return a.loss < b.loss; });
        if (worst != m_held[index].end() && worst->loss <= 0 && !IsLast(index))
        {
            Exchange(worst->cache, {index}, std::nullopt, referee);
        }
        Offer best{0, item.object};
        for (CacheId cache = 0; m_held[index].size() < item.maxCopies && cache < m_packed.caches;
             ++cache)
        {
            const float profit = m_gains[size_t{index} * m_packed.caches + cache] -
                                 thresholds[cache] * m_packed.GetWeight(item, cache);
            if (profit > best.gain)
            {
                best = {profit, item.object, cache};
            }
        }
        if (best.cache != NO_CACHE && TryExchange(index, best.cache, referee))
        {
            thresholds[best.cache] = getThreshold(best.cache);
        }
    }
}

void
LocalSearch::Repack(CacheId cache)
{
    std::vector<KnapsackItem> offers;
    std::vector<bool> isHeld(m_held.size());
    uint64_t space = m_room.GetFree(cache);
    double present = 0;
    float threshold = INFINITY;
    for (const auto& [density, index] : RankCopies(cache))
    {
        isHeld[index] = true;
        if (density > 0 && !IsLast(index))
        {
            offers.push_back(MakeOffer(m_packed,
                                       index,
                                       cache,
                                       density * m_packed.GetWeight(m_packed.items[index], cache)));
            space += offers.back().weight;
            present += offers.back().value;
            threshold = std::min(threshold, density / 2);
        }
    }
    for (uint32_t index = 0; index < m_held.size(); ++index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        const float gain = m_gains[size_t{index} * m_packed.caches + cache];
        if (gain > threshold * m_packed.GetWeight(item, cache) && !isHeld[index] &&
            m_held[index].size() < item.maxCopies)
        {
            offers.push_back(MakeOffer(m_packed, index, cache, gain));
        }
    }
    BoundKnapsack(offers, space, 0);
    double value = 0;
    double spent = 0; // of the budget, beyond what is spent now
    for (const KnapsackItem& offer : offers)
    {
        const uint64_t size = m_packed.problem.catalog[m_packed.items[offer.id].object].size;
        value += offer.share == 1 ? offer.value : 0;
        spent += ((offer.share == 1 ? 1.0 : 0.0) - (isHeld[offer.id] ? 1 : 0)) *
                 m_packed.problem.budget.GetWeight(size);
    }
    if (value <= present * (1 + 1e-9) || spent > m_room.GetFreeBudget())
    {
        return;
    }
    for (const bool isAdded : {false, true})
    {
        for (const KnapsackItem& offer : offers)
        {
            if ((offer.share == 1) == isAdded && isHeld[offer.id] != isAdded)
            {
                Change(offer.id, cache, isAdded);
                Judge(offer.id);
            }
        }
    }
}

} // namespace ns3::coopcache
