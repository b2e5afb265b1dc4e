// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LEAST_DELAY_ROUTING6_H
#define COOP_LEAST_DELAY_ROUTING6_H

#include "model/network/support/ns3-versions.h"
#include "route-table.h"

#include <memory>

namespace ns3::coopcache
{

/// Unicast routing of IPv6 along the paths of least delay, among the nodes that share a RouteTable.
/// It makes its node forward, and take packets for any of its addresses at any interface.
class Ipv6LeastDelayRouting : public Ipv6RoutingProtocol
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /// \return a list of this protocol and, below it, static routing. The latter serves link-local
    /// and multicast addresses, and any routes that a script adds.
    static Ptr<Ipv6RoutingProtocol> CreateList(std::shared_ptr<RouteTable> table);

    /// Joins the table's routers once it has a stack.
    explicit Ipv6LeastDelayRouting(std::shared_ptr<RouteTable> table);

    Ptr<Ipv6Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv6Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv6Header& header,
                    Ptr<const NetDevice> device,
                    RouteCallback<UnicastForwardCallback> forward,
                    RouteCallback<MulticastForwardCallback> multicast,
                    RouteCallback<LocalDeliverCallback> deliver,
                    RouteCallback<ErrorCallback> fail) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t interface, Ipv6InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, Ipv6InterfaceAddress address) override;
    void NotifyAddRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address) override;
    void NotifyRemoveRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address) override;
    void SetIpv6(Ptr<Ipv6> ipv6) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override;

  private:
    void DoDispose() override;

    /// \return the next hop of a packet; null if its destination is none of the table's routers
    Ptr<Ipv6Route> FindRoute(const Ipv6Header& header) const;

    std::shared_ptr<RouteTable> m_table; //!< The routes, shared with the other routers
    Ptr<Ipv6> m_ipv6;                    //!< This node's stack
    NodeId m_self = NO_NODE;             //!< This node's index in the table
};

/// Has least-delay routing compute its routes again, after a change that no interface has reported.
void InvalidateLeastDelayRoutes();

} // namespace ns3::coopcache

#endif // COOP_LEAST_DELAY_ROUTING6_H
