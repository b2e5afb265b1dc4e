// SPDX-License-Identifier: GPL-2.0-only

#include "primal-dual.h"

#include "model/base/parallel.h"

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

/// A copy's step is no longer than if it served this many times what the object's copies do on
/// average.
constexpr float USUAL_FLOOR = 0.5F;

/// The same where many delays are equal, as in a tree. With longer steps, prices and copies circle
/// there for ever.
constexpr float FLOOR_WITH_TIES = 2;

/// How fast a copy's share in its update tree follows the tree. At once, the copies would chase
/// their own tree.
constexpr float SHARE_STEP = 0.3F;

/// A closed site keeps this much of a cache, so that its best copies stay in the running.
constexpr double AJAR = 1e-4;

/// Something that takes clamp(target - slope x price, 0, most) times its weight.
struct Taker
{
    float target;
    float slope;
    float weight;
};

/// \return the least price that is not negative at which the takers fit the room, by Newton's
/// method within a bracket
float
FindPrice(const std::vector<Taker>& takers, double room, double price, float most = 1)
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
            excess += taker.weight * std::clamp(amount, 0.0F, most);
            slope += amount > 0 && amount < most ? taker.weight * taker.slope : 0;
            highest = round == 0 ? std::max<double>(highest, taker.target / taker.slope) : 0;
        }
        if (std::abs(excess) <= 1e-5 * (most + room) || (excess < 0 && price == 0))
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

/// \return whether a cache's delay to a client is typically the same as to many others
bool
HasManyTies(const PackedProblem& packed)
{
    constexpr size_t many = 10;
    constexpr size_t samples = 32;
    size_t distinct = 0;
    for (size_t sample = 0; sample < samples && packed.caches > 0; ++sample)
    {
        const NodeId node = packed.problem.caches[sample * packed.caches / samples].node;
        std::set<float> delays;
        for (const NodeId client : packed.clients)
        {
            delays.insert(packed.problem.delays(client, node));
        }
        distinct += delays.size();
    }
    return packed.clients.size() * samples >= many * distinct;
}

} // namespace

PrimalDual::PrimalDual(const PackedProblem& packed, const Placement& placement)
    : m_packed(packed),
      m_floor(HasManyTies(packed) ? FLOOR_WITH_TIES : USUAL_FLOOR),
      m_prices{packed.ceilings,
               std::vector<float>(packed.caches),
               std::vector<float>(packed.items.size())},
      m_gains(packed.items.size() * packed.caches),
      m_steps(packed.items.size()),
      m_openings(packed.caches,
                 packed.variant.opening == ProgramVariant::FIXED ? std::pair(1.0, 0.0)
                                                                 : std::pair(0.5, 0.25))
{
    m_prices.updates.resize(packed.trees ? m_gains.size() : 0);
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
        // A client that its origin cannot serve starts at a moderate price, and needs an entry to
        // move it.
        const bool isLimited = packed.problem.catalog[item.object].maxLatencyMs.has_value();
        bool isLowered = false;
        for (uint32_t j = 0; j < item.count; ++j)
        {
            least[j] = second[j] < PackedProblem::UNSERVED && !isLimited
                           ? (least[j] + second[j]) / 2
                           : least[j];
            if (least[j] >= (isLimited ? 10 : PackedProblem::UNSERVED))
            {
                least[j] = 1;
                isLowered = true;
            }
        }
        if (isLowered && placement.GetHolders(item.object).empty())
        {
            m_entries.push_back({index, 0, 0, 0});
        }
    }
    IndexEntries();
    ForEachIndex(packed.threads,
                 packed.items.size(),
                 0.5 * packed.rates.size() * packed.caches,
                 [&](size_t index) { RenewGains(index); });
    m_prices.caches = FindBestPrices();
    Survey(nullptr);
}

void
PrimalDual::RenewGains(size_t index)
{
    const PackedProblem::Item& item = m_packed.items[index];
    float* gains = &m_gains[index * m_packed.caches];
    m_packed.GetGains(index, &m_prices.clients[item.first], gains);
    const double weight = m_packed.GetTreeWeight(index);
    if (weight == 0)
    {
        return;
    }
    std::vector<std::pair<CacheId, double>> amounts;
    for (size_t k = m_firsts[index]; k < m_firsts[index + 1]; ++k)
    {
        if (m_entries[k].amount > 0.01F)
        {
            amounts.emplace_back(m_entries[k].cache, m_entries[k].amount);
        }
    }
    const std::vector<double> lengths =
        m_packed.trees->Grow(item.object, amounts).GetSharedLengths();
    const Problem& problem = m_packed.problem;
    const NodeId writer = problem.GetWriter(item.object);
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        const NodeId node = problem.caches[cache].node;
        const float now =
            std::min<double>(weight * std::min(lengths[node], problem.delays(node, writer)),
                             PackedProblem::UNSERVED);
        float& share = m_prices.updates[index * m_packed.caches + cache];
        share = share == 0 ? now : share + SHARE_STEP * (now - share);
        gains[cache] -= share;
    }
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

    const float leastRate = m_floor * item.rate / std::max(copies, 1.0F);
    for (size_t k = 0; k < count; ++k)
    {
        Entry& entry = entries[k];
        const Worth worth =
            GetWorth(item.count, &m_packed.rates[item.first], prices, all[k].delays);
        entry.step = 1 / (m_steps[index] * std::max(worth.rate, leastRate));
        entry.target =
            entry.amount +
            entry.step *
                (worth.saving * (1 + pull * (entry.amount - 0.5F)) -
                 m_packed.GetCopyCost(index, entry.cache) -
                 (m_packed.trees ? m_prices.updates[index * m_packed.caches + entry.cache] : 0));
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
    auto& [opened, reach] = m_openings[cache];
    const double room = m_packed.rooms[cache] * (1 - m_margin);
    float most = 1;
    const auto fit = [&, &opened = opened] {
        most = std::min(opened, 1.0);
        price = opened == 0        ? PackedProblem::UNSERVED
                : std::isinf(room) ? 0
                                   : FindPrice(takers, room * opened, price, most);
    };
    if (reach > 0)
    {
        // Bisection near the last number of caches, for where one more would earn just what it
        // costs.
        const double before = opened;
        double low = std::max(opened - reach, AJAR);
        double high =
            std::min<double>(opened + reach,
                             m_packed.variant.opening == ProgramVariant::ONCE ? 1 : INFINITY);
        for (int round = 0; round < 4; ++round)
        {
            opened = (low + high) / 2;
            fit();
            double earned = price > 0 ? price * room : 0;
            for (size_t k = 0; opened < 1 && k < takers.size(); ++k)
            {
                earned += std::max(takers[k].target - takers[k].slope * price - most, 0.0F) *
                          takers[k].weight / takers[k].slope;
            }
            (earned > m_packed.GetNetOpenCost(cache) ? low : high) = opened;
        }
        opened = low == AJAR ? low : high == 1 ? high : (low + high) / 2;
        reach = std::max(3 * std::abs(opened - before), std::max(reach / 2, AJAR));
    }
    fit();
    for (size_t k = 0; k < takers.size(); ++k)
    {
        Entry& entry = m_entries[m_byCache[cache][k]];
        const float amount = std::clamp(takers[k].target - takers[k].slope * price, 0.0F, most);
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
    const float* gains = &m_gains[index * m_packed.caches];
    const bool isActive = m_firsts[index] < m_firsts[index + 1];
    if (isActive || m_hasNewCosts)
    {
        RenewGains(index);
    }
    std::vector<Entry> entries;
    std::copy_if(
        m_entries.begin() + m_firsts[index],
        m_entries.begin() + m_firsts[index + 1],
        std::back_inserter(entries),
        [&](const Entry& entry) { return m_keepsEntries || entry.amount > 0 || entry.ahead != 0; });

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
        if (m_packed.variant.opening == ProgramVariant::REPEATED)
        {
            // At a higher price, each further cache would earn more than it costs.
            prices[cache] = std::clamp<float>(m_packed.GetNetOpenCost(cache) /
                                                  m_packed.rooms[cache] * (1 - 1e-6),
                                              0,
                                              prices[cache]);
        }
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
    // The parts do not depend on the threads, so neither does the rounding error of the sums.
    constexpr size_t parts = 16;
    const std::vector<float> none(m_packed.stride);
    std::vector<double> incomes(parts);
    std::vector<std::vector<double>> profits(parts, std::vector<double>(m_packed.caches));
    ForEachIndex(m_packed.threads, parts, scan, [&](size_t part) {
        for (size_t index = items * part / parts; index < items * (part + 1) / parts; ++index)
        {
            const PackedProblem::Item& item = m_packed.items[index];
            incomes[part] += GetSaving(item.count,
                                       &m_packed.rates[item.first],
                                       &m_prices.clients[item.first],
                                       none.data()) -
                             1.0 * prices->items[index] * item.maxCopies;
            for (CacheId cache = 0; cache < m_packed.caches; ++cache)
            {
                profits[part][cache] +=
                    std::max(m_gains[index * m_packed.caches + cache] -
                                 prices->caches[cache] * m_packed.GetWeight(item, cache) -
                                 prices->items[index],
                             0.0F);
            }
        }
    });
    for (size_t part = 1; part < parts; ++part)
    {
        std::transform(profits[0].begin(),
                       profits[0].end(),
                       profits[part].begin(),
                       profits[0].begin(),
                       std::plus<>());
    }
    return m_packed.outsideCost +
           m_packed.costUnit * (std::accumulate(incomes.begin(), incomes.end(), 0.0) -
                                m_packed.AddUpCaches(prices->caches, profits[0]));
}

void
PrimalDual::SetMargin(double margin)
{
    m_margin = margin;
}

double
PrimalDual::GetOpened(CacheId cache) const
{
    return m_openings[cache].first;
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

void
PrimalDual::Complete(Prices& prices) const
{
    prices.clients = m_prices.clients;
    prices.updates = m_prices.updates;
}

void
PrimalDual::Steady()
{
    m_keepsEntries = true;
    m_floor = FLOOR_WITH_TIES;
}

void
PrimalDual::FixOpening(CacheId cache, bool isOpen)
{
    m_openings[cache] = {isOpen ? 1 : 0, 0};
}

const std::vector<PrimalDual::Entry>&
PrimalDual::GetEntries() const
{
    return m_entries;
}

} // namespace ns3::coopcache
