// SPDX-License-Identifier: GPL-2.0-only

#include "local-search.h"

#include "model/base/parallel.h"
#include "model/placement/search/bound/certificate.h"

#include <cmath>
#include <numeric>
#include <queue>

namespace ns3::coopcache
{

namespace
{

/// A change must gain this share of what it moves, so that rounding error cannot lead in circles.
constexpr float MARGIN = 1e-5F;

} // namespace

LocalSearch::LocalSearch(const PackedProblem& packed, Stop stop)
    : m_packed(packed),
      m_stop(std::move(stop)),
      m_room(packed.problem),
      m_held(packed.items.size()),
      m_contents(packed.caches),
      m_costs(packed.items.size()),
      m_gains(packed.items.size() * packed.caches)
{
    ForEachIndex(packed.threads,
                 m_held.size(),
                 0.5 * packed.rates.size() * packed.caches,
                 [&](size_t index) { Judge(index); });
}

void
LocalSearch::Set(Room room)
{
    const std::vector<CacheId> caches = IndexCaches(m_packed.problem);
    std::vector<size_t> changed;
    m_contents.assign(m_packed.caches, {});
    for (size_t index = 0; index < m_held.size(); ++index)
    {
        const ObjectId object = m_packed.items[index].object;
        const std::vector<NodeId>& holders = room.GetPlacement().GetHolders(object);
        if (holders != m_room.GetPlacement().GetHolders(object))
        {
            changed.push_back(index);
            m_held[index].clear();
            std::for_each(holders.begin(), holders.end(), [&](NodeId node) {
                m_held[index].push_back({caches[node], 0});
            });
        }
        std::for_each(holders.begin(), holders.end(), [&](NodeId node) {
            m_contents[caches[node]].push_back(index);
        });
    }
    m_room = std::move(room);
    ForEachIndex(m_packed.threads,
                 changed.size(),
                 0.5 * changed.size() * m_packed.stride * m_packed.caches,
                 [&](size_t k) { Judge(changed[k]); });
}

void
LocalSearch::FindDelays(size_t index, CacheId without, float* least, float* second) const
{
    const PackedProblem::Item& item = m_packed.items[index];
    std::copy_n(&m_packed.ceilings[item.first], item.count, least);
    std::copy_n(least, item.count, second);
    for (const Held& held : m_held[index])
    {
        if (held.cache != without)
        {
            AddDelays(item.count,
                      m_packed.GetDelays(item, held.cache, GetScratch(0, item.count)),
                      least,
                      second);
        }
    }
}

void
LocalSearch::Judge(size_t index)
{
    const PackedProblem::Item& item = m_packed.items[index];
    const float* rates = &m_packed.rates[item.first];
    float* least = GetScratch(1, item.count);
    float* second = GetScratch(2, item.count);
    FindDelays(index, NO_CACHE, least, second);
    m_costs[index] = std::inner_product(rates, rates + item.count, least, 0.0);
    m_packed.GetGains(index, least, m_gains.data() + index * m_packed.caches);
    for (Held& held : m_held[index])
    {
        // Only the clients that it is nearest to have a second least delay above its own.
        const float cost = m_packed.GetCopyCost(index, held.cache);
        held.loss = GetSaving(item.count,
                              rates,
                              second,
                              m_packed.GetDelays(item, held.cache, GetScratch(0, item.count))) -
                    cost;
        m_costs[index] += cost;
    }
    if (const double weight = m_packed.GetTreeWeight(index); weight > 0)
    {
        const std::vector<CacheSite>& sites = m_packed.problem.caches;
        const UpdateTree tree = GrowTree(index, NO_CACHE);
        m_costs[index] += weight * tree.GetLength();
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            m_gains[index * m_packed.caches + cache] -= weight * tree.distances[sites[cache].node];
        }
        for (Held& held : m_held[index])
        {
            held.loss -= weight * tree.GetOwnLength(sites[held.cache].node);
        }
    }
}

UpdateTree
LocalSearch::GrowTree(size_t index, CacheId without) const
{
    std::vector<std::pair<CacheId, double>> amounts;
    for (const Held& held : m_held[index])
    {
        if (held.cache != without)
        {
            amounts.emplace_back(held.cache, 1);
        }
    }
    std::sort(amounts.begin(),
              amounts.end()); // so that ties do not depend on the order of the changes
    return m_packed.trees->Grow(m_packed.items[index].object, amounts);
}

void
LocalSearch::Change(size_t index, CacheId cache, bool isAdded)
{
    std::vector<Held>& held = m_held[index];
    std::vector<uint32_t>& content = m_contents[cache];
    if (isAdded)
    {
        m_room.Add(cache, m_packed.items[index].object);
        held.push_back({cache, 0});
        content.push_back(index);
        return;
    }
    m_room.Remove(cache, m_packed.items[index].object);
    held.erase(std::find_if(held.begin(), held.end(), [&](const Held& copy) {
        return copy.cache == cache;
    }));
    content.erase(std::find(content.begin(), content.end(), index));
}

void
LocalSearch::Fill()
{
    const bool perByte =
        std::count(m_packed.countsBytes.begin(), m_packed.countsBytes.end(), true) > 0 ||
        m_packed.problem.budget.inBytes;
    std::vector<CacheId> open(m_packed.caches);
    std::iota(open.begin(), open.end(), 0);
    const auto closeFull = [&] {
        open.erase(std::remove_if(open.begin(),
                                  open.end(),
                                  [&](CacheId cache) {
                                      return m_room.GetFree(cache) < m_packed.leastWeights[cache];
                                  }),
                   open.end());
    };
    const auto findBest = [&](uint32_t index) {
        Offer best{0, index};
        for (const CacheId cache : open)
        {
            const float gain = m_gains[size_t{index} * m_packed.caches + cache] /
                               (perByte ? m_packed.items[index].size : 1);
            best = gain > best.gain && m_room.Fits(cache, m_packed.items[index].object)
                       ? Offer{gain, index, cache}
                       : best;
        }
        return best;
    };
    closeFull();
    std::priority_queue<Offer> offers;
    for (uint32_t index = 0; !open.empty() && index < m_held.size(); ++index)
    {
        offers.push(findBest(index));
    }
    for (size_t step = 0; !offers.empty() && offers.top().gain > 0 && !open.empty() &&
                          (++step % 64 != 0 || !m_stop());)
    {
        const Offer offer = offers.top();
        offers.pop();
        if (m_room.Fits(offer.cache, m_packed.items[offer.object].object))
        {
            Change(offer.object, offer.cache, true);
            Judge(offer.object);
            closeFull();
        }
        offers.push(findBest(offer.object));
    }
}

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
LocalSearch::TryExchange(size_t index, CacheId cache)
{
    const ObjectId object = m_packed.items[index].object;
    float gain = m_gains[index * m_packed.caches + cache] * (1 - MARGIN);
    std::vector<uint32_t> evicted;
    for (const auto& [density, other] : RankCopies(cache))
    {
        const float loss = density * m_packed.GetWeight(m_packed.items[other], cache);
        if (m_room.Fits(cache, object) ||
            density * m_packed.GetWeight(m_packed.items[index], cache) >=
                m_gains[index * m_packed.caches + cache])
        {
            break;
        }
        if (loss < gain && other != index && !IsLast(other))
        {
            gain -= loss;
            Change(evicted.emplace_back(other), cache, false);
        }
    }
    const bool pays = m_room.Fits(cache, object);
    if (pays)
    {
        Change(index, cache, true);
        Judge(index);
    }
    for (const uint32_t other : evicted)
    {
        if (!pays)
        {
            Change(other, cache, true);
        }
        Judge(other);
    }
    return pays;
}

bool
LocalSearch::IsLast(size_t index) const
{
    return m_held[index].size() == 1 &&
           m_packed.problem.catalog[m_packed.items[index].object].origin == NO_NODE;
}

void
LocalSearch::ExchangeInCaches()
{
    const auto getThreshold = [&](CacheId cache) {
        return m_contents[cache].empty() ? INFINITY : std::max(RankCopies(cache)[0].first, 0.0F);
    };
    std::vector<float> thresholds;
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        thresholds.push_back(getThreshold(cache));
    }
    for (size_t index = 0; index < m_held.size() && (index % 256 != 0 || !m_stop()); ++index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        const auto worst =
            std::min_element(m_held[index].begin(),
                             m_held[index].end(),
                             [](const Held& a, const Held& b) { return a.loss < b.loss; });
        if (worst != m_held[index].end() && worst->loss <= 0 && !IsLast(index))
        {
            Change(index, worst->cache, false);
            Judge(index);
        }
        Offer best{0, item.object};
        for (CacheId cache = 0; m_held[index].size() < item.maxCopies && cache < m_packed.caches;
             ++cache)
        {
            const float profit = m_gains[index * m_packed.caches + cache] -
                                 thresholds[cache] * m_packed.GetWeight(item, cache);
            if (profit > best.gain)
            {
                best = Offer{profit, item.object, cache};
            }
        }
        if (best.cache != NO_CACHE && TryExchange(index, best.cache))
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
        if (GetGain(index, cache) > threshold * m_packed.GetWeight(item, cache) && !isHeld[index] &&
            m_held[index].size() < item.maxCopies)
        {
            offers.push_back(MakeOffer(m_packed, index, cache, GetGain(index, cache)));
        }
    }
    BoundKnapsack(offers, space, 0);
    const auto addWhole = [](double sum, const KnapsackItem& offer) {
        return sum + (offer.share == 1 ? offer.value : 0);
    };
    if (std::accumulate(offers.begin(), offers.end(), 0.0, addWhole) <= present * (1 + 1e-9))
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

void
LocalSearch::Improve(int patience, double enough)
{
    const bool hasBudget = m_packed.problem.budget.amount != Capacity::UNLIMITED;
    const bool mayFlow = !hasBudget && !SizesMatter(m_packed.problem);
    for (int idle = 0; idle < patience && GetCost() > enough && !m_stop();)
    {
        const double before = GetCost();
        if (idle == 0 || !mayFlow)
        {
            ExchangeInCaches();
            Fill();
            MoveToFreeRoom();
        }
        for (CacheId cache = 0;
             !mayFlow && !hasBudget && !m_packed.table && cache < m_packed.caches && !m_stop();
             ++cache)
        {
            Repack(cache);
        }
        if (mayFlow)
        {
            MoveByFlow();
        }
        idle = GetCost() < before * (1 - 2e-5) ? 0 : mayFlow ? idle + 1 : patience;
    }
}

double
LocalSearch::GetCost() const
{
    double cost = std::accumulate(m_costs.begin(), m_costs.end(), 0.0) * m_packed.costUnit +
                  m_packed.outsideCost;
    for (CacheId cache = 0; m_packed.paysOpening && cache < m_packed.caches; ++cache)
    {
        cost += IsUsed(cache) ? m_packed.problem.caches[cache].openCost : 0;
    }
    return cost;
}

const Room&
LocalSearch::GetRoom() const
{
    return m_room;
}

} // namespace ns3::coopcache
