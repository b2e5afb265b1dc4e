// SPDX-License-Identifier: GPL-2.0-only

#include "first-copies.h"

#include "ns3/coop-planner.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return by node, the nearest cache that has any room and that it may use for the object: the
/// node's own if it has one
std::vector<CacheId>
FindLocalCaches(const Problem& problem, ObjectId object)
{
    std::vector<CacheId> local(problem.nodes.size(), NO_CACHE);
    for (NodeId node = 0; node < local.size(); ++node)
    {
        double least = INFINITY;
        for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
        {
            const CacheSite& site = problem.caches[cache];
            const double delay = GetCacheDelay(problem, node, site.node, object);
            if (site.capacity.amount > 0 &&
                (delay < least || (delay == least && site.node == node && std::isfinite(delay))))
            {
                local[node] = cache;
                least = delay;
            }
        }
    }
    return local;
}

Plan
PlaceByLocalPopularity(const Problem& problem, const PlanOptions& /* options */)
{
    struct Wish
    {
        double popularity;
        CacheId cache;
        ObjectId object;
    };

    std::map<NodeId, std::vector<CacheId>> byOrigin;
    const bool perByte = SizesMatter(problem);
    std::vector<Wish> wishes;
    std::vector<double> rates(problem.caches.size());
    for (const ObjectId object : ListRequested(problem))
    {
        std::vector<CacheId>& local =
            byOrigin[problem.mayUse ? problem.catalog[object].origin : NO_NODE];
        if (local.empty())
        {
            local = FindLocalCaches(problem, object);
        }
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            if (local[client.node] != NO_CACHE)
            {
                rates[local[client.node]] += client.rate;
            }
        }
        for (CacheId cache = 0; cache < rates.size(); ++cache)
        {
            if (const double rate = std::exchange(rates[cache], 0); rate > 0)
            {
                wishes.push_back(
                    {perByte ? rate / problem.catalog[object].size : rate, cache, object});
            }
        }
    }
    // One order for all caches, so that a limited number of copies goes to those that want it most.
    std::stable_sort(wishes.begin(), wishes.end(), [](const Wish& a, const Wish& b) {
        return a.popularity > b.popularity;
    });

    Room room = PlaceFirstCopies(problem);
    for (const Wish& wish : wishes)
    {
        if (room.Fits(wish.cache, wish.object))
        {
            room.Add(wish.cache, wish.object);
        }
    }
    Plan plan;
    plan.placement = room.GetPlacement();
    return plan;
}

const bool g_registered =
    Registry<Algorithm>::Add({"local-popularity",
                              "Fills each cache with the objects that its nearest clients request "
                              "most, without cooperation between caches",
                              "",
                              ListRoomConstraints(),
                              PlaceByLocalPopularity});

} // namespace

} // namespace ns3::coopcache
