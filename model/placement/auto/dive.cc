// SPDX-License-Identifier: GPL-2.0-only

#include "dive.h"

namespace ns3::coopcache
{

namespace
{

/// The pull grows between these in a dive.
constexpr double FIRST_PULL = 0.005;
constexpr double LAST_PULL = 0.5;

/// \return the copies that fit, by their amounts, after one for each object without an origin;
/// nothing if such an object finds no room
std::optional<Room>
Round(const PackedProblem& packed, std::vector<PrimalDual::Entry> entries)
{
    const Problem& problem = packed.problem;
    std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
        return a.amount > b.amount;
    });
    Room room(problem);
    const auto lacksCopy = [&](ObjectId object) {
        return problem.catalog[object].origin == NO_NODE &&
               room.GetPlacement().GetHolders(object).empty();
    };
    for (const PrimalDual::Entry& entry : entries)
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
    for (const PrimalDual::Entry& entry : entries)
    {
        if (const ObjectId object = packed.items[entry.item].object;
            entry.amount > 0.3F && room.Fits(entry.cache, object))
        {
            room.Add(entry.cache, object);
        }
    }
    return room;
}

} // namespace

std::optional<Room>
Dive(const PackedProblem& packed,
     PrimalDual lp,
     int surveys,
     SearchState& state,
     const std::function<void(PrimalDual&, float pull)>& advance)
{
    const auto isWhole = [](const PrimalDual::Entry& entry) {
        return entry.amount < 0.01F || entry.amount > 0.99F;
    };
    for (int survey = 0; survey < surveys && !state.ShouldStop() &&
                         !std::all_of(lp.GetEntries().begin(), lp.GetEntries().end(), isWhole);
         ++survey)
    {
        advance(lp, FIRST_PULL * std::pow(LAST_PULL / FIRST_PULL, (survey + 1.0) / surveys));
        lp.Survey(nullptr);
    }
    return Round(packed, lp.GetEntries());
}

} // namespace ns3::coopcache
