// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LEAST_DELAY_ROUTING_H
#define COOP_LEAST_DELAY_ROUTING_H

#include "model/network/support/ns3-versions.h"
#include "route-table.h"

#include <memory>

namespace ns3::coopcache
{

/// Unicast routing of IPv4 along the paths of least delay, among the nodes that share a RouteTable.
class LeastDelayRouting : public Ipv4RoutingProtocol
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /// Joins the table's routers once it has a stack.
    explicit LeastDelayRouting(std::shared_ptr<RouteTable> table);

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> device,
                    RouteCallback<UnicastForwardCallback> forward,
                    RouteCallback<MulticastForwardCallback> multicast,
                    RouteCallback<LocalDeliverCallback> deliver,
                    RouteCallback<ErrorCallback> fail) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t interface, Ipv4InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, Ipv4InterfaceAddress address) override;
    void SetIpv4(Ptr<Ipv4> ipv4) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override;

  private:
    void DoDispose() override;

    /// \return the router that the packet is for, or NO_NODE
    NodeId FindDestination(const Ipv4Header& header) const;

    std::shared_ptr<RouteTable> m_table; //!< The routes, shared with the other routers
    Ptr<Ipv4> m_ipv4;                    //!< This node's stack
    NodeId m_self = NO_NODE;             //!< This node's index in the table
};

/// \return whether the node routes IPv4 by least delay, and by nothing else
bool HasLeastDelayRouting(const Ptr<Node>& node);

} // namespace ns3::coopcache

#endif // COOP_LEAST_DELAY_ROUTING_H
