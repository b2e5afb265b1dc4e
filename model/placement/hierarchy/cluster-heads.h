// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLUSTER_HEADS_H
#define COOP_CLUSTER_HEADS_H

#include "fixed-fill.h"

namespace ns3::coopcache
{

/**
 * Spreads a pass up the hierarchy over its nodes. A cluster's head is that head of a child which is
 * nearest to the farthest of the others. Each head sends its summary to its parent's head once it
 * has those of its children. The root's head then has the placement, and each head passes every
 * child the copies of its caches.
 *
 * \return the messages. Step k is the improvement of cluster k, and step n + k the receipt of its
 * order, for n clusters.
 */
std::vector<PlanMessage> ListHeadMessages(const Problem& problem,
                                          const Hierarchy& hierarchy,
                                          const HierarchyFill& fill);

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_HEADS_H
