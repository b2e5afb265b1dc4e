// SPDX-License-Identifier: GPL-2.0-only

#include "least-delay-routing.h"

#include "ns3/output-stream-wrapper.h"

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(LeastDelayRouting);

TypeId
LeastDelayRouting::GetTypeId()
{
    static TypeId tid = TypeId("ns3::coopcache::LeastDelayRouting")
                            .SetParent<Ipv4RoutingProtocol>()
                            .SetGroupName("CoopCache");
    return tid;
}

LeastDelayRouting::LeastDelayRouting(std::shared_ptr<RouteTable> table)
    : m_table(std::move(table))
{
}

void
LeastDelayRouting::DoDispose()
{
    m_table.reset();
    m_ipv4 = nullptr;
    Ipv4RoutingProtocol::DoDispose();
}

NodeId
LeastDelayRouting::FindDestination(const Ipv4Header& header) const
{
    return header.GetDestination().IsLocalhost() ? m_self
                                                 : m_table->ipv4.FindOwner(header.GetDestination());
}

Ptr<Ipv4Route>
LeastDelayRouting::RouteOutput(Ptr<Packet> /* packet */,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error)
{
    const NodeId destination = FindDestination(header);
    Ptr<Ipv4Route> route = m_table->ipv4.FindRoute(m_self, destination);
    if (route && device && route->GetOutputDevice() != device)
    {
        route = nullptr;
    }
    error = route ? Socket::ERROR_NOTERROR : Socket::ERROR_NOROUTETOHOST;
    return route;
}

bool
LeastDelayRouting::RouteInput(Ptr<const Packet> packet,
                              const Ipv4Header& header,
                              Ptr<const NetDevice> device,
                              RouteCallback<UnicastForwardCallback> forward,
                              RouteCallback<MulticastForwardCallback> /* multicast */,
                              RouteCallback<LocalDeliverCallback> deliver,
                              RouteCallback<ErrorCallback> /* fail */)
{
    const NodeId destination = FindDestination(header);
    if (destination == m_self || header.GetDestination().IsBroadcast())
    {
        deliver(packet, header, m_ipv4->GetInterfaceForDevice(device));
        return true;
    }
    const Ptr<Ipv4Route> route = m_table->ipv4.FindRoute(m_self, destination);
    if (!route)
    {
        return false;
    }
    forward(route, packet, header);
    return true;
}

void
LeastDelayRouting::NotifyInterfaceUp(uint32_t /* interface */)
{
    m_table->ipv4.Invalidate();
}

void
LeastDelayRouting::NotifyInterfaceDown(uint32_t /* interface */)
{
    m_table->ipv4.Invalidate();
}

void
LeastDelayRouting::NotifyAddAddress(uint32_t /* interface */, Ipv4InterfaceAddress /* address */)
{
    m_table->ipv4.Invalidate();
}

void
LeastDelayRouting::NotifyRemoveAddress(uint32_t /* interface */, Ipv4InterfaceAddress /* address */)
{
    m_table->ipv4.Invalidate();
}

void
LeastDelayRouting::SetIpv4(Ptr<Ipv4> ipv4)
{
    m_ipv4 = ipv4;
    m_self = m_table->ipv4.Add(ipv4);
}

void
LeastDelayRouting::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit /* unit */) const
{
    m_table->ipv4.Print(m_self, *stream->GetStream());
}

bool
HasLeastDelayRouting(const Ptr<Node>& node)
{
    const auto protocols = ListRoutingProtocols<IpV4>(node);
    return protocols.size() == 1 && DynamicCast<LeastDelayRouting>(protocols[0]);
}

} // namespace ns3::coopcache
