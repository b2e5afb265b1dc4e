// SPDX-License-Identifier: GPL-2.0-only

#include "network-view.h"

#include "ns3/ipv4.h"

#include <algorithm>

namespace ns3::coopcache
{

NodeId
NetworkView::AddNode(Ptr<Node> node, const std::string& name)
{
    const auto [entry, isNew] = m_indices.emplace(node->GetId(), m_nodes.size());
    if (isNew)
    {
        m_nodes.push_back(node);
        m_names.push_back(name);
    }
    return entry->second;
}

NodeId
NetworkView::FindNode(Ipv4Address address) const
{
    const auto node = std::find_if(m_nodes.begin(), m_nodes.end(), [&](const Ptr<Node>& each) {
        return each->GetObject<Ipv4>()->GetInterfaceForAddress(address) >= 0;
    });
    return node == m_nodes.end() ? NO_NODE : node - m_nodes.begin();
}

const DelayMatrix&
NetworkView::GetDelays()
{
    if (!m_network.links || m_network.links->nodes != m_nodes.size())
    {
        m_network = ProbeNetwork(m_nodes, m_survey.emplace(m_nodes, m_names));
    }
    return m_network.delays;
}

const LinkNetwork&
NetworkView::GetLinks()
{
    GetDelays();
    return *m_network.links;
}

LinkNetwork
NetworkView::SurveyLinks()
{
    LinkNetwork network = GetLinks();
    for (uint32_t link = 0; link < network.links.size(); ++link)
    {
        network.links[link].rate = m_survey->GetPresentRate(link);
    }
    network.findRoute = [this](NodeId server, NodeId client) {
        return GetLinks().findRoute(server, client);
    };
    return network;
}

PathLimits
NetworkView::GetPathLimits(NodeId server, NodeId client)
{
    PathLimits limits;
    if (const auto route = GetLinks().findRoute(server, client))
    {
        limits.roundTrip = 2e-3 * GetDelays()(client, server);
        for (const uint32_t link : route->data)
        {
            limits.rate = std::min(limits.rate, m_survey->GetPresentRate(link) / 8);
        }
    }
    return limits;
}

} // namespace ns3::coopcache
