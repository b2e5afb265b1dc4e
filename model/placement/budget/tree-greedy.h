// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TREE_GREEDY_H
#define COOP_TREE_GREEDY_H

#include "model/base/deadline.h"
#include "origin-tree.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// A variant of the greedy algorithm on origin trees.
struct GreedyRules
{
    /// Whether a copy is taken back once the caches below it serve all its clients, as in iGreedy.
    bool evictsStale = false;
    /// Whether a copy's gain is measured against the next copy towards the origin, rather than
    /// against the origin.
    bool isMarginal = false;
};

/**
 * Greedy and iGreedy of Laoutaris, Zissimopoulos and Stavrakakis, with their load limits and
 * peering. It places the copy with the highest gain until the budget is spent or none gains.
 *
 * It resumes from the problem's initial copies. If they exceed a limit, as after a cut in the
 * budget, it first chooses among them alone.
 *
 * \return the plan, with the number of iterations as a detail
 */
Plan PlaceOnTrees(const Problem& problem,
                  const OriginTrees& trees,
                  GreedyRules rules,
                  const Deadline& deadline);

} // namespace ns3::coopcache

#endif // COOP_TREE_GREEDY_H
