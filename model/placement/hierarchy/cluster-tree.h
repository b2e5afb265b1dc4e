// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLUSTER_TREE_H
#define COOP_CLUSTER_TREE_H

#include "ns3/coop-plan.h"

#include <functional>

// Builds the hierarchies in section 3 of Venkataramani, Weidmann and Dahlin, "Bandwidth constrained
// placement in a WAN".

namespace ns3::coopcache
{

/// The separation that gives the least factor for any hierarchy: 1 + sqrt(3) / 2.
constexpr double BEST_SEPARATION = 1.8660254037844386;

/// \return the longer of the two delays between the nodes
double GetDistance(const Problem& problem, NodeId a, NodeId b);

/**
 * Merges the two clusters whose union is narrowest, until one is left (complete linkage). No two
 * nodes are nearer in the hierarchy than they really are. The miss penalty is the root's diameter.
 *
 * \throws Error if two of the nodes cannot reach each other
 */
Hierarchy DeriveHierarchy(const Problem& problem, const std::vector<NodeId>& nodes);

/// Calls visit(cluster, a, b) for each pair of nodes, with their smallest common cluster.
void VisitPairs(const Hierarchy& hierarchy,
                const std::function<void(uint32_t, NodeId, NodeId)>& visit);

/// How far the hierarchy's distances are from the real delays, over the pairs of nodes that are not
/// in one place.
struct Distortion
{
    double least = 1; //!< The lowest ratio of distance in the hierarchy to real delay
    double mean = 1;  //!< Sum of the distances / sum of the delays
    double most = 1;  //!< The highest ratio of distance in the hierarchy to real delay
};

/// \return the hierarchy's distortion
Distortion MeasureDistortion(const Problem& problem, const Hierarchy& hierarchy);

/// \return the least ratio of a diameter, or the miss penalty, to a positive diameter below it
double GetSeparation(const Hierarchy& hierarchy);

/// \return the hierarchy without the clusters that are as wide as their parents
Hierarchy MergeEqualLevels(const Hierarchy& hierarchy);

/// \return the hierarchy with its diameters and miss penalty rounded up to powers of the
/// separation, in units of the penalty
Hierarchy RoundDiameters(Hierarchy hierarchy, double separation);

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_TREE_H
