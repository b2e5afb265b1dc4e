// SPDX-License-Identifier: GPL-2.0-only

#include "local-search.h"

#include "model/base/parallel.h"

#include <cmath>
#include <numeric>
#include <queue>

namespace ns3::coopcache
{

LocalSearch::LocalSearch(const PackedProblem& packed, Stop stop)
    : m_packed(packed),
      m_stop(std::move(stop)),
      m_room(packed.problem),
      m_held(packed.items.size()),
      m_contents(packed.caches),
      m_costs(packed.items.size()),
      m_misses(packed.items.size()),
      m_gains(packed.items.size() * packed.caches)
{
}

void
LocalSearch::Set(Room room)
{
    const std::vector<CacheId> caches = IndexCaches(m_packed.problem);
    const bool isRepriced = std::exchange(m_version, m_packed.version) != m_packed.version;
    std::vector<size_t> changed;
    m_contents.assign(m_packed.caches, {});
    for (size_t index = 0; index < m_held.size(); ++index)
    {
        const ObjectId object = m_packed.items[index].object;
        const std::vector<NodeId>& holders = room.GetPlacement().GetHolders(object);
        if (isRepriced || holders != m_room.GetPlacement().GetHolders(object))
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
    m_misses[index] = item.needsCopy
                          ? std::count_if(least,
                                          least + item.count,
                                          [&](float delay) { return delay > m_packed.longest; })
                          : 0;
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
    if (m_packed.terms.CoupleCopies())
    {
        std::vector<double> changes(m_packed.caches);
        m_costs[index] +=
            m_packed.terms.JudgeCopies(index, ListHolders(index, NO_CACHE), changes.data());
        for (CacheId cache = 0; cache < m_packed.caches; ++cache)
        {
            m_gains[index * m_packed.caches + cache] -= changes[cache];
        }
        for (Held& held : m_held[index])
        {
            held.loss -= changes[held.cache];
            float& gain = m_gains[index * m_packed.caches + held.cache];
            gain = std::min(gain, 0.0F);
        }
    }
}

Holders
LocalSearch::ListHolders(size_t index, CacheId without) const
{
    Holders holders;
    for (const Held& held : m_held[index])
    {
        if (held.cache != without)
        {
            holders.emplace_back(held.cache, 1);
        }
    }
    std::sort(holders.begin(), holders.end()); // so that ties do not depend on earlier changes
    return holders;
}

double
LocalSearch::CostCopies(size_t index) const
{
    double cost = m_packed.terms.CoupleCopies()
                      ? m_packed.terms.JudgeCopies(index, ListHolders(index, NO_CACHE))
                      : 0;
    for (const Held& held : m_held[index])
    {
        cost += m_packed.GetCopyCost(index, held.cache);
    }
    return cost;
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

bool
LocalSearch::IsLast(size_t index) const
{
    return m_held[index].size() == 1 &&
           m_packed.problem.catalog[m_packed.items[index].object].origin == NO_NODE;
}

void
LocalSearch::Improve(int patience, double enough)
{
    const bool mayFlow = !SizesMatter(m_packed.problem);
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
             !mayFlow && m_packed.costs.isExact && cache < m_packed.caches && !m_stop();
             ++cache)
        {
            Repack(cache);
        }
        if (mayFlow)
        {
            MoveByFlow();
        }
        idle = GetCost() < before - 2e-5 * std::abs(before) ? 0 : mayFlow ? idle + 1 : patience;
    }
}

void
LocalSearch::Polish(const Terms& terms, int patience, SearchState& state)
{
    if (!m_packed.costs.isExact)
    {
        Improve(1, -INFINITY);
        return;
    }
    Submit(terms, state);
    for (int rounds = 1; rounds <= patience && !state.IsOver(); rounds *= 4)
    {
        Improve(rounds, state.bound * (1 + state.gap - 2e-6));
        Submit(terms, state);
    }
}

Draft::Rank
LocalSearch::Submit(const Terms& terms, SearchState& state) const
{
    Draft::Rank rank{CountMisses(), 0, GetCost()};
    if (!state.best || rank < state.best->rank)
    {
        Draft draft{m_room, rank};
        for (const auto& term : terms.all)
        {
            term->Settle(*this, state, draft);
        }
        rank = draft.rank;
        state.Offer(std::move(draft));
    }
    return rank;
}

double
LocalSearch::GetCost() const
{
    double cost = std::accumulate(m_costs.begin(), m_costs.end(), 0.0) * m_packed.costUnit +
                  m_packed.outsideCost - m_packed.costs.rebate;
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        cost +=
            IsUsed(cache) ? m_packed.model.siteCosts[cache] - m_packed.costs.siteRebates[cache] : 0;
    }
    return cost;
}

double
LocalSearch::GetHoldingCost() const
{
    double cost = 0;
    for (size_t index = 0; index < m_held.size(); ++index)
    {
        cost += m_held[index].empty() ? 0 : m_packed.costUnit * CostCopies(index);
    }
    for (CacheId cache = 0; cache < m_packed.caches; ++cache)
    {
        cost += IsUsed(cache) ? m_packed.model.siteCosts[cache] : 0;
    }
    return cost;
}

size_t
LocalSearch::CountMisses() const
{
    return std::accumulate(m_misses.begin(), m_misses.end(), m_room.CountBreaches());
}

const Room&
LocalSearch::GetRoom() const
{
    return m_room;
}

} // namespace ns3::coopcache
