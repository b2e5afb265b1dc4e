// SPDX-License-Identifier: GPL-2.0-only

#include "site-moves.h"

namespace ns3::coopcache
{

namespace
{

/// \return the copies at the open caches, in a room in which the others are closed
Room
KeepOpen(const Problem& problem, const Placement& placement, const std::vector<bool>& isOpen)
{
    Room room(problem);
    for (CacheId cache = 0; cache < isOpen.size(); ++cache)
    {
        if (!isOpen[cache])
        {
            room.Close(cache);
        }
    }
    room.AddWhatFits(placement);
    return room;
}

} // namespace

void
TrySiteMoves(const PackedProblem& packed,
             const std::vector<SiteMove>& moves,
             const Terms& terms,
             int effort,
             LocalSearch& local,
             SearchState& state)
{
    std::vector<bool> isOpen;
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        isOpen.push_back(local.IsUsed(cache));
    }
    const std::vector<bool> wasOpen = isOpen;
    Placement best = local.GetRoom().GetPlacement();
    Draft::Rank least = local.Submit(terms, state);
    for (auto move = moves.begin(); move != moves.end() && !state.ShouldStop(); ++move)
    {
        if (std::any_of(move->begin(), move->end(), [&](CacheId cache) {
                return isOpen[cache] != wasOpen[cache];
            }))
        {
            continue;
        }
        std::vector<bool> tried = isOpen;
        for (const CacheId cache : *move)
        {
            tried[cache].flip();
        }
        local.Set(KeepOpen(packed.problem, best, tried));
        local.Fill();
        local.Improve(1, 0);
        if (const Draft::Rank rank = local.Submit(terms, state); rank < least)
        {
            best = local.GetRoom().GetPlacement();
            least = rank;
            isOpen = tried;
        }
    }
    local.Set(KeepOpen(packed.problem, best, isOpen));
    local.Polish(terms, effort, state);
}

} // namespace ns3::coopcache
