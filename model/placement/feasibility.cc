// SPDX-License-Identifier: GPL-2.0-only

#include "feasibility.h"

#include "model/base/text.h"
#include "room.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Checks that the objects without an origin could have one copy each.
void
CheckTotalRoom(const Problem& problem, const std::vector<ObjectId>& objects)
{
    double count = 0;
    double bytes = 0;
    for (const ObjectId object : objects)
    {
        if (problem.catalog[object].origin == NO_NODE)
        {
            ++count;
            bytes += problem.catalog[object].size;
        }
    }
    const auto check = [&](double room, bool inBytes, const char* where) {
        const double needed = inBytes ? bytes : count;
        if (needed > room)
        {
            throw Error(Concat("too little room: without an origin every requested object needs a "
                               "copy, which takes ",
                               Plural(static_cast<size_t>(needed), inBytes ? "byte" : "slot"),
                               ", and ",
                               where,
                               " ",
                               static_cast<uint64_t>(room),
                               "; add storage, or give the objects an origin"));
        }
    };
    const auto [capacities, budget] = SimplifyCapacities(problem);
    double slots = 0;
    double space = 0;
    for (const Capacity& capacity : capacities)
    {
        (capacity.inBytes ? space : slots) += capacity.amount;
    }
    if (slots == 0 || space == 0)
    {
        check(slots + space, space > 0, "the caches have");
    }
    check(budget.amount, budget.inBytes, "the budget is");
}

/// Checks that each client of the object has a possible server within the object's latency limit.
/// \return whether the origin is one for all of them
bool
CheckReach(const Problem& problem, const Room& empty, ObjectId object)
{
    const ObjectInfo& info = problem.catalog[object];
    const double limit = GetLatencyLimit(problem, object, std::numeric_limits<double>::max() / 2);
    bool isOriginEnough = true;
    for (const NodeRate& client : problem.demand.GetRates(object))
    {
        double nearest = GetOriginDelay(problem, client.node, object);
        isOriginEnough = isOriginEnough && nearest <= limit;
        bool fits = false;
        for (CacheId cache = 0; nearest > limit && cache < problem.caches.size(); ++cache)
        {
            if (empty.Fits(cache, object))
            {
                fits = true;
                nearest = std::min(
                    nearest,
                    GetCacheDelay(problem, client.node, problem.caches[cache].node, object));
            }
        }
        if (nearest <= limit)
        {
            continue;
        }
        const std::string name = Quote(problem.catalog.GetName(object));
        const std::string node = Quote(problem.nodes[client.node]);
        if (!fits && info.origin == NO_NODE && info.maxUpdateLatencyMs)
        {
            throw Error(Concat(name,
                               " has no origin, and no cache that is large enough is within ",
                               *info.maxUpdateLatencyMs,
                               " ms of its writer ",
                               Quote(problem.nodes[problem.GetWriter(object)]),
                               "; raise maxUpdateLatency, or give the object an origin"));
        }
        if (!fits && info.origin == NO_NODE)
        {
            throw Error(
                info.maxCopies == 0U
                    ? name + " has no origin, and maxCopies allows no copy; raise maxCopies, or "
                             "give the object an origin"
                    : Concat(
                          "too little room: ",
                          name,
                          " has no origin, and its ",
                          info.size,
                          " bytes fit no cache; raise a capacity, or give the object an origin"));
        }
        throw Error(std::isinf(nearest)
                        ? node +
                              (problem.mayUse ? " may use no cache that could hold "
                                              : " has no route to any place that could hold ") +
                              name + "; connect the node to a cache or an origin"
                        : Concat(name,
                                 " must be within ",
                                 *info.maxLatencyMs,
                                 " ms of ",
                                 node,
                                 ", but the nearest place that could hold it is ",
                                 nearest,
                                 " ms away; raise maxLatency, or add a nearer cache"));
    }
    return isOriginEnough;
}

} // namespace

void
CheckFeasible(const Problem& problem, bool opensCaches)
{
    if (opensCaches)
    {
        Problem roomy = problem;
        for (CacheSite& cache : roomy.caches)
        {
            cache.capacity = {};
        }
        CheckFeasible(roomy, false);
        return;
    }
    const std::vector<ObjectId> objects = ListRequested(problem);
    CheckTotalRoom(problem, objects);
    const Room empty(problem);
    std::optional<ObjectId> served; // by its origin alone
    for (const ObjectId object : objects)
    {
        if (!served || !AreAskedAlike(problem, *served, object) ||
            GetLatencyLimit(problem, object) < GetLatencyLimit(problem, *served))
        {
            served = CheckReach(problem, empty, object) ? std::optional(object) : std::nullopt;
        }
    }
}

} // namespace ns3::coopcache
