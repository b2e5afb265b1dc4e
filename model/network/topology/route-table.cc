// SPDX-License-Identifier: GPL-2.0-only

#include "route-table.h"

#include "channels.h"

#include "ns3/channel.h"
#include "ns3/node.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

bool
IsUsable(const Ptr<Ipv4>& ipv4, int32_t interface)
{
    return interface > 0 && ipv4->IsUp(interface) && ipv4->GetNAddresses(interface) > 0;
}

Ptr<Ipv4Route>
MakeRoute(Ipv4Address source, Ipv4Address gateway, Ptr<NetDevice> device)
{
    auto route = Create<Ipv4Route>();
    route->SetSource(source);
    route->SetDestination(gateway);
    route->SetGateway(gateway);
    route->SetOutputDevice(device);
    return route;
}

} // namespace

NodeId
RouteTable::Add(Ptr<Ipv4> ipv4)
{
    Invalidate();
    m_routers.push_back({ipv4, {}, {}, {}});
    return m_routers.size() - 1;
}

void
RouteTable::Invalidate()
{
    m_paths.reset();
}

void
RouteTable::AddHops(NodeId from,
                    uint32_t interface,
                    const std::unordered_map<const Ipv4*, NodeId>& members)
{
    Router& router = m_routers[from];
    const Ptr<NetDevice> device = router.ipv4->GetNetDevice(interface);
    const Ptr<Channel> channel = device->GetChannel();
    for (size_t i = 0; channel && i < channel->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> peer = channel->GetDevice(i);
        const Ptr<Ipv4> stack = peer->GetNode()->GetObject<Ipv4>();
        const auto member = members.find(PeekPointer(stack));
        if (member == members.end() || member->second == from ||
            !IsUsable(stack, stack->GetInterfaceForDevice(peer)))
        {
            continue;
        }
        const Ipv4Address gateway =
            stack->GetAddress(stack->GetInterfaceForDevice(peer), 0).GetLocal();
        const Hop hop{member->second,
                      GetLinkDelay(device, peer).GetNanoSeconds() / 1e6,
                      MakeRoute(router.address, gateway, device)};
        const auto known = std::find_if(router.hops.begin(),
                                        router.hops.end(),
                                        [&](const Hop& other) { return other.to == hop.to; });
        if (known == router.hops.end())
        {
            router.hops.push_back(hop);
        }
        else if (hop.delayMs < known->delayMs)
        {
            *known = hop;
        }
    }
}

void
RouteTable::Survey()
{
    if (m_paths)
    {
        return;
    }
    std::unordered_map<const Ipv4*, NodeId> members;
    m_owners.clear();
    for (NodeId index = 0; index < m_routers.size(); ++index)
    {
        Router& router = m_routers[index];
        members[PeekPointer(router.ipv4)] = index;
        router.address = Ipv4Address::GetLoopback();
        for (uint32_t interface = router.ipv4->GetNInterfaces(); interface-- > 1;)
        {
            for (uint32_t i = router.ipv4->GetNAddresses(interface); i-- > 0;)
            {
                router.address = router.ipv4->GetAddress(interface, i).GetLocal();
                m_owners[router.address.Get()] = index;
            }
        }
        router.hops = {
            {index,
             0,
             MakeRoute(router.address, Ipv4Address::GetLoopback(), router.ipv4->GetNetDevice(0))}};
        router.towards.clear();
    }

    std::vector<Link> links;
    for (NodeId from = 0; from < m_routers.size(); ++from)
    {
        for (uint32_t interface = 1; interface < m_routers[from].ipv4->GetNInterfaces();
             ++interface)
        {
            if (IsUsable(m_routers[from].ipv4, interface))
            {
                AddHops(from, interface, members);
            }
        }
        for (const Hop& hop : m_routers[from].hops)
        {
            if (from < hop.to)
            {
                links.push_back({from, hop.to, hop.delayMs, 0});
            }
        }
    }
    m_paths.emplace(m_routers.size(), links);
}

NodeId
RouteTable::FindOwner(Ipv4Address address)
{
    Survey();
    const auto owner = m_owners.find(address.Get());
    return owner == m_owners.end() ? NO_NODE : owner->second;
}

Ptr<Ipv4Route>
RouteTable::FindRoute(NodeId from, NodeId to)
{
    Survey();
    std::vector<uint32_t>& towards = m_routers[to].towards;
    if (towards.empty())
    {
        const PathTree tree = m_paths->To(to);
        towards.reserve(m_routers.size());
        for (NodeId node = 0; node < m_routers.size(); ++node)
        {
            const std::vector<Hop>& hops = m_routers[node].hops;
            const NodeId next = node == to ? to : tree.parent[node];
            towards.push_back(std::find_if(hops.begin(),
                                           hops.end(),
                                           [next](const Hop& hop) { return hop.to == next; }) -
                              hops.begin());
        }
    }
    const std::vector<Hop>& hops = m_routers[from].hops;
    return towards[from] < hops.size() ? hops[towards[from]].route : nullptr;
}

Ipv4Address
RouteTable::GetAddress(NodeId router)
{
    Survey();
    return m_routers[router].address;
}

} // namespace ns3::coopcache
