// SPDX-License-Identifier: GPL-2.0-only

#include "greedy.h"

#include "first-copies.h"
#include "model/placement/costs.h"

#include "ns3/coop-planner.h"

#include <algorithm>
#include <queue>

namespace ns3::coopcache
{

namespace
{

/// \return for each client, the delay to the nearest copy so far
std::vector<double>
GetDelays(const Problem& problem,
          const Room& room,
          ObjectId object,
          const std::vector<NodeRate>& clients)
{
    // Finite, so that reaching a client that has no server yet is a large saving and not NaN.
    constexpr double unserved = 1e150;
    std::vector<double> delays;
    delays.reserve(clients.size());
    for (const NodeRate& client : clients)
    {
        double delay = std::min(GetOriginDelay(problem, client.node, object), unserved);
        for (const NodeId holder : room.GetPlacement().GetHolders(object))
        {
            delay = std::min(delay, GetCacheDelay(problem, client.node, holder, object));
        }
        delays.push_back(delay);
    }
    return delays;
}

/// \return the object's best further copy, which has no cache if none saves anything
Offer
FindBestCopy(const Problem& problem, const Placement* only, const Room& room, ObjectId object)
{
    const std::vector<NodeRate> clients = GetWeightedRates(problem, object);
    const std::vector<double> delays = GetDelays(problem, room, object, clients);
    Offer best{0, object};
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        const NodeId node = problem.caches[cache].node;
        if (!room.Fits(cache, object) || (only && !only->Has(node, object)))
        {
            continue;
        }
        double saving = -GetCopyCost(problem, node, object);
        for (size_t j = 0; j < clients.size(); ++j)
        {
            saving +=
                clients[j].rate *
                std::max(delays[j] - GetCacheDelay(problem, clients[j].node, node, object), 0.0);
        }
        if (saving > best.gain)
        {
            best = {saving, object, cache};
        }
    }
    return best;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"greedy",
     "Keeps adding the copy that lowers the cost the most, until the caches are full",
     "",
     ListRoomConstraints(),
     [](const Problem& problem, const PlanOptions& options) {
         return PlaceGreedily(problem, Deadline(options.timeLimit));
     }});

} // namespace

bool
AddGreedily(const Problem& problem, const Placement* only, const Deadline& deadline, Room& room)
{
    const bool perByte = SizesMatter(problem);
    const auto getWeight = [&](ObjectId object) {
        return perByte ? problem.catalog[object].size : 1;
    };

    // Savings only shrink as copies are added, so an earlier one is a ceiling, and only the object
    // with the highest ceiling needs a fresh look. The first ceiling is the object's whole cost.
    std::priority_queue<Offer> ceilings;
    for (const ObjectId object : ListRequested(problem))
    {
        const std::vector<NodeRate> clients = GetWeightedRates(problem, object);
        const std::vector<double> delays = GetDelays(problem, room, object, clients);
        double cost = 0;
        for (size_t j = 0; j < clients.size(); ++j)
        {
            cost += clients[j].rate * delays[j];
        }
        ceilings.push({cost / getWeight(object), object});
    }
    while (!ceilings.empty() && !deadline.HasPassed())
    {
        Offer offer = FindBestCopy(problem, only, room, ceilings.top().object);
        ceilings.pop();
        if (offer.cache == NO_CACHE)
        {
            continue;
        }
        offer.gain /= getWeight(offer.object);
        if (ceilings.empty() || !(offer < ceilings.top()))
        {
            room.Add(offer.cache, offer.object);
        }
        ceilings.push(offer);
    }

    return ceilings.empty();
}

Plan
PlaceGreedily(const Problem& problem, const Deadline& deadline)
{
    Room room = PlaceFirstCopies(problem);
    Plan plan;
    plan.cutShort = !AddGreedily(problem, nullptr, deadline, room);
    plan.placement = room.GetPlacement();
    return plan;
}

} // namespace ns3::coopcache
