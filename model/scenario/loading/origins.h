// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ORIGINS_H
#define COOP_ORIGINS_H

#include "ns3/coop-scenario.h"

#include <set>

namespace ns3::coopcache
{

/**
 * Gives each origin a host of its own, named "origin" for the common one and "origin@NODE" for the
 * others, and sets the origin of every object.
 *
 * \param options say where the origins of objects without one of their own are
 * \param attachments by object, the node that the catalogue attaches its origin to, if it names one
 * \param scenario gets the hosts and their links
 * \throws Error if the options name no node of the topology
 */
void AttachOrigins(const ScenarioOptions& options,
                   std::vector<std::optional<NodeId>> attachments,
                   Scenario& scenario);

/// Joins the siblings in each origin's tree by links like the given one, and records the trees as
/// they were. The nodes from the index `routers` on are the origins' hosts.
void LinkPeers(Link link, uint32_t routers, Scenario& scenario);

/// \return the nodes that are the origin of any object
std::set<NodeId> ListOrigins(const Catalog& catalog);

/// \return the origin of the first object that has one; otherwise the first node
NodeId FindFirstOrigin(const Catalog& catalog);

} // namespace ns3::coopcache

#endif // COOP_ORIGINS_H
