// SPDX-License-Identifier: GPL-2.0-only

#include "least-delay-routing6.h"

#include "least-delay-routing.h"

#include "ns3/boolean.h"
#include "ns3/ipv6-static-routing.h"
#include "ns3/node-list.h"
#include "ns3/output-stream-wrapper.h"

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(Ipv6LeastDelayRouting);

namespace
{

template <typename Ip, typename Routing>
void
Invalidate(Ptr<const Node> node)
{
    for (const auto& protocol : ListRoutingProtocols<Ip>(node))
    {
        if (DynamicCast<Routing>(protocol))
        {
            protocol->NotifyInterfaceDown(0); // any notice makes it forget all routes
        }
    }
}

} // namespace

TypeId
Ipv6LeastDelayRouting::GetTypeId()
{
    static TypeId tid = TypeId("ns3::coopcache::Ipv6LeastDelayRouting")
                            .SetParent<Ipv6RoutingProtocol>()
                            .SetGroupName("CoopCache");
    return tid;
}

Ptr<Ipv6RoutingProtocol>
Ipv6LeastDelayRouting::CreateList(std::shared_ptr<RouteTable> table)
{
    const auto list = CreateObject<Ipv6ListRouting>();
    list->AddRoutingProtocol(CreateObject<Ipv6StaticRouting>(), 0);
    list->AddRoutingProtocol(CreateObject<Ipv6LeastDelayRouting>(std::move(table)), 10);
    return list;
}

Ipv6LeastDelayRouting::Ipv6LeastDelayRouting(std::shared_ptr<RouteTable> table)
    : m_table(std::move(table))
{
}

void
Ipv6LeastDelayRouting::DoDispose()
{
    m_table.reset();
    m_ipv6 = nullptr;
    Ipv6RoutingProtocol::DoDispose();
}

Ptr<Ipv6Route>
Ipv6LeastDelayRouting::FindRoute(const Ipv6Header& header) const
{
    return m_table->ipv6.FindRoute(m_self, m_table->ipv6.FindOwner(header.GetDestination()));
}

Ptr<Ipv6Route>
Ipv6LeastDelayRouting::RouteOutput(Ptr<Packet> /* packet */,
                                   const Ipv6Header& header,
                                   Ptr<NetDevice> device,
                                   Socket::SocketErrno& error)
{
    const Ptr<Ipv6Route> route = FindRoute(header);
    const bool isFound = route && (!device || route->GetOutputDevice() == device);
    error = isFound ? Socket::ERROR_NOTERROR : Socket::ERROR_NOROUTETOHOST;
    return isFound ? route : nullptr;
}

bool
Ipv6LeastDelayRouting::RouteInput(Ptr<const Packet> packet,
                                  const Ipv6Header& header,
                                  Ptr<const NetDevice> device,
                                  RouteCallback<UnicastForwardCallback> forward,
                                  RouteCallback<MulticastForwardCallback> /* multicast */,
                                  RouteCallback<LocalDeliverCallback> /* deliver */,
                                  RouteCallback<ErrorCallback> /* fail */)
{
    // The stack has already taken the packets for this node.
    const Ptr<Ipv6Route> route = FindRoute(header);
    if (route)
    {
        forward(device, route, packet, header);
    }
    return route != nullptr;
}

void
Ipv6LeastDelayRouting::NotifyInterfaceUp(uint32_t /* interface */)
{
    m_table->ipv6.Invalidate();
}

void
Ipv6LeastDelayRouting::NotifyInterfaceDown(uint32_t /* interface */)
{
    m_table->ipv6.Invalidate();
}

void
Ipv6LeastDelayRouting::NotifyAddAddress(uint32_t interface, Ipv6InterfaceAddress address)
{
    m_table->ipv6.Invalidate();
    if (interface > 0 && IpV6::IsGlobal(address.GetAddress()))
    {
        m_ipv6->SetForwarding(interface, true);
    }
}

void
Ipv6LeastDelayRouting::NotifyRemoveAddress(uint32_t /* interface */,
                                           Ipv6InterfaceAddress /* address */)
{
    m_table->ipv6.Invalidate();
}

void
Ipv6LeastDelayRouting::NotifyAddRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address)
{
}

void
Ipv6LeastDelayRouting::NotifyRemoveRoute(Ipv6Address,
                                         Ipv6Prefix,
                                         Ipv6Address,
                                         uint32_t,
                                         Ipv6Address)
{
}

void
Ipv6LeastDelayRouting::SetIpv6(Ptr<Ipv6> ipv6)
{
    m_ipv6 = ipv6;
    m_self = m_table->ipv6.Add(ipv6);
    ipv6->SetAttribute("StrongEndSystemModel", BooleanValue(false));
}

void
Ipv6LeastDelayRouting::PrintRoutingTable(Ptr<OutputStreamWrapper> stream,
                                         Time::Unit /* unit */) const
{
    m_table->ipv6.Print(m_self, *stream->GetStream());
}

void
InvalidateLeastDelayRoutes()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        Invalidate<IpV4, LeastDelayRouting>(*node);
        Invalidate<IpV6, Ipv6LeastDelayRouting>(*node);
    }
}

} // namespace ns3::coopcache
