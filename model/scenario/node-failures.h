// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NODE_FAILURES_H
#define COOP_NODE_FAILURES_H

#include "ns3/coop-scenario.h"

#include <set>

namespace ns3::coopcache
{

/// Turns failures of nodes into those of their links and caches, and says where their users go.
class NodeFailures
{
  public:
    /// Starts with everything up. The scenario must outlive this.
    explicit NodeFailures(const Scenario& scenario);

    /// Takes the next failure or recovery, in order of time. A link or a cache works only while
    /// neither it nor one of its nodes is down.
    /// \return the events of links and caches that follow from it
    std::vector<Event> Expand(const Event& event);

    /// \return for each node that is down, the nearest node that is up, by the delays of the whole
    /// map. One that still reaches an origin comes first, and an origin's host takes no users.
    std::map<NodeId, NodeId> FindRefuges() const;

  private:
    /// \return by node, whether the links and nodes that are up lead to one of the origins
    std::vector<bool> FindServed(const std::set<NodeId>& origins) const;

    const Scenario& m_scenario; //!< Has the links and the caches
    std::set<NodeId> m_nodes;   //!< The nodes that are down
    std::set<NodeId> m_caches;  //!< The caches that are down by an event of their own
    std::set<size_t> m_links;   //!< The same for links, by their index
};

/// \return the demand with each listed node's requests at another node
Demand MoveDemand(const Demand& demand, const std::map<NodeId, NodeId>& moves);

} // namespace ns3::coopcache

#endif // COOP_NODE_FAILURES_H
