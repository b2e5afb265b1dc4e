// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ON_PATH_H
#define COOP_ON_PATH_H

#include "model/placement/program/placement-program.h"
#include "origin-tree.h"

// Code that the budget algorithms share. They all serve a client from its route to the origin.

namespace ns3::coopcache
{

/// \return the constraints that the budget algorithms honour
std::set<Constraint> ListOnPathConstraints();

/// \return the parameter that lets peers serve
Parameter GetPeeringParameter();

/// \return the parameter that says whether the LP is solved for a bound
Parameter GetBoundParameter();

/// \return whether the options let peers serve
bool WantsPeering(const PlanOptions& options);

/// \return the plan in which each client asks the nearest of its stops (OriginTree::Stop) that has
/// the object
Plan RouteOnPath(const Problem& problem, const OriginTrees& trees, Placement placement);

/// \return the shape of the integer program of Laoutaris, Zissimopoulos and Stavrakakis, in which
/// each client has one server among its stops. The trees must outlive the shape.
ProgramShape GetOnPathShape(const OriginTrees& trees);

/// Gives the plan the lower bound from the LP relaxation of GetOnPathShape(), if the options ask
/// for the bound or the LP is small.
void AddLpBound(const Problem& problem,
                const OriginTrees& trees,
                const PlanOptions& options,
                const ProgramSolver& solver,
                Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_ON_PATH_H
