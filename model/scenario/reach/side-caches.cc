// SPDX-License-Identifier: GPL-2.0-only

#include "side-caches.h"

#include "model/scenario/requests/workloads.h"
#include "model/scenario/shortest-paths.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Half a nanosecond, in ms, by which sums of delays may differ through rounding.
constexpr double ROUNDING_MS = 5e-7;

/// \return how far a cache lies from the route between two nodes: half of the detour through it
double
GetOffset(const DelayMatrix& delays, NodeId from, NodeId cache, NodeId to)
{
    const bool isOnTheWay =
        delays(from, cache) < delays(from, to) && std::isfinite(delays(from, to));
    return isOnTheWay
               ? std::max(delays(from, cache) + delays(cache, to) - delays(from, to), 0.0) / 2
               : INFINITY;
}

} // namespace

std::vector<NodeRole>
ListRoles(const Scenario& scenario)
{
    const std::vector<uint32_t> degrees = CountDegrees(scenario.topology);
    std::vector<bool> hasCache(degrees.size());
    for (const CacheSite& cache : scenario.caches)
    {
        hasCache[cache.node] = true;
    }
    const auto hangsOff = [&](NodeId host, NodeId router) {
        return degrees[host] == 1 && degrees[router] > 1 && hasCache[host] && !hasCache[router];
    };
    const std::vector<Link>& links = scenario.topology.GetLinks();
    if (std::none_of(links.begin(), links.end(), [&](const Link& link) {
            return hangsOff(link.a, link.b) || hangsOff(link.b, link.a);
        }))
    {
        return {};
    }
    std::vector<NodeRole> roles(degrees.size());
    for (const Link& link : links)
    {
        roles[link.a].isHost = hangsOff(link.a, link.b);
        roles[link.b].isHost = hangsOff(link.b, link.a);
    }
    for (const NodeId node : ListRequesters(scenario.demand))
    {
        roles[node].hasClients = true;
    }
    return roles;
}

SideCaches::SideCaches(Network network, std::vector<NodeRole> roles)
    : m_network(std::move(network)),
      m_roles(std::move(roles))
{
}

NodeId
SideCaches::FindNearest(NodeId client, bool needsHost) const
{
    NodeId nearest = NO_NODE;
    double least = INFINITY;
    for (const CacheSite& cache : m_network.caches)
    {
        if (m_network.delays(client, cache.node) < least && m_network.hasCache(cache.node) &&
            (m_roles[cache.node].isHost || !needsHost))
        {
            least = m_network.delays(client, nearest = cache.node);
        }
    }
    return nearest;
}

NodeId
SideCaches::FindStart(NodeId client) const
{
    const bool hasProxy =
        m_roles[client].fallback == NodeRole::NEAREST_CACHE && !m_network.hasCache(client);
    const NodeId proxy = hasProxy ? FindNearest(client, false) : NO_NODE;
    return proxy == NO_NODE ? client : proxy;
}

const std::vector<SideCaches::Attachment>&
SideCaches::GetAttachments(NodeId to)
{
    const auto [entry, isNew] = m_attachments.try_emplace(to);
    if (!isNew)
    {
        return entry->second;
    }
    const std::vector<NodeId>& next = m_network.getRoutes(to);
    std::vector<NodeId> clients;
    std::vector<bool> isOnRoute(m_roles.size());
    for (NodeId client = 0; client < m_roles.size(); ++client)
    {
        for (NodeId node = client;
             m_roles[client].hasClients && node != NO_NODE && !isOnRoute[node];
             node = next[node])
        {
            isOnRoute[node] = true;
        }
        clients.insert(clients.end(), m_roles[client].hasClients ? 1 : 0, client);
    }
    for (const CacheSite& site : m_network.caches)
    {
        const NodeId cache = site.node;
        if (!m_roles[cache].isHost || isOnRoute[cache] || cache == to)
        {
            continue;
        }
        double closest = INFINITY;
        for (const NodeId client : clients)
        {
            closest = std::min(closest, GetOffset(m_network.delays, client, cache, to));
        }
        const bool isBehindCache = next[cache] != NO_NODE && m_network.hasCache(next[cache]) &&
                                   closest + ROUNDING_MS >= m_network.delays(cache, next[cache]);
        if (std::isfinite(closest) && !isBehindCache)
        {
            entry->second.push_back({cache, 2 * closest + 4 * ROUNDING_MS});
        }
    }
    return entry->second;
}

void
SideCaches::AddStops(std::vector<NodeId>& stops, size_t first, NodeId start, NodeId to)
{
    const DelayMatrix& delays = m_network.delays;
    // How far along the route a cache branches off it, and then how far away it is.
    const auto getPlace = [&](NodeId cache) {
        return std::pair(std::round((delays(start, cache) - delays(cache, to)) / (4 * ROUNDING_MS)),
                         delays(start, cache));
    };
    for (const auto& [cache, reachMs] : GetAttachments(to))
    {
        if (m_network.hasCache(cache) && GetOffset(delays, start, cache, to) <= reachMs &&
            std::count(stops.begin() + first, stops.end(), cache) == 0)
        {
            const auto place = getPlace(cache);
            stops.insert(
                std::find_if(stops.begin() + first,
                             stops.end(),
                             [&](NodeId stop) { return stop != start && getPlace(stop) > place; }),
                cache);
        }
    }
    if (stops.size() == first && m_roles[start].fallback == NodeRole::NEAREST_HOST)
    {
        if (const NodeId host = FindNearest(start, true);
            host != NO_NODE && std::isfinite(GetOffset(delays, start, host, to)))
        {
            stops.push_back(host);
        }
    }
}

} // namespace ns3::coopcache
