// SPDX-License-Identifier: GPL-2.0-only

#include "link-traffic.h"

#include <algorithm>

namespace ns3::coopcache
{

LinkTraffic::LinkTraffic(const Topology& topology, RouteFinder findRoutes)
    : m_topology(topology),
      m_findRoutes(std::move(findRoutes)),
      m_routes(topology.GetNNodes()),
      m_legs(topology.GetNNodes()),
      m_nextLinks(topology.GetNNodes())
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
    m_nextLinks[to].resize(m_legs.size());
    Leg& leg = m_legs[to][from] = {0};
    const std::vector<NodeId>& next = GetRoutes(to);
    for (NodeId node = from; node != to; node = next[node])
    {
        const size_t index = m_topology.FindLink(node, next[node]).value();
        const Link& link = m_topology.GetLinks()[index];
        m_nextLinks[to][node] = 2 * index + (link.a == node ? 0 : 1);
        leg.delayMs += link.delayMs;
        ++leg.hops;
        leg.msPerByte = std::max(leg.msPerByte, link.rate > 0 ? 8e3 / link.GetRate(node) : 0);
    }
    return leg;
}

void
LinkTraffic::MeasurePeaks(double start)
{
    m_peaks.resize(2 * m_topology.GetLinks().size());
    m_start = start;
}

std::vector<double>
LinkTraffic::GetPeakRates(double seconds) const
{
    std::vector<double> rates(m_peaks.size());
    std::transform(m_peaks.begin(), m_peaks.end(), rates.begin(), [&](const PeakRate& peak) {
        return peak.Get(seconds);
    });
    return rates;
}

std::vector<uint64_t>
LinkTraffic::GetLinkBytes() const
{
    std::vector<uint64_t> bytes(2 * m_topology.GetLinks().size());
    for (NodeId to = 0; to < m_legs.size(); ++to)
    {
        for (NodeId from = 0; from < m_legs[to].size(); ++from)
        {
            if (const uint64_t sent = m_legs[to][from].bytes; sent > 0)
            {
                ForEachLink(from, to, [&](size_t link) { bytes[link] += sent; });
            }
        }
    }
    return bytes;
}

} // namespace ns3::coopcache
