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
 * Routes unicast packets along the paths of least propagation delay, with a lookup that takes
 * constant time. A script passes it to the InternetStackHelper, and need not populate any routing
 * tables afterwards:
 *
 * \code
 * InternetStackHelper stack;
 * stack.SetRoutingHelper(coopcache::LeastDelayRoutingHelper());
 * stack.Install(nodes);
 * \endcode
 *
 * Routes exist only among the nodes that were set up by one helper or by copies of it. The helper
 * routes IPv6 as well as IPv4, unless the script has chosen another routing protocol for IPv6.
 */
class LeastDelayRoutingHelper : public Ipv4RoutingHelper
{
  public:
    /// Creates a helper with a new, empty set of routers.
    LeastDelayRoutingHelper();

    /// \return a new helper, owned by the caller, whose nodes share their routes with this helper's
    LeastDelayRoutingHelper* Copy() const override;
    /// \return the routing protocol for a node; InternetStackHelper calls this
    Ptr<Ipv4RoutingProtocol> Create(Ptr<Node> node) const override;

  private:
    std::shared_ptr<RouteTable> m_table; //!< The routes that all nodes of this helper share
};

/**
 * \ingroup coop-cache
 * Routes only IPv6 along the paths of least propagation delay. Pass it to
 * InternetStackHelper::SetRoutingHelper() for nodes that have no IPv4 stack, or that route IPv4
 * with another protocol. LeastDelayRoutingHelper routes both versions of IP.
 */
class Ipv6LeastDelayRoutingHelper : public Ipv6RoutingHelper
{
  public:
    /// Creates a helper with a new, empty set of routers.
    Ipv6LeastDelayRoutingHelper();

    /// \return a new helper, owned by the caller, whose nodes share their routes with this helper's
    Ipv6LeastDelayRoutingHelper* Copy() const override;
    /// \return the routing protocol for a node; InternetStackHelper calls this
    Ptr<Ipv6RoutingProtocol> Create(Ptr<Node> node) const override;

  private:
    std::shared_ptr<RouteTable> m_table; //!< The routes that all nodes of this helper share
};

} // namespace ns3::coopcache

#endif // COOP_ROUTING_HELPER_H
