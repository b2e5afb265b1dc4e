// SPDX-License-Identifier: GPL-2.0-only

#include "site-search.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return the copies at the open caches, in a room in which the others are closed
Room
KeepOpen(const Problem& problem, const Placement& placement, const std::vector<bool>& isOpen)
{
    const std::vector<CacheId> caches = IndexCaches(problem);
    Room room(problem);
    for (CacheId cache = 0; cache < isOpen.size(); ++cache)
    {
        if (!isOpen[cache])
        {
            room.Close(cache);
        }
    }
    for (const auto& [node, object] : placement.GetCopies())
    {
        if (isOpen[caches[node]])
        {
            room.Add(caches[node], object);
        }
    }
    return room;
}

} // namespace

void
ImproveSites(const PackedProblem& packed,
             const PrimalDual& lp,
             size_t trials,
             const LocalSearch::Stop& stop,
             LocalSearch& local)
{
    std::vector<bool> isOpen;
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        isOpen.push_back(local.IsUsed(cache));
    }
    std::vector<CacheId> order(packed.caches);
    std::iota(order.begin(), order.end(), 0);
    const auto getDifference = [&](CacheId cache) {
        return std::abs(lp.GetOpened(cache) - (isOpen[cache] ? 1 : 0));
    };
    std::stable_sort(order.begin(), order.end(), [&](CacheId a, CacheId b) {
        return getDifference(a) > getDifference(b);
    });
    order.resize(std::min(order.size(), trials));

    Placement best = local.GetRoom().GetPlacement();
    double least = local.GetCost();
    for (auto cache = order.begin(); cache != order.end() && !stop(); ++cache)
    {
        isOpen[*cache].flip();
        local.Set(KeepOpen(packed.problem, best, isOpen));
        local.Fill();
        local.Improve(1, 0);
        if (local.GetCost() < least)
        {
            best = local.GetRoom().GetPlacement();
            least = local.GetCost();
        }
        else
        {
            isOpen[*cache].flip();
        }
    }
    local.Set(KeepOpen(packed.problem, best, isOpen));
}

} // namespace ns3::coopcache
