// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTING_HELPER_H
#define COOP_ROUTING_HELPER_H

#include "ns3/ipv4-routing-helper.h"
#include "ns3/ipv6-routing-helper.h"

#include <memory>

namespace ns3::coopcache
{

class RouteTable;

/**
 * \ingroup coop-cache
 * Routes unicast packets along the paths of least propagation delay, with a constant-time lookup.
 * Pass it to InternetStackHelper::SetRoutingHelper(); there are no tables to populate. The nodes of
 * one helper and its copies route among themselves. It routes IPv6 as well, unless you have chosen
 * another routing protocol for that.
 */
class LeastDelayRoutingHelper : public Ipv4RoutingHelper
{
  public:
    LeastDelayRoutingHelper();

    LeastDelayRoutingHelper* Copy() const override;
    Ptr<Ipv4RoutingProtocol> Create(Ptr<Node> node) const override;

  private:
    std::shared_ptr<RouteTable> m_table; //!< Shared by the nodes
};

/**
 * \ingroup coop-cache
 * Least-delay routing of IPv6 alone, for nodes that have no IPv4 stack or route IPv4 in another
 * way.
 */
class Ipv6LeastDelayRoutingHelper : public Ipv6RoutingHelper
{
  public:
    Ipv6LeastDelayRoutingHelper();

    Ipv6LeastDelayRoutingHelper* Copy() const override;
    Ptr<Ipv6RoutingProtocol> Create(Ptr<Node> node) const override;

  private:
    std::shared_ptr<RouteTable> m_table; //!< Shared by the nodes
};

} // namespace ns3::coopcache

#endif // COOP_ROUTING_HELPER_H
