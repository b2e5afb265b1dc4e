// SPDX-License-Identifier: GPL-2.0-only

#include "primal-dual.h"

#include "model/solver/parallel.h"

#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// An item's step, as a share of what one of its requests costs.
constexpr float STEP = 0.3F;

/// A copy takes part once its gain is this share of its price.
constexpr float NEAR = 0.97F;

/// A copy's step is no longer than if it served this share of what the object's copies do on
/// average.
constexpr float FLOOR = 0.5F;

/// Something that takes clamp(target - slope x price, 0, 1) times its weight.
struct Taker
{
    float target;
    float slope;
    float weight;
};

/// \return the least price that is not negative at which the takers fit the room, by Newton's
/// method within a bracket
float
FindPrice(const std::vector<Taker>& takers, double room, double price)
{
    double low = -1;
    double high = INFINITY;
    for (int round = 0; round < 60; ++round)
    {
        double excess = -room;
        double slope = 0;
        double highest = 0;
        for (const Taker& taker : takers)
        {
            const float amount = taker.target - taker.slope * static_cast<float>(price);
            excess += taker.weight * std::clamp(amount, 0.0F, 1.0F);
            slope += amount > 0 && amount < 1 ? taker.weight * taker.slope : 0;
            highest = round == 0 ? std::max<double>(highest, taker.target / taker.slope) : 0;
        }
        if (std::abs(excess) <= 1e-5 * (1 + room) || (excess < 0 && price == 0))
        {
            return price;
        }
        (excess > 0 ? low : high) = price;
        high = std::min(high, round == 0 ? highest : high);
        const double next = slope > 0 ? std::max(price + excess / slope, 0.0) : -1;
        price = next > low && next < high ? next : low < 0 ? 0 : (low + high) / 2;
        if (high - low <= 1e-6 * high)
        {
            break;
        }
    }
    return high;
}

} // namespace

PrimalDual::PrimalDual(const PackedProblem& packed, const Placement& placement)
    : m_packed(packed),
      m_prices{packed.ceilings,
               std::vector<float>(packed.caches),
               std::vector<float>(packed.items.size())},
      m_gains(packed.items.size() * packed.caches),
      m_steps(packed.items.size())
{
    const std::vector<CacheId> caches = IndexCaches(packed.problem);
    for (uint32_t index = 0; index < packed.items.size(); ++index)
    {
        const PackedProblem::Item& item = packed.items[index];
        float* least = &m_prices.clients[item.first];
        std::vector<float> second(least, least + item.count);
        for (const NodeId node : placement.GetHolders(item.object))
        {
            m_entries.push_back({index, caches[node], 1, 1});
            AddDelays(item.count,
                      packed.GetDelays(item, caches[node], GetScratch(0, item.count)),
                      least,
                      second.data());
        }
        for (uint32_t j = 0; j < item.count; ++j)
        {
            least[j] = second[j] < PackedProblem::UNSERVED ? (least[j] + second[j]) / 2 : least[j];
        }
    }
    IndexEntries();
    ForEachIndex(packed.threads,
                 packed.items.size(),
                 0.5 * packed.rates.size() * packed.caches,
                 [&](size_t index) {
                     packed.GetGains(index,
                                     &m_prices.clients[packed.items[index].first],
                                     &m_gains[index * packed.caches]);
                 });
    m_prices.caches = FindBestPrices();
    Survey(nullptr);
}

void
PrimalDual::IndexEntries()
{
    m_firsts.assign(m_packed.items.size() + 1, 0);
    m_byCache.assign(m_packed.caches, {});
    m_active.clear();
    m_operations = 0;
    for (uint32_t index = 0; index < m_entries.size(); ++index)
    {
        const Entry& entry = m_entries[index];
        if (m_firsts[entry.item + 1]++ == 0)
        {
            m_active.push_back(entry.item);
        }
        m_byCache[m_packed.isPooled ? 0 : entry.cache].push_back(index);
        m_operations += m_packed.items[entry.item].count + 50;
    }
    std::partial_sum(m_firsts.begin(), m_firsts.end(), m_firsts.begin());
}

void
PrimalDual::StepItem(size_t index, float pull)
{
    const PackedProblem::Item& item = m_packed.items[index];
    Entry* const entries = &m_entries[m_firsts[index]];
    const size_t count = m_firsts[index + 1] - m_firsts[index];
    const size_t room = m_packed.NeedsScratch(item) ? item.count : 0;
    float* scratch = GetScratch(0, count * room);
    thread_local std::vector<Supply> all;
    thread_local std::vector<Supply> supplies;
    all.clear();
    supplies.clear();
    float copies = 0;
    for (size_t k = 0; k < count; ++k)
    {
        all.push_back(
            {m_packed.GetDelays(item, entries[k].cache, scratch + k * room), entries[k].ahead});
        if (entries[k].ahead != 0)
        {
            supplies.push_back(all.back());
        }
        copies += entries[k].amount;
    }
    float* prices = &m_prices.clients[item.first];
    StepPrices(item.count,
               supplies.data(),
               supplies.size(),
               m_steps[index],
               &m_packed.ceilings[item.first],
               prices);

    const float leastRate = FLOOR * item.rate / std::max(copies, 1.0F);
    for (size_t k = 0; k < count; ++k)
    {
        Entry& entry = entries[k];
        const Worth worth =
            GetWorth(item.count, &m_packed.rates[item.first], prices, all[k].delays);
        entry.step = 1 / (m_steps[index] * std::max(worth.rate, leastRate));
        entry.target =
            entry.amount + entry.step * (worth.saving * (1 + pull * (entry.amount - 0.5F)) -
                                         m_packed.GetCopyCost(index, entry.cache));
    }
    if (item.maxCopies < m_packed.caches)
    {
        std::vector<Taker> takers;
        for (const Entry* entry = entries; entry != entries + count; ++entry)
        {
            takers.push_back({entry->target - entry->step * m_prices.caches[entry->cache] *
                                                  m_packed.GetWeight(item, entry->cache),
                              entry->step,
                              1});
        }
        m_prices.items[index] = FindPrice(takers, item.maxCopies, m_prices.items[index]);
        std::for_each(entries, entries + count, [&](Entry& entry) {
            entry.target -= entry.step * m_prices.items[index];
        });
    }
}

void
PrimalDual::FitCache(CacheId cache)
{
    thread_local std::vector<Taker> takers;
    takers.clear();
    for (const uint32_t index : m_byCache[cache])
    {
        const Entry& entry = m_entries[index];
        const float weight = m_packed.GetWeight(m_packed.items[entry.item], cache);
        takers.push_back({entry.target, entry.step * weight, weight});
    }
    float& price = m_prices.caches[cache];
    price = std::isinf(m_packed.rooms[cache]) ? 0 : FindPrice(takers, m_packed.rooms[cache], price);
    for (size_t k = 0; k < takers.size(); ++k)
    {
        Entry& entry = m_entries[m_byCache[cache][k]];
        const float amount = std::clamp(takers[k].target - takers[k].slope * price, 0.0F, 1.0F);
        entry.ahead = 2 * amount - entry.amount;
        entry.amount = amount;
    }
}

void
PrimalDual::Iterate(float pull)
{
    ForEachIndex(m_packed.threads, m_active.size(), m_operations, [&](size_t k) {
        StepItem(m_active[k], pull);
    });
    if (m_packed.isPooled)
    {
        FitCache(0);
        m_prices.caches.assign(m_packed.caches, float{m_prices.caches[0]});
        return;
    }
    ForEachIndex(m_packed.threads, m_packed.caches, 40.0 * m_entries.size(), [&](size_t cache) {
        FitCache(cache);
    });
}

std::vector<PrimalDual::Entry>
PrimalDual::ChooseEntries(size_t index)
{
    const PackedProblem::Item& item = m_packed.items[index];
    const float* prices = &m_prices.clients[item.first];
    float* gains = &m_gains[index * m_packed.caches];
    const bool isActive = m_firsts[index] < m_firsts[index + 1];
    if (isActive || m_hasNewCosts)
    {
        m_packed.GetGains(index, prices, gains);
    }
    std::vector<Entry> entries;
    std::copy_if(m_entries.begin() + m_firsts[index],
                 m_entries.begin() + m_firsts[index + 1],
                 std::back_inserter(entries),
                 [](const Entry& entry) { return entry.amount > 0 || entry.ahead != 0; });

    std::vector<std::pair<float, CacheId>> hopefuls;
    std::pair<float, CacheId> best{INFINITY, NO_CACHE};
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        const float price =
            m_prices.caches[cache] * m_packed.GetWeight(item, cache) + m_prices.items[index];
        best = std::min(best, {price - gains[cache], cache});
        if (gains[cache] > NEAR * price - (1 - NEAR) * std::min(m_packed.GetCopyCost(index, cache),
                                                                PackedProblem::UNSERVED) &&
            std::none_of(entries.begin(), entries.end(), [&](const Entry& entry) {
                return entry.cache == cache;
            }))
        {
            hopefuls.emplace_back(price - gains[cache], cache);
        }
    }
    // An item whose prices are not yet at their ceilings needs an entry, or they would stay.
    if (entries.empty() && hopefuls.empty() && isActive && best.first < INFINITY &&
        !std::equal(prices, prices + item.count, &m_packed.ceilings[item.first]))
    {
        hopefuls.push_back(best);
    }
    const auto last = hopefuls.begin() + std::min(hopefuls.size(), 4 + entries.size());
    std::partial_sort(hopefuls.begin(), last, hopefuls.end());
    std::for_each(hopefuls.begin(), last, [&](const auto& hopeful) {
        entries.push_back({static_cast<uint32_t>(index), hopeful.second, 0, 0});
    });

    if (!entries.empty())
    {
        const float* rates = &m_packed.rates[item.first];
        m_steps[index] =
            STEP *
            (std::inner_product(rates, rates + item.count, prices, 0.0F) / item.rate + 0.01F);
    }
    return entries;
}

float
PrimalDual::FindBestPrice(CacheId cache) const
{
    std::vector<std::pair<float, float>> offers; // gain for a unit of room, and weight
    for (const uint32_t index : m_byCache[cache])
    {
        const uint32_t item = m_entries[index].item;
        const float weight = m_packed.GetWeight(m_packed.items[item], cache);
        offers.emplace_back((m_gains[size_t{item} * m_packed.caches + m_entries[index].cache] -
                             m_prices.items[item]) /
                                weight,
                            weight);
    }
    std::sort(offers.rbegin(), offers.rend());
    double room = m_packed.rooms[cache];
    for (const auto& [gain, weight] : offers)
    {
        if ((room -= weight) <= 0)
        {
            return std::max(gain, 0.0F);
        }
    }
    return m_prices.caches[cache];
}

std::vector<float>
PrimalDual::FindBestPrices() const
{
    std::vector<float> prices(m_packed.caches);
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        prices[cache] = m_packed.isPooled && cache > 0 ? prices[0] : FindBestPrice(cache);
    }
    return prices;
}

double
PrimalDual::Survey(Prices* prices)
{
    const size_t items = m_packed.items.size();
    std::vector<std::vector<Entry>> chosen(items);
    const double scan = 4.0 * items * m_packed.caches;
    ForEachIndex(m_packed.threads,
                 items,
                 scan + 0.3 * (m_hasNewCosts ? items : m_active.size()) * m_packed.stride *
                            m_packed.caches,
                 [&](size_t index) { chosen[index] = ChooseEntries(index); });
    m_hasNewCosts = false;
    m_entries.clear();
    for (const std::vector<Entry>& entries : chosen)
    {
        m_entries.insert(m_entries.end(), entries.begin(), entries.end());
    }
    IndexEntries();
    if (!prices)
    {
        return 0;
    }

    prices->items = m_prices.items;
    prices->caches = FindBestPrices();
    double bound = 0;
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        const float price = prices->caches[cache];
        bound -= price > 0 ? price * m_packed.rooms[cache] : 0;
    }
    const std::vector<float> none(m_packed.stride);
    std::vector<double> terms(items);
    ForEachIndex(m_packed.threads, items, scan, [&](size_t index) {
        const PackedProblem::Item& item = m_packed.items[index];
        double term = GetSaving(item.count,
                                &m_packed.rates[item.first],
                                &m_prices.clients[item.first],
                                none.data()) -
                      1.0 * prices->items[index] * item.maxCopies;
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            term -= std::max(m_gains[index * m_packed.caches + cache] -
                                 prices->caches[cache] * m_packed.GetWeight(item, cache) -
                                 prices->items[index],
                             0.0F);
        }
        terms[index] = term;
    });
    return std::accumulate(terms.begin(), terms.end(), bound) * m_packed.costUnit;
}

void
PrimalDual::FollowNewCosts()
{
    m_hasNewCosts = true;
    ForEachIndex(m_packed.threads, m_packed.items.size(), m_packed.rates.size(), [&](size_t index) {
        const PackedProblem::Item& item = m_packed.items[index];
        const bool isActive = m_firsts[index] < m_firsts[index + 1];
        for (size_t j = item.first; j < item.first + item.count; ++j)
        {
            m_prices.clients[j] = isActive ? std::min(m_prices.clients[j], m_packed.ceilings[j])
                                           : m_packed.ceilings[j];
        }
    });
}

const std::vector<float>&
PrimalDual::GetClientPrices() const
{
    return m_prices.clients;
}

const std::vector<PrimalDual::Entry>&
PrimalDual::GetEntries() const
{
    return m_entries;
}

} // namespace ns3::coopcache
