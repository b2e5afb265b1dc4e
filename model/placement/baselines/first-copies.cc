// SPDX-License-Identifier: GPL-2.0-only

#include "first-copies.h"

#include "model/base/text.h"
#include "model/placement/costs.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <functional>

namespace ns3::coopcache
{

namespace
{

using Price = std::function<double(const Room&, CacheId, ObjectId)>;

/// \return the objects, in order, each in the cache of least price; nothing if one finds no room
std::optional<Room>
Pack(const Problem& problem, const std::vector<ObjectId>& objects, const Price& price)
{
    Room room(problem);
    for (const ObjectId object : objects)
    {
        CacheId best = NO_CACHE;
        double least = 0;
        for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
        {
            if (!room.Fits(cache, object))
            {
                continue;
            }
            if (const double offer = price(room, cache, object); best == NO_CACHE || offer < least)
            {
                best = cache;
                least = offer;
            }
        }
        if (best == NO_CACHE)
        {
            return std::nullopt;
        }
        room.Add(best, object);
    }
    return room;
}

} // namespace

Room
PlaceFirstCopies(const Problem& problem, const Placement& preferred)
{
    std::vector<ObjectId> objects;
    for (const ObjectId object : ListRequested(problem))
    {
        if (problem.catalog[object].origin == NO_NODE)
        {
            objects.push_back(object);
        }
    }
    const Price cost = [&](const Room&, CacheId cache, ObjectId object) {
        const NodeId node = problem.caches[cache].node;
        const double sum =
            GetCopyCost(problem, node, object) + GetAccessCost(problem, node, object);
        return preferred.Has(node, object) ? -1 / (1 + sum)
                                           : sum; // below all others, in the same order
    };
    // A slot takes an object of any size, so the largest objects go there.
    const Price tightness = [&](const Room& room, CacheId cache, ObjectId) {
        return problem.caches[cache].capacity.inBytes ? static_cast<double>(room.GetFree(cache))
                                                      : 0;
    };

    std::stable_sort(objects.begin(), objects.end(), [&](ObjectId a, ObjectId b) {
        return problem.demand.GetTotal(a) > problem.demand.GetTotal(b);
    });
    if (const auto room = Pack(problem, objects, cost))
    {
        return *room;
    }
    std::stable_sort(objects.begin(), objects.end(), [&](ObjectId a, ObjectId b) {
        return problem.catalog[a].size > problem.catalog[b].size;
    });
    for (const Price& price : {cost, tightness})
    {
        if (const auto room = Pack(problem, objects, price))
        {
            return *room;
        }
    }
    throw Error("found no way to pack the " + Plural(objects.size(), "object") +
                " without an origin into the caches; raise the capacities");
}

Room
TryFirstCopies(const Problem& problem, const Placement& preferred)
{
    try
    {
        return PlaceFirstCopies(problem, preferred);
    }
    catch (const Error&)
    {
        return Room(problem);
    }
}

} // namespace ns3::coopcache
