// SPDX-License-Identifier: GPL-2.0-only

#include "link-traffic.h"

#include "model/scenario/scenario-events.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

LinkTraffic::LinkTraffic(const Topology& topology)
    : m_topology(topology),
      m_links(topology.GetLinks()),
      m_findRoutes(GetRouteFinder(topology)),
      m_routes(topology.GetNNodes()),
      m_legs(topology.GetNNodes()),
      m_nextLinks(topology.GetNNodes()),
      m_settled(2 * m_links.size())
{
}

void
LinkTraffic::Change(const Event& event)
{
    Settle();
    ApplyToLink(event, m_links[m_topology.FindLink(event.node, event.peer).value()]);
}

Topology
LinkTraffic::Reroute()
{
    Settle();
    Topology present = ReplaceLinks(m_topology, m_links);
    m_findRoutes = GetRouteFinder(present);
    m_routes.assign(m_routes.size(), {});
    return present;
}

void
LinkTraffic::Settle()
{
    if (m_surveyed.empty())
    {
        return;
    }
    m_settled = GetLinkBytes();
    for (const auto& [from, to] : std::exchange(m_surveyed, {}))
    {
        m_legs[to][from] = {};
    }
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
    m_surveyed.emplace_back(from, to);
    const std::vector<NodeId>& next = GetRoutes(to);
    for (NodeId node = from; node != to; node = next[node])
    {
        const size_t index = m_topology.FindLink(node, next[node]).value();
        const Link& link = m_links[index];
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
    std::vector<uint64_t> bytes = m_settled;
    for (const auto& [from, to] : m_surveyed)
    {
        ForEachLink(from, to, [&, sent = m_legs[to][from].bytes](size_t link) {
            bytes[link] += sent;
        });
    }
    return bytes;
}

} // namespace ns3::coopcache
