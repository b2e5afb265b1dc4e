// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/topology/devices.h"
#include "model/network/topology/routing/least-delay-routing.h"
#include "model/network/topology/routing/least-delay-routing6.h"

#include "ns3/coop-routing-helper.h"
#include "ns3/node.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Waits on a node for its IPv6 stack, which InternetStackHelper installs after that of IPv4, and
/// replaces ns-3's default routing there.
class Ipv6RoutingInstaller : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::coopcache::Ipv6RoutingInstaller")
                                .SetParent<Object>()
                                .SetGroupName("CoopCache")
                                .HideFromDocumentation();
        return tid;
    }

    explicit Ipv6RoutingInstaller(std::shared_ptr<RouteTable> table)
        : m_table(std::move(table))
    {
    }

  private:
    void NotifyNewAggregate() override
    {
        const auto protocols = ListRoutingProtocols<IpV6>(GetObject<Node>());
        const auto isDefault = [](const Ptr<Ipv6RoutingProtocol>& protocol) {
            return IsOfType(*protocol, "ns3::Ipv6StaticRouting") ||
                   IsOfType(*protocol, "ns3::Ipv6GlobalRouting");
        };
        if (const auto table = protocols.empty() ? nullptr : std::exchange(m_table, nullptr);
            table && GetObject<Ipv6>()->GetNInterfaces() <= 1 &&
            std::all_of(protocols.begin(), protocols.end(), isDefault))
        {
            GetObject<Ipv6>()->SetRoutingProtocol(Ipv6LeastDelayRouting::CreateList(table));
        }
        Object::NotifyNewAggregate();
    }

    void DoDispose() override
    {
        m_table.reset();
        Object::DoDispose();
    }

    std::shared_ptr<RouteTable> m_table; //!< Null once the IPv6 stack is installed
};

} // namespace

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
LeastDelayRoutingHelper::Create(Ptr<Node> node) const
{
    if (!node->GetObject<Ipv6RoutingInstaller>())
    {
        node->AggregateObject(CreateObject<Ipv6RoutingInstaller>(m_table));
    }
    return CreateObject<LeastDelayRouting>(m_table);
}

Ipv6LeastDelayRoutingHelper::Ipv6LeastDelayRoutingHelper()
    : m_table(std::make_shared<RouteTable>())
{
}

Ipv6LeastDelayRoutingHelper*
Ipv6LeastDelayRoutingHelper::Copy() const
{
    return new Ipv6LeastDelayRoutingHelper(*this);
}

Ptr<Ipv6RoutingProtocol>
Ipv6LeastDelayRoutingHelper::Create(Ptr<Node> /* node */) const
{
    return Ipv6LeastDelayRouting::CreateList(m_table);
}

} // namespace ns3::coopcache
