// SPDX-License-Identifier: GPL-2.0-only

#include "network-view.h"

#include "ip-versions.h"

#include "ns3/simulator.h"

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
        m_isServer.push_back(false);
        ForgetRoutes();
    }
    return entry->second;
}

NodeId
NetworkView::FindNode(const Address& address) const
{
    const auto node = std::find_if(m_nodes.begin(), m_nodes.end(), [&](const Ptr<Node>& each) {
        if (Ipv4Address::IsMatchingType(address))
        {
            const auto stack = each->GetObject<Ipv4>();
            return stack && stack->GetInterfaceForAddress(Ipv4Address::ConvertFrom(address)) >= 0;
        }
        const auto stack = each->GetObject<Ipv6>();
        return stack && stack->GetInterfaceForAddress(Ipv6Address::ConvertFrom(address)) >= 0;
    });
    return node == m_nodes.end() ? NO_NODE : node - m_nodes.begin();
}

std::optional<Address>
NetworkView::GetAddress(NodeId client, NodeId server)
{
    const NetworkReading& reading = GetReading();
    const std::vector<Address> addresses = ListServerAddresses(m_nodes[server]);
    const bool hasIpv4 = !ListAddresses<IpV4>(m_nodes[client]).empty();
    const bool hasIpv6 = !ListAddresses<IpV6>(m_nodes[client]).empty();
    for (size_t index = reading.addressIndices.empty()
                            ? 0
                            : reading.addressIndices[reading.routes->GetIndex(server, client)];
         index < addresses.size();
         ++index)
    {
        if (Ipv4Address::IsMatchingType(addresses[index]) ? hasIpv4 : hasIpv6)
        {
            return addresses[index];
        }
    }
    return std::nullopt;
}

const NetworkReading&
NetworkView::GetReading()
{
    if (!m_reading.links || m_reading.links->nodes != m_nodes.size())
    {
        m_reading =
            ReadNetwork(m_nodes, m_isServer, m_survey.emplace(m_nodes, m_names), measurements);
        m_isGiven.clear();
        if (givenPaths || !m_answered.empty())
        {
            ApplyGivenPaths();
        }
    }
    return m_reading;
}

void
NetworkView::Look(bool isUrgent)
{
    if (!m_reading.links || (!isUrgent && (!watchesLinks || Simulator::Now() < m_nextLook)))
    {
        return;
    }
    const LinkSurvey::Changes changes = m_survey->FindChanges();
    const bool hasChanged = changes.hasInterfaces || changes.hasRates || !changes.delays.empty();
    // A look takes time for each link, so a large network is looked at less often, and a quiet one
    // too.
    m_hasSeenChange = m_hasSeenChange || hasChanged;
    m_nextLook =
        Simulator::Now() + MicroSeconds(m_survey->GetLinks().size() * (m_hasSeenChange ? 25 : 100));
    if (!hasChanged)
    {
        return;
    }
    if (!changes.delays.empty())
    {
        Retime(changes.delays);
    }
    if (changes.hasInterfaces)
    {
        ForgetRoutes();
    }
    else if (changes.hasRates)
    {
        m_reading.links = std::make_shared<LinkNetwork>(SurveyLinks());
    }
    if (onRetimed)
    {
        onRetimed();
    }
    if (onNews)
    {
        onNews(changes.hasInterfaces ? INTERFACES : LINKS);
    }
}

void
NetworkView::Retime(const std::vector<int64_t>& byLink)
{
    const RouteStore& routes = *m_reading.routes;
    std::vector<int64_t> byHop(routes.hops.size());
    for (size_t hop = 0; hop < byHop.size(); ++hop)
    {
        for (const uint32_t link : routes.hops[hop].links)
        {
            byHop[hop] += byLink[link];
        }
        if (const auto known = measurements.hops.find(m_reading.hopEnds[hop]);
            known != measurements.hops.end())
        {
            known->second.delayMs = std::max(known->second.delayMs + byHop[hop] / 1e6, 0.0);
        }
    }
    const std::vector<int64_t> byStep = routes.AddUp(byHop);
    for (NodeId server = 0; server < routes.nodes; ++server)
    {
        for (NodeId client = 0; client < routes.nodes; ++client)
        {
            const size_t pair = routes.GetIndex(server, client);
            if (routes.firstData[pair] != RouteStore::NO_STEP &&
                (m_isGiven.empty() || !m_isGiven[pair]))
            {
                const double both = std::round(2e6 * m_reading.delays(client, server)) +
                                    byStep[routes.firstData[pair]] + byStep[routes.firstAcks[pair]];
                m_reading.delays.Set(client, server, std::max(both, 0.0) / 2 / 1e6);
            }
        }
    }
}

void
NetworkView::NoteAnswer(NodeId client, NodeId server, Time roundTrip)
{
    if (m_answered.try_emplace(std::minmax(client, server), roundTrip.GetNanoSeconds() / 2e6)
            .second &&
        onNews)
    {
        onNews(ANSWER);
    }
}

std::optional<GivenPath>
NetworkView::FindGivenPath(NodeId client, NodeId server)
{
    if (const auto given = givenPaths ? givenPaths(client, server) : std::nullopt)
    {
        return given;
    }
    const auto answered = m_answered.find(std::minmax(client, server));
    return answered != m_answered.end() ? std::optional(GivenPath{answered->second, std::nullopt})
                                        : std::nullopt;
}

void
NetworkView::ApplyGivenPaths()
{
    for (auto path = m_answered.begin(); path != m_answered.end();)
    {
        const auto [a, b] = path->first;
        const bool isRead = std::isfinite(m_reading.delays(a, b) + m_reading.delays(b, a));
        path = isRead ? m_answered.erase(path) : std::next(path);
    }
    m_isGiven.resize(m_nodes.size() * m_nodes.size());

    // A given rate is one more link, which only that connection crosses.
    LinkNetwork& network = *m_reading.links;
    std::map<std::pair<NodeId, NodeId>, std::vector<uint32_t>> ownLinks;
    for (NodeId server = 0; server < m_nodes.size(); ++server)
    {
        for (NodeId client = 0; client < m_nodes.size(); ++client)
        {
            const auto path = client == server ? std::nullopt : FindGivenPath(client, server);
            if (!path)
            {
                continue;
            }
            m_reading.delays.Set(client, server, path->delayMs);
            m_isGiven[m_reading.routes->GetIndex(server, client)] = true;
            if (std::isinf(path->delayMs))
            {
                continue;
            }
            std::vector<uint32_t>& own = ownLinks[{server, client}];
            if (path->rate)
            {
                own.push_back(network.links.size());
                network.links.push_back({*path->rate, m_names[server], m_names[client]});
            }
        }
    }
    network.findRoute = [store = m_reading.routes,
                         links = std::make_shared<decltype(ownLinks)>(
                             std::move(ownLinks))](NodeId server, NodeId client) {
        std::optional<LinkNetwork::Route> route = store->Find(server, client);
        if (const auto own = links->find({server, client}); own != links->end())
        {
            route = route.value_or(LinkNetwork::Route());
            route->data.insert(route->data.end(), own->second.begin(), own->second.end());
        }
        return route;
    };
}

LinkNetwork
NetworkView::SurveyLinks()
{
    LinkNetwork network = *GetReading().links;
    for (uint32_t link = 0; link < m_survey->GetLinks().size() && !measurements.coversWires; ++link)
    {
        if (const double rate = m_survey->GetPresentRate(link); std::isfinite(rate))
        {
            network.links[link].rate = rate;
        }
    }
    return network;
}

const NetDevice*
NetworkView::FindSender(uint32_t link)
{
    GetReading();
    return link < m_survey->GetLinks().size() ? m_survey->GetSender(link) : nullptr;
}

PathLimits
NetworkView::GetPathLimits(NodeId server, NodeId client)
{
    PathLimits limits;
    if (const auto route = GetReading().routes->Find(server, client);
        route && std::isfinite(GetDelays()(client, server)))
    {
        limits.roundTrip = 2e-3 * GetDelays()(client, server);
        for (const uint32_t link : route->data)
        {
            limits.rate = std::min(limits.rate, m_survey->GetPresentRate(link) / 8);
        }
    }
    return limits;
}

std::vector<NodeId>
NetworkView::FindNextNodes(NodeId root)
{
    // Each walk ends where an earlier one has passed, so the result is a tree.
    const RouteStore& routes = *GetReading().routes;
    std::vector<NodeId> next(m_nodes.size(), NO_NODE);
    for (NodeId start = 0; start < m_nodes.size(); ++start)
    {
        NodeId node = start;
        for (uint32_t step = routes.firstAcks[routes.GetIndex(root, start)];
             step != RouteStore::NO_STEP && next[node] == NO_NODE;
             step = routes.steps[step].next)
        {
            // A frame passes a station's access point, even if that only bridges it.
            const RouteStore::Crossing& hop = routes.hops[routes.steps[step].hop];
            for (const uint32_t id : {hop.accessPoint.value_or(hop.node), hop.node})
            {
                if (const auto index = m_indices.find(id);
                    index != m_indices.end() && index->second != node && node != root &&
                    next[node] == NO_NODE &&
                    (id == hop.node || std::isfinite(GetDelays()(start, index->second))))
                {
                    node = next[node] = index->second;
                }
            }
        }
    }
    return next;
}

uint32_t
NetworkView::CountHops(NodeId client, NodeId server)
{
    const RouteStore& routes = *GetReading().routes;
    uint32_t hops = 0;
    for (uint32_t step = routes.firstAcks[routes.GetIndex(server, client)];
         step != RouteStore::NO_STEP;
         step = routes.steps[step].next)
    {
        ++hops;
    }
    return hops;
}

} // namespace ns3::coopcache
