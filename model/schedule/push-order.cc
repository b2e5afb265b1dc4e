// SPDX-License-Identifier: GPL-2.0-only

#include "push-order.h"

#include "model/placement/queries.h"
#include "model/placement/room.h"

#include <algorithm>
#include <cmath>
#include <queue>

namespace ns3::coopcache
{

namespace
{

/// Adds the object's new copies with their values, in the order in which a greedy choice takes
/// them.
void
ValueCopies(const Problem& problem,
            ObjectId object,
            const std::vector<NodeId>& present,
            const std::vector<NodeId>& wanted,
            std::vector<std::pair<double, Copy>>& valued)
{
    constexpr double unserved = 1e9; // ms
    const std::vector<NodeRate> clients = problem.demand.GetRates(object);
    std::vector<double> delays(clients.size());
    std::transform(clients.begin(), clients.end(), delays.begin(), [&](const NodeRate& client) {
        return std::min(GetOriginDelay(problem, client.node, object), double{unserved});
    });
    const auto add = [&](NodeId holder) {
        for (size_t j = 0; j < clients.size(); ++j)
        {
            delays[j] =
                std::min(delays[j], GetCacheDelay(problem, clients[j].node, holder, object));
        }
    };
    std::for_each(present.begin(), present.end(), add);

    // Savings only shrink, so only the copy with the highest earlier one needs a fresh look.
    std::priority_queue<std::pair<double, NodeId>> ceilings;
    for (const NodeId node : wanted)
    {
        ceilings.emplace(INFINITY, node);
    }
    while (!ceilings.empty())
    {
        const NodeId node = ceilings.top().second;
        ceilings.pop();
        double saving = 0;
        for (size_t j = 0; j < clients.size(); ++j)
        {
            saving +=
                clients[j].rate *
                std::max(delays[j] - GetCacheDelay(problem, clients[j].node, node, object), 0.0);
        }
        if (!ceilings.empty() && saving < ceilings.top().first)
        {
            ceilings.emplace(saving, node);
            continue;
        }
        valued.push_back({saving / problem.catalog[object].size, {node, object}});
        add(node);
    }
}

} // namespace

std::vector<Copy>
OrderByValue(const Problem& problem, const Placement& present, const Placement& goal)
{
    std::vector<std::pair<double, Copy>> valued;
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        const std::vector<NodeId>& all = goal.GetHolders(object);
        const std::vector<NodeId>& there = present.GetHolders(object);
        std::vector<NodeId> wanted;
        std::set_difference(all.begin(),
                            all.end(),
                            there.begin(),
                            there.end(),
                            std::back_inserter(wanted));
        if (!wanted.empty())
        {
            ValueCopies(problem, object, there, wanted, valued);
        }
    }
    std::stable_sort(valued.begin(), valued.end(), [](const auto& a, const auto& b) {
        return a.first > b.first;
    });
    std::vector<Copy> copies(valued.size());
    std::transform(valued.begin(), valued.end(), copies.begin(), [](const auto& entry) {
        return entry.second;
    });
    return copies;
}

void
FollowOrder(const std::vector<Copy>& order, std::vector<Copy>& copies)
{
    std::map<std::pair<NodeId, ObjectId>, size_t> places;
    for (const auto& [node, object] : order)
    {
        places.emplace(std::pair(node, object), places.size());
    }
    const auto getPlace = [&](const Copy& copy) {
        const auto place = places.find({copy.node, copy.object});
        return place == places.end() ? places.size() : place->second;
    };
    std::stable_sort(copies.begin(), copies.end(), [&](const Copy& a, const Copy& b) {
        return getPlace(a) < getPlace(b);
    });
}

} // namespace ns3::coopcache
