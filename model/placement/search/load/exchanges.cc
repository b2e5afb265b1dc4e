// SPDX-License-Identifier: GPL-2.0-only

#include "exchanges.h"

namespace ns3::coopcache
{

namespace
{

using Copies = std::vector<std::pair<CacheId, ObjectId>>;

/// Failed trials after which the search goes on to the next cache.
constexpr int FAILURES = 6;

/// \return the items that a further copy in the cache would serve best, by gain for a unit of room
std::vector<std::pair<float, uint32_t>>
RankNewCopies(const PackedProblem& packed, const LocalSearch& judge, CacheId cache, float threshold)
{
    std::vector<std::pair<float, uint32_t>> ranked;
    for (uint32_t index = 0; index < packed.items.size(); ++index)
    {
        if (const float gain =
                judge.GetGain(index, cache) / packed.GetWeight(packed.items[index], cache);
            gain > threshold)
        {
            ranked.emplace_back(gain, index);
        }
    }
    std::sort(ranked.rbegin(), ranked.rend());
    return ranked;
}

/// Tries the change if the new copies fit. The room is the router's, and stays so.
bool
TryIfFits(const Copies& removed, const Copies& added, bool isThorough, Room& room, Router& router)
{
    for (const auto& [cache, object] : removed)
    {
        room.Remove(cache, object);
    }
    auto next = added.begin();
    for (; next != added.end() && room.Fits(next->first, next->second); ++next)
    {
        room.Add(next->first, next->second);
    }
    if (next == added.end() && router.TryChange(removed, added, isThorough))
    {
        return true;
    }
    std::for_each(added.begin(), next, [&](const auto& copy) {
        room.Remove(copy.first, copy.second);
    });
    for (const auto& [cache, object] : removed)
    {
        room.Add(cache, object);
    }
    return false;
}

} // namespace

void
ExchangePromising(const PackedProblem& packed, Router& router, SearchState& state)
{
    Room room = router.GetRoom();
    LocalSearch judge(packed, [] { return false; });
    judge.Set(room);
    std::vector<bool> isChanged(packed.items.size()); // whose gains and losses are out of date
    for (CacheId cache = 0; cache < packed.caches && !state.ShouldStop(); ++cache)
    {
        const std::vector<std::pair<float, uint32_t>> held = judge.RankCopies(cache);
        const bool hasRoom = held.empty() || room.GetFree(cache) >= packed.leastWeights[cache];
        size_t cheapest = 0;
        int failures = 0;
        for (const auto& [density, index] :
             RankNewCopies(packed, judge, cache, hasRoom ? 0 : std::max(held[0].first, 0.0F)))
        {
            if (isChanged[index])
            {
                continue;
            }
            // The least useful copies make room, for as long as the gain covers their losses.
            const ObjectId object = packed.items[index].object;
            float gain = judge.GetGain(index, cache);
            Copies removed;
            std::vector<uint32_t> touched{index};
            for (size_t k = cheapest; k < held.size() && gain > 0 && !room.Fits(cache, object); ++k)
            {
                if (const uint32_t other = held[k].second;
                    !isChanged[other] && !judge.IsLast(other))
                {
                    gain -= held[k].first * packed.GetWeight(packed.items[other], cache);
                    room.Remove(cache,
                                removed.emplace_back(cache, packed.items[other].object).second);
                    touched.push_back(other);
                }
            }
            std::for_each(removed.begin(), removed.end(), [&](const auto& copy) {
                room.Add(cache, copy.second);
            });
            if (gain <= 0)
            {
                continue;
            }
            if (TryIfFits(removed, {{cache, object}}, false, room, router))
            {
                std::for_each(touched.begin(), touched.end(), [&](uint32_t each) {
                    isChanged[each] = true;
                });
            }
            else if (++failures == FAILURES)
            {
                break;
            }
            else if (failures % 2 == 0)
            {
                ++cheapest; // the copy to be evicted may be the one that is worth more than it
                            // seems
            }
        }
    }
}

bool
CanExchangeAll(const Problem& problem)
{
    const double pairs = 1.0 * problem.caches.size() * ListRequested(problem).size();
    return pairs * pairs * pairs * problem.nodes.size() <= 2e6;
}

void
ExchangeAll(const Problem& problem, Router& router, SearchState& state)
{
    Room room = router.GetRoom();
    Copies all;
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        for (const ObjectId object : ListRequested(problem))
        {
            all.emplace_back(cache, object);
        }
    }
    const auto isHeld = [&](const auto& copy) {
        return room.GetPlacement().Has(problem.caches[copy.first].node, copy.second);
    };
    const auto tryChange = [&](const Copies& removed, const Copies& added) {
        if (std::all_of(removed.begin(), removed.end(), isHeld) &&
            std::none_of(added.begin(), added.end(), isHeld))
        {
            TryIfFits(removed, added, true, room, router);
        }
    };
    for (auto a = all.begin(); a != all.end() && !state.ShouldStop(); ++a)
    {
        tryChange({}, {*a});
        tryChange({*a}, {});
        for (const auto& b : all)
        {
            if (a->first == b.first || a->second == b.second)
            {
                tryChange({*a}, {b});
            }
            else if (a->first < b.first)
            {
                tryChange({*a, b}, {{a->first, b.second}, {b.first, a->second}});
            }
        }
    }
}

} // namespace ns3::coopcache
