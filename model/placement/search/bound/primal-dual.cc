// SPDX-License-Identifier: GPL-2.0-only

#include "primal-dual.h"

#include "model/base/parallel.h"
#include "model/solver/line-search.h"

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

/// The number of iterations between two surveys.
constexpr int ITERATIONS = 10;

/// A closed site keeps this much of a cache, so that its best copies stay in the running.
constexpr double AJAR = 1e-4;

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
        for (const NodeId client : packed.model.clients)
        {
            delays.insert(packed.problem.delays(client, node));
        }
        distinct += delays.size();
    }
    return packed.model.clients.size() * samples >= many * distinct;
}

} // namespace

PrimalDual::PrimalDual(PackedProblem& packed, const Placement& placement)
    : m_packed(packed),
      m_version(packed.version),
      m_floor(HasManyTies(packed) ? FLOOR_WITH_TIES : USUAL_FLOOR),
      m_prices{packed.ceilings,
               std::vector<float>(packed.caches),
               std::vector<float>(packed.items.size()),
               packed.terms},
      m_gains(packed.items.size() * packed.caches),
      m_steps(packed.items.size()),
      m_openings(packed.caches,
                 packed.model.goal.opening == Goal::FIXED ? std::pair(1.0, 0.0)
                                                          : std::pair(0.5, 0.25))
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
        // A client that its origin cannot serve starts at a moderate price, and needs an entry to
        // move it.
        const bool isLimited = packed.IsRestricted(item);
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
    for (const auto& term : m_prices.terms.all)
    {
        term->StepCopies(index,
                         m_entries.data() + m_firsts[index],
                         m_entries.data() + m_firsts[index + 1]);
        if (const float* prices = term->PriceCopies(index))
        {
            std::transform(gains, gains + m_packed.caches, prices, gains, std::minus<>());
        }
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
        const CopyFraction& entry = m_entries[index];
        if (m_firsts[entry.item + 1]++ == 0)
        {
            m_active.push_back(entry.item);
        }
        m_byCache[entry.cache].push_back(index);
        m_operations += m_packed.items[entry.item].count + 50;
    }
    std::partial_sum(m_firsts.begin(), m_firsts.end(), m_firsts.begin());
}

void
PrimalDual::StepItem(size_t index, float pull)
{
    const PackedProblem::Item& item = m_packed.items[index];
    CopyFraction* const entries = &m_entries[m_firsts[index]];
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
    const float* ceilings = &m_packed.ceilings[item.first];
    StepPrices(item.count, supplies.data(), supplies.size(), m_steps[index], ceilings, prices);

    const float leastRate = m_floor * item.rate / std::max(copies, 1.0F);
    const float common = m_prices.terms.PriceSize(item.size);
    std::array<Worth, ROWS> worths{};
    for (size_t k = 0; k < count; ++k)
    {
        if (k % ROWS == 0)
        {
            DelayRows rows;
            for (size_t row = 0; row < ROWS; ++row)
            {
                rows[row] = all[std::min(k + row, count - 1)].delays;
            }
            worths = GetWorths(item.count, &m_packed.rates[item.first], prices, rows);
        }
        CopyFraction& entry = entries[k];
        const Worth& worth = worths[k % ROWS];
        float gain = worth.saving * (1 + pull * (entry.amount - 0.5F)) -
                     m_packed.GetCopyCost(index, entry.cache) - common;
        for (const auto& term : m_prices.terms.all)
        {
            const float* own = term->PriceCopies(index);
            gain -= own ? own[entry.cache] : 0;
        }
        entry.step = 1 / (m_steps[index] * std::max(worth.rate, leastRate));
        entry.target = entry.amount + entry.step * gain;
    }

    if (item.maxCopies < m_packed.caches)
    {
        std::vector<Taker> takers;
        for (const CopyFraction* entry = entries; entry != entries + count; ++entry)
        {
            takers.push_back({entry->target - entry->step * m_prices.caches[entry->cache] *
                                                  m_packed.GetWeight(item, entry->cache),
                              entry->step,
                              1});
        }
        m_prices.items[index] = FindPrice(takers, item.maxCopies, m_prices.items[index]);
        std::for_each(entries, entries + count, [&](CopyFraction& entry) {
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
        const CopyFraction& entry = m_entries[index];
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
        double cost = m_packed.GetNetOpenCost(cache);
        for (const auto& term : m_prices.terms.all)
        {
            cost += term->PriceSite(cache);
        }
        const double before = opened;
        double low = std::max(opened - reach, AJAR);
        double high = std::min<double>(opened + reach,
                                       m_packed.model.goal.opening == Goal::ONCE ? 1 : INFINITY);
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
            (earned > cost ? low : high) = opened;
        }
        opened = low == AJAR ? low : high == 1 ? high : (low + high) / 2;
        reach = std::max(3 * std::abs(opened - before), std::max(reach / 2, AJAR));
    }
    fit();
    for (size_t k = 0; k < takers.size(); ++k)
    {
        CopyFraction& entry = m_entries[m_byCache[cache][k]];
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
    for (const auto& term : m_prices.terms.all)
    {
        term->StepSizes(*this, m_entries);
    }
    ForEachIndex(m_packed.threads, m_packed.caches, 40.0 * m_entries.size(), [&](size_t cache) {
        FitCache(cache);
    });
}

void
PrimalDual::Advance(float pull, SearchState& state, bool holdsPrices)
{
    if (holdsPrices || m_version != m_packed.version)
    {
        FollowTerms();
    }
    for (int iteration = 0; iteration < ITERATIONS && !state.ShouldStop(); ++iteration)
    {
        // A dive needs the prices of requests only to follow its copies, and their steps are slow.
        const bool steps =
            !holdsPrices && (iteration == 0 || (pull == 0 && iteration == ITERATIONS / 2));
        bool isChanged = false;
        for (const auto& term : m_prices.terms.all)
        {
            isChanged = (steps && term->StepRequests(*this)) || isChanged;
        }
        if (isChanged)
        {
            FollowTerms();
        }
        Iterate(pull);
    }
}

std::vector<CopyFraction>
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
    std::vector<CopyFraction> entries;
    std::copy_if(m_entries.begin() + m_firsts[index],
                 m_entries.begin() + m_firsts[index + 1],
                 std::back_inserter(entries),
                 [&](const CopyFraction& entry) {
                     return m_keepsEntries || entry.amount > 0 || entry.ahead != 0;
                 });

    std::vector<std::pair<float, CacheId>> hopefuls;
    std::pair<float, CacheId> best{INFINITY, NO_CACHE};
    const float common = m_prices.GetItemPrice(m_packed, index);
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        const float price = m_prices.caches[cache] * m_packed.GetWeight(item, cache) + common;
        best = std::min(best, {price - gains[cache], cache});
        if (gains[cache] > NEAR * price - (1 - NEAR) * std::min(m_packed.GetCopyCost(index, cache),
                                                                PackedProblem::UNSERVED) &&
            std::none_of(entries.begin(), entries.end(), [&](const CopyFraction& entry) {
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
                             m_prices.GetItemPrice(m_packed, item)) /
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
        prices[cache] = FindBestPrice(cache);
        if (m_packed.model.goal.opening == Goal::REPEATED)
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
    std::vector<std::vector<CopyFraction>> chosen(items);
    const double scan = 4.0 * items * m_packed.caches;
    ForEachIndex(m_packed.threads,
                 items,
                 scan + 0.3 * (m_hasNewCosts ? items : m_active.size()) * m_packed.stride *
                            m_packed.caches,
                 [&](size_t index) { chosen[index] = ChooseEntries(index); });
    m_hasNewCosts = false;
    m_entries.clear();
    for (const std::vector<CopyFraction>& entries : chosen)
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
            const float common = m_prices.GetItemPrice(m_packed, index);
            for (CacheId cache = 0; cache < m_packed.caches; ++cache)
            {
                profits[part][cache] +=
                    std::max(m_gains[index * m_packed.caches + cache] -
                                 prices->caches[cache] * m_packed.GetWeight(item, cache) - common,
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
    return m_lastBound = m_prices.GetCommonPart(m_packed) +
                         m_packed.costUnit * (std::accumulate(incomes.begin(), incomes.end(), 0.0) -
                                              m_packed.AddUpCaches(prices->caches, profits[0]));
}

void
PrimalDual::SetMargin(double margin)
{
    m_margin = margin;
}

void
PrimalDual::FollowTerms()
{
    m_packed.Reprice(m_prices.terms);
    if (std::exchange(m_version, m_packed.version) == m_packed.version)
    {
        return;
    }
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
    prices.terms = m_prices.terms;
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
    m_fractional = m_fractional.empty() ? m_openings : m_fractional;
    m_openings[cache] = {isOpen ? 1 : 0, 0};
}

double
PrimalDual::GetFractionalOpening(CacheId cache) const
{
    return (m_fractional.empty() ? m_openings : m_fractional)[cache].first;
}

std::array<Floats, 2>
PrimalDual::FindTraffic() const
{
    std::array<Floats, 2> traffic;
    traffic.fill(Floats(m_packed.model.servers.size() * m_packed.stride));
    for (const uint32_t index : m_active)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        const size_t count = m_firsts[index + 1] - m_firsts[index];
        float* scratch = GetScratch(0, count * item.count);
        float* shares = GetScratch(1, (count + 1) * item.count);
        std::vector<Supply> supplies;
        std::vector<uint32_t> servers;
        for (size_t k = 0; k < count; ++k)
        {
            if (const CopyFraction& entry = m_entries[m_firsts[index] + k]; entry.amount > 1e-4F)
            {
                supplies.push_back({m_packed.GetDelays(item, entry.cache, scratch + k * item.count),
                                    entry.amount});
                servers.push_back(entry.cache);
            }
        }
        servers.resize(servers.size() + (item.origin == CostModel::NO_SERVER ? 0 : 1), item.origin);
        // The clients' prices lag behind the fractions. Each long step takes them one delay nearer.
        float* prices = GetScratch(2, item.count);
        const float* ceilings = &m_packed.ceilings[item.first];
        std::copy_n(&m_prices.clients[item.first], item.count, prices);
        for (int step = 0; step < 3; ++step)
        {
            StepPrices(item.count, supplies.data(), supplies.size(), 1e4, ceilings, prices);
        }
        DivideRates(item.count, supplies, &m_packed.rates[item.first], prices, ceilings, shares);
        for (size_t k = 0; k < 2 * servers.size(); ++k)
        {
            float* sums = &traffic[k % 2][servers[k / 2] * m_packed.stride];
            const float* row = shares + k / 2 * item.count;
            const float weight =
                m_packed.rateUnit *
                item.factors[k % 2 == 0 ? TransferModel::REQUEST : TransferModel::BYTES];
            AddWeighted(item.clients.empty() ? item.count : 0, sums, weight, row, sums);
            for (size_t j = 0; j < item.clients.size(); ++j)
            {
                sums[item.clients[j]] += weight * row[j];
            }
        }
    }
    return traffic;
}

} // namespace ns3::coopcache
