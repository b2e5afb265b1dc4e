// SPDX-License-Identifier: GPL-2.0-only

#include "flow-links.h"

#include <algorithm>

namespace ns3::coopcache
{

FlowLinks::FlowLinks(NetworkView& network,
                     TrafficMeter& meter,
                     std::function<WireFormat()> findWire,
                     const double& loss)
    : m_network(network),
      m_meter(meter),
      m_findWire(std::move(findWire)),
      m_loss(loss)
{
}

void
FlowLinks::Survey()
{
    m_links = m_network.SurveyLinks();
    m_links.wire = FindWire();
    m_paths.clear();
    m_counts.clear();
    std::vector<double> capacities;
    for (uint32_t link = 0; link < m_links.links.size(); ++link)
    {
        capacities.push_back(m_links.links[link].rate / 8);
        const NetDevice* sender = m_network.FindSender(link);
        m_counts.push_back(sender ? &m_meter.GetCounter(sender) : nullptr);
    }
    sharing = LinkSharing(capacities);
}

std::shared_ptr<const FlowPath>
FlowLinks::FindPath(NodeId from, NodeId to)
{
    const auto [entry, isNew] = m_paths.try_emplace(uint64_t{from} << 32 | to);
    if (!isNew || std::max(from, to) >= m_links.nodes)
    {
        return entry->second;
    }
    std::optional<LinkNetwork::Route> route = m_links.findRoute(from, to);
    const double delayMs = m_network.GetDelays()(to, from);
    if (!route || std::isinf(delayMs))
    {
        return nullptr;
    }
    constexpr double unlimited = 1e15;
    FlowPath path{std::move(route->data), {}, unlimited, delayMs / 1e3};
    for (const uint32_t link : path.links)
    {
        const double rate = m_links.links[link].rate / 8;
        path.rate =
            std::min(path.rate, rate / std::count(path.links.begin(), path.links.end(), link));
        // A radio that only hears the packet is kept busy, but sends nothing.
        std::vector<uint32_t>& listeners = route->listeners;
        if (const auto listener = std::find(listeners.begin(), listeners.end(), link);
            listener != listeners.end())
        {
            listeners.erase(listener);
            continue;
        }
        path.forwardingPerByte += 1 / rate;
        if (m_counts[link])
        {
            path.counts.push_back(m_counts[link]);
        }
    }
    path.forwardingPerByte = std::max(path.forwardingPerByte - 1 / path.rate, 0.0);
    return entry->second = std::make_shared<FlowPath>(std::move(path));
}

uint64_t
FlowLinks::GetWindowLimit(const FlowPath& path) const
{
    // Reno's mean window under random loss is the square root of 3 / (2 p) segments.
    const double pathLoss = 1 - std::pow(1 - m_loss, path.links.size());
    const WireFormat& wire = GetWire();
    return pathLoss > 0
               ? std::min<double>(wire.window, wire.segmentSize * std::sqrt(1.5 / pathLoss))
               : wire.window;
}

} // namespace ns3::coopcache
