// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/topology/least-delay-routing.h"

#include "ns3/coop-routing-helper.h"
#include "ns3/node.h"

namespace ns3::coopcache
{

LeastDelayRoutingHelper::LeastDelayRoutingHelper()
    : m_table(std::make_shared<RouteTable>())
{
}

LeastDelayRoutingHelper*
LeastDelayRoutingHelper::Copy() const
{
    return new LeastDelayRoutingHelper(*this);
}

Ptr<Ipv4RoutingProtocol>
LeastDelayRoutingHelper::Create(Ptr<Node> /* node */) const
{
    return CreateObject<LeastDelayRouting>(m_table);
}

} // namespace ns3::coopcache
