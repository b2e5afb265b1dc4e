// SPDX-License-Identifier: GPL-2.0-only

#include "plan-finders.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The caches nearest to a cache, with which it swaps copies.
constexpr size_t SWAP_PARTNERS = 16;

/// The last temperature, as a share of the first.
constexpr double COLDEST = 0.05;

class Annealer
{
  public:
    Annealer(const PackedProblem& packed, Room room, uint64_t seed)
        : m_packed(packed),
          m_room(std::move(room)),
          m_random(seed),
          m_holders(packed.items.size()),
          m_contents(packed.caches),
          m_isHeld(packed.items.size() * packed.caches),
          m_least(packed.rates.size()),
          m_second(packed.rates.size()),
          m_nowhere(packed.stride, 2 * PackedProblem::UNSERVED)
    {
        const Problem& problem = packed.problem;
        const std::vector<CacheId> caches = IndexCaches(problem);
        for (uint32_t index = 0; index < m_holders.size(); ++index)
        {
            for (const NodeId node : m_room.GetPlacement().GetHolders(packed.items[index].object))
            {
                m_holders[index].push_back(caches[node]);
                m_contents[caches[node]].push_back(index);
                m_isHeld[size_t{index} * packed.caches + caches[node]] = true;
            }
            FindNearest(index);
        }
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            if (!m_contents[cache].empty())
            {
                m_used.push_back(cache);
            }
        }
        for (const CacheId cache : m_used)
        {
            std::vector<std::tuple<double, uint64_t, CacheId>> others; // ties are broken at random
            for (const CacheId other : m_used)
            {
                others.emplace_back(other == cache ? INFINITY
                                                   : problem.delays(problem.caches[other].node,
                                                                    problem.caches[cache].node),
                                    Draw(1 << 24),
                                    other);
            }
            const auto last = others.begin() + std::min(others.size(), SWAP_PARTNERS);
            std::partial_sort(others.begin(), last, others.end());
            std::transform(others.begin(),
                           last,
                           std::back_inserter(m_partners.emplace_back()),
                           [](const auto& other) { return std::get<CacheId>(other); });
        }
    }

    /// Tries one random change, at a temperature in packed units.
    void Try(float temperature)
    {
        if (m_used.empty())
        {
            return;
        }
        const size_t place = Draw(m_used.size());
        const CacheId cache = m_used[place];
        const uint32_t leaving = DrawCopy(cache);
        const std::vector<CacheId>& partners = m_partners[place];
        const bool swaps = Draw(4) > 0;
        const CacheId other =
            swaps ? partners[std::min(Draw(partners.size()), Draw(partners.size()))] : NO_CACHE;
        const uint32_t coming = swaps         ? DrawCopy(other)
                                : Draw(4) > 0 ? DrawCopy(m_used[Draw(m_used.size())])
                                              : Draw(m_holders.size());
        if (IsHeld(coming, cache) || (swaps && IsHeld(leaving, other)))
        {
            return;
        }
        const float change = GetMoveCost(leaving, cache, other) + GetMoveCost(coming, other, cache);
        if (change < 20 * temperature &&
            change < -temperature * std::log((Draw(1 << 24) + 1.0F) / (1 << 24)) &&
            Book(leaving, coming, cache, other))
        {
            Move(leaving, cache, other);
            Move(coming, other, cache);
        }
    }

    const Room& GetRoom() const
    {
        return m_room;
    }

  private:
    /// \return a number below the limit. The standard's distributions differ between libraries.
    uint32_t Draw(size_t limit)
    {
        m_random = m_random * 6364136223846793005U + 1442695040888963407U;
        return (m_random >> 32) * limit >> 32;
    }

    uint32_t DrawCopy(CacheId cache)
    {
        return m_contents[cache][Draw(m_contents[cache].size())];
    }

    bool IsHeld(size_t index, CacheId cache) const
    {
        return m_isHeld[index * m_packed.caches + cache];
    }

    void FindNearest(size_t index)
    {
        const PackedProblem::Item& item = m_packed.items[index];
        std::copy_n(&m_packed.ceilings[item.first], item.count, &m_least[item.first]);
        std::copy_n(&m_packed.ceilings[item.first], item.count, &m_second[item.first]);
        for (const CacheId cache : m_holders[index])
        {
            AddDelays(item.count,
                      m_packed.GetDelays(item, cache, GetScratch(0, item.count)),
                      &m_least[item.first],
                      &m_second[item.first]);
        }
    }

    /// \return by how much the cost rises if a copy moves. From NO_CACHE it is new, and to NO_CACHE
    /// it is dropped.
    float GetMoveCost(size_t index, CacheId from, CacheId to) const
    {
        const PackedProblem::Item& item = m_packed.items[index];
        const auto getDelays = [&](CacheId cache, int purpose) {
            return cache == NO_CACHE ? m_nowhere.data()
                                     : m_packed.GetDelays(item,
                                                          cache,
                                                          m_packed.NeedsScratch(item)
                                                              ? GetScratch(purpose, item.count)
                                                              : nullptr);
        };
        const auto getCopyCost = [&](CacheId cache) {
            return cache == NO_CACHE ? 0 : m_packed.GetCopyCost(index, cache);
        };
        return GetChange(item.count,
                         &m_packed.rates[item.first],
                         {&m_least[item.first], &m_second[item.first]},
                         getDelays(from, 0),
                         getDelays(to, 1)) +
               getCopyCost(to) - getCopyCost(from);
    }

    /// Makes the change in the room. \return whether it fits; if not, the room is as before
    bool Book(uint32_t leavingItem, uint32_t comingItem, CacheId cache, CacheId other)
    {
        const ObjectId leaving = m_packed.items[leavingItem].object;
        const ObjectId coming = m_packed.items[comingItem].object;
        m_room.Remove(cache, leaving);
        if (other != NO_CACHE)
        {
            m_room.Remove(other, coming);
        }
        const bool fits =
            m_room.Fits(cache, coming) && (other == NO_CACHE || m_room.Fits(other, leaving));
        m_room.Add(cache, fits ? coming : leaving);
        if (other != NO_CACHE)
        {
            m_room.Add(other, fits ? leaving : coming);
        }
        return fits;
    }

    void Move(uint32_t index, CacheId from, CacheId to)
    {
        std::vector<CacheId>& holders = m_holders[index];
        if (from != NO_CACHE)
        {
            holders.erase(std::find(holders.begin(), holders.end(), from));
            m_contents[from].erase(
                std::find(m_contents[from].begin(), m_contents[from].end(), index));
            m_isHeld[size_t{index} * m_packed.caches + from] = false;
        }
        if (to != NO_CACHE)
        {
            holders.push_back(to);
            m_contents[to].push_back(index);
            m_isHeld[size_t{index} * m_packed.caches + to] = true;
        }
        FindNearest(index);
    }

    const PackedProblem& m_packed;
    Room m_room;
    /// The state of a linear congruential generator, which is faster than the standard's.
    uint64_t m_random;
    std::vector<std::vector<CacheId>> m_holders;   //!< By item, the caches that hold it
    std::vector<std::vector<uint32_t>> m_contents; //!< By cache, its items
    std::vector<bool> m_isHeld;                    //!< By item and cache, whether there is a copy
    std::vector<float> m_least;   //!< By item and client, the delay to the nearest copy
    std::vector<float> m_second;  //!< By item and client, the delay to the second nearest copy
    std::vector<float> m_nowhere; //!< The delays to a copy that does not exist
    std::vector<CacheId> m_used;  //!< The caches that hold anything
    /// For each cache in m_used, the nearest other caches.
    std::vector<std::vector<CacheId>> m_partners;
};

} // namespace

Room
Anneal(const PackedProblem& packed, Room room, Cooling cooling, const LocalSearch::Stop& stop)
{
    constexpr size_t batch = 4096;
    Annealer annealer(packed, std::move(room), cooling.trials);
    for (size_t done = 0; done < cooling.trials && !stop(); done += batch)
    {
        const double temperature =
            cooling.temperature / packed.costUnit * std::pow(COLDEST, 1.0 * done / cooling.trials);
        for (size_t trial = 0; trial < batch; ++trial)
        {
            annealer.Try(temperature);
        }
    }
    return annealer.GetRoom();
}

} // namespace ns3::coopcache
