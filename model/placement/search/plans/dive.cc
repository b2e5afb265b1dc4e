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
    std::vector<CacheId> undecided(packed.caches);
    std::iota(undecided.begin(), undecided.end(), 0);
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
        for (; undecided.size() > doubtful * (surveys - 1) / surveys; undecided.pop_back())
        {
            const bool isOpen = lp.GetOpened(undecided.back()) >= 0.5;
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
