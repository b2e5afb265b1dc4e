// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SHORTEST_PATHS_H
#define COOP_SHORTEST_PATHS_H

#include "ns3/coop-topology.h"

#include <memory>
#include <vector>

namespace ns3::coopcache
{

/// The least-delay paths from every node to one root.
struct PathTree
{
    std::vector<double> delayMs; //!< Each node's delay to the root; infinite without a path
    std::vector<NodeId> parent;  //!< Next node on the path; NO_NODE at the root and without a path
};

/**
 * Finds least-delay paths, and among those the ones with the fewest hops, and then with the lowest
 * next node. Delays add up in whole nanoseconds, so that the planner and the simulated network
 * agree on every tie.
 */
class ShortestPaths
{
  public:
    /// Prepares for a graph of that many nodes.
    ShortestPaths(uint32_t nodes, const std::vector<Link>& links);

    /// \return the paths to the root
    PathTree To(NodeId root) const;

  private:
    struct Graph;
    std::shared_ptr<const Graph> m_graph; //!< Keeps Boost out of this header
};

/// Gives, by node, the next node on its route to a root; NO_NODE at the root and without a route.
using RouteFinder = std::function<std::vector<NodeId>(NodeId root)>;

/// \return the finder of a topology's least-delay paths
RouteFinder GetRouteFinder(const Topology& topology);

/// \return by node, its betweenness: the routes from any other node to a third that pass it
std::vector<double> CountRoutesThrough(uint32_t nodes, const RouteFinder& findRoutes);

/// \return the node with the least total delay to all others in a connected topology
NodeId FindMostCentralNode(const Topology& topology);

/// \return by node, the number of its links
std::vector<uint32_t> CountDegrees(const Topology& topology);

} // namespace ns3::coopcache

#endif // COOP_SHORTEST_PATHS_H
