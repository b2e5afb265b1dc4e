// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RANDOM_EMBEDDING_H
#define COOP_RANDOM_EMBEDDING_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/**
 * Draws a hierarchy as Fakcharoenphol, Rao and Talwar do. The nodes take a random order, and at
 * each level a node joins the first one within a radius, which halves from level to level. In a
 * metric, no two nodes are nearer in the hierarchy than they really are. The miss penalty is the
 * root's diameter.
 *
 * \throws Error if two of the nodes cannot reach each other
 */
Hierarchy DrawHierarchy(const Problem& problem, std::vector<NodeId> nodes, uint64_t seed);

/// \return the most by which a hierarchy from DrawHierarchy() with that many nodes stretches any
/// distance of a metric, on average over the draws
double GetExpectedDistortion(size_t nodes);

} // namespace ns3::coopcache

#endif // COOP_RANDOM_EMBEDDING_H
