// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTING_KINDS_H
#define COOP_ROUTING_KINDS_H

#include "ns3/node.h"

namespace ns3::coopcache
{

/// \return whether a routing protocol changes its routes only when a script or an interface makes
/// it: static, global, nix-vector and least-delay routing do
bool IsFixedRouting(const Object& protocol);

/// \return whether a routing protocol finds a route only when a packet needs it, as AODV does.
/// Asking such a protocol for a route would start a search, or send an error message.
bool IsOnDemandRouting(const Object& protocol);

/// \return whether all routing protocols of all nodes are fixed
bool AreAllRoutesFixed();

/// \return the nodes that have a routing protocol which works on demand
std::vector<Ptr<Node>> ListOnDemandRouters();

} // namespace ns3::coopcache

#endif // COOP_ROUTING_KINDS_H
