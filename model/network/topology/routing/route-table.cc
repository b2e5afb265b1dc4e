// SPDX-License-Identifier: GPL-2.0-only

#include "route-table.h"

#include "model/network/topology/hop-finder.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

template <typename Ip>
Ptr<typename Ip::Route>
MakeRoute(typename Ip::Address source, typename Ip::Address gateway, Ptr<NetDevice> device)
{
    auto route = Create<typename Ip::Route>();
    route->SetSource(source);
    route->SetDestination(gateway);
    route->SetGateway(gateway);
    route->SetOutputDevice(device);
    return route;
}

} // namespace

template <typename Ip>
NodeId
LeastDelayTable<Ip>::Add(Ptr<typename Ip::Stack> stack)
{
    Invalidate();
    m_routers.push_back({stack});
    return m_routers.size() - 1;
}

template <typename Ip>
void
LeastDelayTable<Ip>::AddLinks(NodeId from, Ptr<NetDevice> device, const Members& members)
{
    std::vector<Adjacency>& links = m_routers[from].links;
    for (const auto& [peer, hop] : HopFinder::ListNeighbours(device))
    {
        const auto member = members.find(peer);
        if (member == members.end() || member->second.first == from)
        {
            continue;
        }
        const Adjacency link{member->second.first,
                             hop.delay.GetNanoSeconds() / 1e6,
                             MakeRoute<Ip>(m_routers[from].address, member->second.second, device)};
        const auto known = std::find_if(links.begin(), links.end(), [&](const Adjacency& other) {
            return other.to == link.to;
        });
        if (known == links.end())
        {
            links.push_back(link);
        }
        else if (link.delayMs < known->delayMs)
        {
            *known = link;
        }
    }
}

template <typename Ip>
void
LeastDelayTable<Ip>::Survey()
{
    if (m_paths)
    {
        return;
    }
    Members members;
    std::vector<std::pair<NodeId, Ptr<NetDevice>>> devices; // in the order of the interfaces
    m_owners.clear();
    for (NodeId index = 0; index < m_routers.size(); ++index)
    {
        Router& router = m_routers[index];
        const auto addresses = ListAddresses<Ip>(router.stack->template GetObject<Node>());
        for (const auto& [address, device, isUp] : addresses)
        {
            m_owners[address] = index;
            if (isUp && members.try_emplace(device, index, address).second)
            {
                devices.emplace_back(index, device);
            }
        }
        const Address loopback = Address::GetLoopback();
        router.address = addresses.empty() ? loopback : addresses[0].address;
        router.links = {
            {index, 0, MakeRoute<Ip>(router.address, loopback, router.stack->GetNetDevice(0))}};
        router.towards.clear();
    }
    for (const auto& [from, device] : devices)
    {
        AddLinks(from, device, members);
    }
    std::vector<Link> links;
    for (NodeId from = 0; from < m_routers.size(); ++from)
    {
        for (const Adjacency& link : m_routers[from].links)
        {
            if (from < link.to)
            {
                links.push_back({from, link.to, link.delayMs, 0});
            }
        }
    }
    m_paths.emplace(m_routers.size(), links);
}

template <typename Ip>
NodeId
LeastDelayTable<Ip>::FindOwner(Address address)
{
    Survey();
    const auto owner = m_owners.find(address);
    return owner == m_owners.end() ? NO_NODE : owner->second;
}

template <typename Ip>
typename LeastDelayTable<Ip>::RoutePtr
LeastDelayTable<Ip>::FindRoute(NodeId from, NodeId to)
{
    if (to == NO_NODE)
    {
        return nullptr;
    }
    Survey();
    std::vector<uint32_t>& towards = m_routers[to].towards;
    if (towards.empty())
    {
        const PathTree tree = m_paths->To(to);
        towards.reserve(m_routers.size());
        for (NodeId node = 0; node < m_routers.size(); ++node)
        {
            const std::vector<Adjacency>& links = m_routers[node].links;
            const NodeId next = node == to ? to : tree.parent[node];
            towards.push_back(
                std::find_if(links.begin(),
                             links.end(),
                             [next](const Adjacency& link) { return link.to == next; }) -
                links.begin());
        }
    }
    const std::vector<Adjacency>& links = m_routers[from].links;
    return towards[from] < links.size() ? links[towards[from]].route : nullptr;
}

template <typename Ip>
void
LeastDelayTable<Ip>::Print(NodeId router, std::ostream& out)
{
    Survey();
    out << "Least-delay routes of " << m_routers[router].address << "\nDestination\tGateway\n";
    for (NodeId destination = 0; destination < m_routers.size(); ++destination)
    {
        if (const RoutePtr route = FindRoute(router, destination))
        {
            out << m_routers[destination].address << '\t' << route->GetGateway() << '\n';
        }
    }
}

template class LeastDelayTable<IpV4>;
template class LeastDelayTable<IpV6>;

} // namespace ns3::coopcache
