// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLUSTER_HEADS_H
#define COOP_CLUSTER_HEADS_H

#include "fixed-fill.h"

namespace ns3::coopcache
{

/**
 * Works out the messages with which the nodes would run FillHierarchy() among themselves. One node
 * heads each cluster: of the heads of the cluster's children, the one that is nearest to the
 * farthest of the others. Each head sends its summary to its parent's head once it has the
 * summaries of its children. The root's head then has the placement, and each head sends every
 * child an order with the copies for that child's caches.
 *
 * \return the messages. With n clusters, step k improves cluster k, and step n + k receives the
 * order for cluster k.
 */
std::vector<PlanMessage> ListHeadMessages(const Problem& problem,
                                          const Hierarchy& hierarchy,
                                          const HierarchyFill& fill);

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_HEADS_H
