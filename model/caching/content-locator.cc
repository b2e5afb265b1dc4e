// SPDX-License-Identifier: GPL-2.0-only

#include "content-locator.h"

#include <algorithm>

namespace ns3::coopcache
{

ContentLocator::ContentLocator(const Catalog& catalog,
                               const Placement& planned,
                               std::function<const DelayMatrix&()> getDelays)
    : m_catalog(catalog),
      m_planned(planned),
      m_getDelays(std::move(getDelays))
{
}

void
ContentLocator::SetRunning(ServerId server, bool isRunning)
{
    if (isRunning || HasStarted(server))
    {
        auto& states = m_states.at(server.role);
        states.resize(std::max<size_t>(states.size(), server.node + 1));
        states[server.node] = isRunning;
    }
}

bool
ContentLocator::IsRunning(ServerId server) const
{
    return HasStarted(server) && m_states[server.role][server.node] == true;
}

bool
ContentLocator::HasStarted(ServerId server) const
{
    return server.node < m_states[server.role].size() &&
           m_states[server.role][server.node].has_value();
}

void
ContentLocator::SetAssignments(const std::vector<Assignment>& assignments)
{
    m_assignments.clear();
    for (const Assignment& assignment : assignments)
    {
        m_assignments[{assignment.client, assignment.object}].push_back(assignment);
    }
}

std::optional<ServerId>
ContentLocator::FindAssigned(const Request& request, const std::function<double()>& draw) const
{
    const auto shares = m_assignments.find({request.node, request.object});
    if (shares == m_assignments.end())
    {
        return std::nullopt;
    }
    auto chosen = shares->second.begin();
    for (double rest = draw(); (rest -= chosen->share) >= 0 && chosen + 1 != shares->second.end();)
    {
        ++chosen;
    }
    const bool isHeld = m_planned.Has(chosen->server, request.object) &&
                        Allows(request.node, chosen->server, request.object);
    const ServerId server{chosen->server, isHeld ? ServerId::CACHE : ServerId::ORIGIN};
    return (isHeld || m_catalog[request.object].origin == server.node) && IsRunning(server)
               ? std::optional(server)
               : std::nullopt;
}

std::optional<ServerId>
ContentLocator::FindNearestCopy(NodeId node, ObjectId object, const Filter& avoids) const
{
    const DelayMatrix& delays = m_getDelays();
    std::optional<ServerId> nearest;
    const auto consider = [&](ServerId server) {
        const bool isOwn = server.node == node && server.role == ServerId::CACHE;
        if ((!nearest || isOwn || delays(node, server.node) < delays(node, nearest->node)) &&
            IsRunning(server) && !(avoids && avoids(server)) &&
            (server.role != ServerId::CACHE || Allows(node, server.node, object)))
        {
            nearest = server;
        }
    };
    const std::vector<NodeId> claimed =
        m_findHolders ? m_findHolders(node, object) : std::vector<NodeId>();
    for (const NodeId holder : m_findHolders ? claimed : m_planned.GetHolders(object))
    {
        consider({holder, ServerId::CACHE});
    }
    if (const NodeId origin = m_catalog[object].origin; origin != NO_NODE)
    {
        consider({origin, ServerId::ORIGIN});
    }
    return nearest;
}

void
ContentLocator::CompleteSource(RequestRoute& route) const
{
    if (route.source == NO_NODE)
    {
        const auto nearest = FindNearestCopy(route.request.node, route.request.object);
        SetSource(route, nearest.value_or(GetSource(route)));
    }
}

std::optional<ServerId>
ContentLocator::FindNearestCache(NodeId node, ObjectId object) const
{
    const DelayMatrix& delays = m_getDelays();
    std::optional<ServerId> nearest;
    for (NodeId cache = 0; cache < m_states[ServerId::CACHE].size(); ++cache)
    {
        if (IsRunning({cache}) && (!nearest || delays(node, cache) < delays(node, nearest->node)) &&
            Allows(node, cache, object))
        {
            nearest = ServerId{cache};
        }
    }
    return nearest;
}

std::optional<ServerId>
ContentLocator::FindNextOnRoute(const RequestRoute& route, size_t stop, const Filter& avoids) const
{
    for (; stop <= route.stops.size(); ++stop)
    {
        const ServerId server =
            stop < route.stops.size() ? ServerId{route.stops[stop]} : GetSource(route);
        if (IsRunning(server) && !avoids(server))
        {
            return server;
        }
    }
    return std::nullopt;
}

} // namespace ns3::coopcache
