// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECTIVES_H
#define COOP_OBJECTIVES_H

#include "ns3/coop-plan.h"

// The terms that some objectives add to the cost of requests and storage. Each function throws
// Error if the part of the plan that it judges is malformed.

namespace ns3::coopcache
{

/// \return whether the objective includes the costs of opening caches
bool CountsOpenings(Objective objective);

/// \return whether the objective includes the cost of the update trees
bool CountsUpdates(Objective objective);

/// \return the factor by which the object's costs of requests, moves and updates are multiplied:
/// its size under Deployment::lengthWeighted, and otherwise 1
double WeighLength(const Problem& problem, ObjectId object);

/// \return the cost of fetching each copy from the nearest initial copy or origin
double CostMoves(const Problem& problem, const Placement& placement);

/// \return the sum of update rate x length of tree. Each tree must join the copies to the writer.
double CostTrees(const Problem& problem,
                 const Placement& placement,
                 const std::vector<TreeEdge>& edges);

/// \return what updates cost without trees, when the writer sends each of them to every copy
double CostDirectUpdates(const Problem& problem, const Placement& placement);

/// \return the cost in section 3 of Venkataramani, Weidmann and Dahlin, "Bandwidth constrained
/// placement in a WAN". An origin in the hierarchy counts as a copy.
double CostHierarchy(const Problem& problem,
                     const Placement& placement,
                     const Hierarchy& hierarchy);

} // namespace ns3::coopcache

#endif // COOP_OBJECTIVES_H
