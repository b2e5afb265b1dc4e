// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COSTS_H
#define COOP_COSTS_H

#include "ns3/coop-problem.h"

// The terms of the objective, as the algorithms see them.

namespace ns3::coopcache
{

/// \return the factor by which the object's costs of requests, moves and updates are multiplied:
/// its size under Deployment::lengthWeighted, and otherwise 1
double GetLengthWeight(const Problem& problem, ObjectId object);

/// \return the object's clients, with rates that are multiplied by its length weight
std::vector<NodeRate> GetWeightedRates(const Problem& problem, ObjectId object);

/// \return the cost of keeping the object at the node, and of moving it there
double GetCopyCost(const Problem& problem, NodeId node, ObjectId object);

/// \return the cost of serving all of the object's requests from the node
double GetAccessCost(const Problem& problem, NodeId node, ObjectId object);

} // namespace ns3::coopcache

#endif // COOP_COSTS_H
