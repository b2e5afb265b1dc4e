// SPDX-License-Identifier: GPL-2.0-only

#include "link-traffic.h"

#include <algorithm>

namespace ns3::coopcache
{

LinkTraffic::LinkTraffic(const Topology& topology, RouteFinder findRoutes)
    : m_topology(topology),
      m_findRoutes(std::move(findRoutes)),
      m_routes(topology.GetNNodes()),
      m_legs(topology.GetNNodes())
{
}

const std::vector<NodeId>&
LinkTraffic::GetRoutes(NodeId root) const
{
    if (m_routes[root].empty())
    {
        m_routes[root] = m_findRoutes(root);
    }
    return m_routes[root];
}

LinkTraffic::Leg&
LinkTraffic::Survey(NodeId from, NodeId to)
{
    m_legs[to].resize(m_legs.size());
    Leg& leg = m_legs[to][from] = {0};
    const std::vector<NodeId>& next = GetRoutes(to);
    for (NodeId node = from; node != to; node = next[node])
    {
        const Link& link = m_topology.GetLinks()[m_topology.FindLink(node, next[node]).value()];
        leg.delayMs += link.delayMs;
        ++leg.hops;
        leg.msPerByte = std::max(leg.msPerByte, link.rate > 0 ? 8e3 / link.rate : 0);
    }
    return leg;
}

NodeId
LinkTraffic::FindFork(NodeId from, NodeId a, NodeId b) const
{
    while (from != a && GetRoutes(a)[from] == GetRoutes(b)[from])
    {
        from = GetRoutes(a)[from];
    }
    return from;
}

std::vector<uint64_t>
LinkTraffic::GetLinkBytes() const
{
    std::vector<uint64_t> bytes(2 * m_topology.GetLinks().size());
    for (NodeId to = 0; to < m_legs.size(); ++to)
    {
        for (NodeId from = 0; from < m_legs[to].size(); ++from)
        {
            for (NodeId node = from; m_legs[to][from].bytes > 0 && node != to;
                 node = GetRoutes(to)[node])
            {
                const size_t link = m_topology.FindLink(node, GetRoutes(to)[node]).value();
                bytes[2 * link + (m_topology.GetLinks()[link].a == node ? 0 : 1)] +=
                    m_legs[to][from].bytes;
            }
        }
    }
    return bytes;
}

} // namespace ns3::coopcache
