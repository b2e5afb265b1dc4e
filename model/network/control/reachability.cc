// SPDX-License-Identifier: GPL-2.0-only

#include "reachability.h"

#include "model/base/text.h"
#include "model/network/topology/devices.h"

#include "ns3/ipv4-address.h"
#include "ns3/ipv6-address.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return why a client cannot reach a server
std::string
Explain(NetworkView& network, NodeId client, NodeId server)
{
    const Ptr<Node> node = network.GetNodes()[server];
    const std::string from = Quote(network.GetNames()[client]);
    const std::string to = Quote(network.GetNames()[server]);
    if (network.givenPaths && network.givenPaths(client, server))
    {
        return "the script's SetPaths() or SetDelays() gives no path from " + from + " to " + to;
    }
    for (const auto& [station, accessPoint] : network.measurements.associations)
    {
        if (const Ptr<Node> end = station->GetNode();
            !accessPoint && (end == node || end == network.GetNodes()[client]))
        {
            return (end == node ? to : from) + " is not associated with an access point";
        }
    }
    for (uint32_t index = 0; index < node->GetNDevices(); ++index)
    {
        if (IsOfType(*node->GetDevice(index), "ns3::LteEnbNetDevice"))
        {
            return to +
                   " is an eNB, which passes the packets of UEs into a tunnel to the PGW without "
                   "looking at them. Install the cache on the PGW, or behind it";
        }
    }
    const std::optional<Address> address = network.GetAddress(client, server);
    if (!address)
    {
        return from + " and " + to +
               " have no addresses of the same version of IP. Give both an IPv4 address, or both "
               "an IPv6 address";
    }
    for (const auto& [ends, measured] : network.measurements.hops)
    {
        const Ptr<Node> end = ends.second->GetNode();
        if (std::isinf(measured.delayMs) && (end == node || end == network.GetNodes()[client]))
        {
            return "probes to " + (end == node ? to : from) +
                   " get no echo, so it may be out of range";
        }
    }
    const RouteStore& routes = *network.GetReading().routes;
    if (routes.firstAcks[routes.GetIndex(server, client)] != RouteStore::NO_STEP)
    {
        return "a route leads from " + from + " to " + to +
               ", but none leads back. Check the routing tables for the return path";
    }
    return Concat("no route leads from ",
                  from,
                  " to ",
                  Ipv4Address::IsMatchingType(*address)
                      ? Concat(Ipv4Address::ConvertFrom(*address))
                      : Concat(Ipv6Address::ConvertFrom(*address)),
                  ". Check the routing tables, and that the routers forward");
}

} // namespace

std::map<NodeId, std::string>
ListUnreachable(const ControllerState& state)
{
    NetworkView& network = state.context->network;
    const auto reaches = [&](const Ptr<ClientApplication>& client, NodeId server) {
        return std::isfinite(network.GetDelays()(client->GetNodeIndex(), server));
    };
    std::map<NodeId, std::string> warnings;
    for (const auto& entry : state.caches)
    {
        const NodeId cache = entry.first;
        if (!state.clients.empty() &&
            std::none_of(state.clients.begin(), state.clients.end(), [&](const auto& client) {
                return reaches(client, cache);
            }))
        {
            warnings[cache] = "no client can reach the cache on node " +
                              Quote(network.GetNames()[cache]) + ": " +
                              Explain(network, state.clients[0]->GetNodeIndex(), cache);
        }
    }
    for (const Ptr<ClientApplication>& client : state.clients)
    {
        if (!state.origins.empty() &&
            std::none_of(state.origins.begin(), state.origins.end(), [&](const auto& origin) {
                return reaches(client, origin->GetNodeIndex());
            }))
        {
            const NodeId node = client->GetNodeIndex();
            warnings[node] = "the client on node " + Quote(network.GetNames()[node]) +
                             " can reach no origin, and plans leave it out until it can: " +
                             Explain(network, node, state.origins[0]->GetNodeIndex());
        }
    }
    return warnings;
}

} // namespace ns3::coopcache
