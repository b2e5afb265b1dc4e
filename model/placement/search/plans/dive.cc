// SPDX-License-Identifier: GPL-2.0-only

#include "plan-finders.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The pull grows between these in a dive.
constexpr double FIRST_PULL = 0.005;
constexpr double LAST_PULL = 0.5;

/// Opens or closes every site, the most decided first, and closes those caches in the room.
void
DecideSites(const PackedProblem& packed,
            PrimalDual& lp,
            int surveys,
            const std::function<void()>& advance,
            Room& room)
{
    std::vector<CacheId> undecided;
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        packed.model.newSites&& packed.problem.caches[cache].isExisting
            ? lp.FixOpening(cache, true)
            : undecided.push_back(cache);
    }
    size_t allowed = packed.model.newSites.value_or(packed.caches);
    for (; !undecided.empty(); --surveys)
    {
        const auto getDoubt = [&](CacheId cache) {
            return std::min(lp.GetOpened(cache), 1 - lp.GetOpened(cache));
        };
        std::stable_sort(undecided.begin(), undecided.end(), [&](CacheId a, CacheId b) {
            return getDoubt(a) > getDoubt(b);
        });
        const size_t doubtful =
            std::count_if(undecided.begin(), undecided.end(), [&](CacheId cache) {
                return getDoubt(cache) > 0.02;
            });
        // Where sites vie for few places, the most open ones come first.
        const size_t left = doubtful * (surveys - 1) / surveys;
        std::stable_sort(undecided.begin() + left, undecided.end(), [&](CacheId a, CacheId b) {
            return lp.GetOpened(a) < lp.GetOpened(b);
        });
        for (; undecided.size() > left; undecided.pop_back())
        {
            const bool isFree =
                packed.model.newSites && packed.model.siteCosts[undecided.back()] == 0;
            const bool isOpen = allowed > 0 && (lp.GetOpened(undecided.back()) >= 0.5 ||
                                                (isFree && left < allowed));
            allowed -= isOpen ? 1 : 0;
            lp.FixOpening(undecided.back(), isOpen);
            if (!isOpen)
            {
                room.Close(undecided.back());
            }
        }
        advance();
    }
}

} // namespace

std::optional<Room>
RoundEntries(const PackedProblem& packed, std::vector<CopyFraction> entries, Room room)
{
    const Problem& problem = packed.problem;
    std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
        return a.amount > b.amount;
    });
    const auto lacksCopy = [&](ObjectId object) {
        return problem.catalog[object].origin == NO_NODE &&
               room.GetPlacement().GetHolders(object).empty();
    };
    for (const CopyFraction& entry : entries)
    {
        if (const ObjectId object = packed.items[entry.item].object;
            lacksCopy(object) && room.Fits(entry.cache, object))
        {
            room.Add(entry.cache, object);
        }
    }
    for (const PackedProblem::Item& item : packed.items)
    {
        for (CacheId cache = 0; lacksCopy(item.object); ++cache)
        {
            if (cache == packed.caches)
            {
                return std::nullopt;
            }
            if (room.Fits(cache, item.object))
            {
                room.Add(cache, item.object);
            }
        }
    }
    for (const CopyFraction& entry : entries)
    {
        if (const ObjectId object = packed.items[entry.item].object;
            entry.amount > 0.3F && room.Fits(entry.cache, object))
        {
            room.Add(entry.cache, object);
        }
    }
    return room;
}

std::optional<Room>
Dive(const PackedProblem& packed, PrimalDual& lp, int surveys, SearchState& state)
{
    const auto advance = [&](float pull) {
        lp.Advance(pull, state);
        if (!state.IsStopped())
        {
            lp.Survey(nullptr);
        }
    };
    Room room(packed.problem);
    if (packed.model.goal.opening == Goal::ONCE)
    {
        DecideSites(
            packed,
            lp,
            surveys,
            [&] { advance(0); },
            room);
    }
    const auto isWhole = [](const CopyFraction& entry) {
        return entry.amount < 0.01F || entry.amount > 0.99F;
    };
    for (int survey = 0; survey < surveys && !state.ShouldStop() &&
                         !std::all_of(lp.GetEntries().begin(), lp.GetEntries().end(), isWhole);
         ++survey)
    {
        advance(FIRST_PULL * std::pow(LAST_PULL / FIRST_PULL, (survey + 1.0) / surveys));
    }
    return RoundEntries(packed, lp.GetEntries(), room);
}

} // namespace ns3::coopcache
