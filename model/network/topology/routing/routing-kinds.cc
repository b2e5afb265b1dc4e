// SPDX-License-Identifier: GPL-2.0-only

#include "routing-kinds.h"

#include "model/network/topology/devices.h"
#include "model/network/topology/ip-versions.h"

#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::coopcache
{

bool
IsFixedRouting(const Object& protocol)
{
    const std::string name = protocol.GetInstanceTypeId().GetName();
    const std::array kinds{"StaticRouting",
                           "GlobalRouting",
                           "NixVectorRouting",
                           "LeastDelayRouting"};
    return std::any_of(kinds.begin(), kinds.end(), [&](const char* kind) {
        return name.find(kind) != std::string::npos;
    });
}

bool
IsOnDemandRouting(const Object& protocol)
{
    return IsOfType(protocol, "ns3::aodv::RoutingProtocol");
}

bool
AreAllRoutesFixed()
{
    const auto areFixed = [](const auto& protocols) {
        return std::all_of(protocols.begin(), protocols.end(), [](const auto& protocol) {
            return IsFixedRouting(*protocol);
        });
    };
    return std::all_of(NodeList::Begin(), NodeList::End(), [&](const Ptr<Node>& node) {
        return areFixed(ListRoutingProtocols<IpV4>(node)) &&
               areFixed(ListRoutingProtocols<IpV6>(node));
    });
}

std::vector<Ptr<Node>>
ListOnDemandRouters()
{
    std::vector<Ptr<Node>> routers;
    std::copy_if(
        NodeList::Begin(),
        NodeList::End(),
        std::back_inserter(routers),
        [](const auto& node) {
            const auto protocols = ListRoutingProtocols<IpV4>(node);
            return std::any_of(protocols.begin(), protocols.end(), [](const auto& protocol) {
                return IsOnDemandRouting(*protocol);
            });
        });
    return routers;
}

} // namespace ns3::coopcache
