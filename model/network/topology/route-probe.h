// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTE_PROBE_H
#define COOP_ROUTE_PROBE_H

#include "link-survey.h"

#include "ns3/coop-problem.h"
#include "ns3/ipv4-address.h"
#include "ns3/node.h"

#include <vector>

namespace ns3::coopcache
{

/// \return the address at which a node's servers are reached: that of its first link that is up,
/// if there is one
Ipv4Address GetServerAddress(Ptr<Node> node);

/// The routes among some nodes at one time. It refers to nothing in the simulation.
struct ProbedNetwork
{
    /// Half the propagation delay there and back; infinite where either way fails.
    DelayMatrix delays;
    std::shared_ptr<const LinkNetwork> links; //!< That the routes cross
};

/**
 * Follows the routes that a TCP connection between two nodes would take, by asking the routing
 * protocol at each hop. No packet is sent.
 */
ProbedNetwork ProbeNetwork(const std::vector<Ptr<Node>>& nodes, const LinkSurvey& survey);

/// \return for each of the nodes, the index of the next of them on its route to the root; NO_NODE
/// at the root and without a route
std::vector<NodeId> ProbeRoutes(const std::vector<Ptr<Node>>& nodes, NodeId root);

} // namespace ns3::coopcache

#endif // COOP_ROUTE_PROBE_H
