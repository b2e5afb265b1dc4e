// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DECOMPOSITION_H
#define COOP_DECOMPOSITION_H

#include "model/placement/program/relaxed-program.h"
#include "model/placement/search/bound/primal-dual.h"

namespace ns3::coopcache
{

/**
 * Makes the iteration's present point feasible, because the iteration meets its constraints only in
 * the limit. It moves the small remainders, so that each client finds a whole copy within the
 * capacities, and serves the clients within the load limits.
 *
 * \return the point; its cost is infinite if the iteration is still too far from a feasible one
 */
FractionalPoint MakeFeasible(const PackedProblem& packed, const PrimalDual& lp);

/**
 * Solves a placement program that is too large for a solver. Capacities and the terms of the search
 * get prices, at which the program falls apart by object, and PrimalDual moves the prices and the
 * copies. It stops at the options' gap, or once the gap no longer narrows.
 *
 * \param problem has caches and demand. Its sites may share a node, one for each type of cache.
 * \param options have values for ListRelaxationParameters()
 * \param goal which of the terms count. If nothing in it has a cost, any feasible point will do.
 * \param deadline when to stop
 */
Relaxation SolveByDecomposition(const Problem& problem,
                                const PlanOptions& options,
                                const Goal& goal,
                                const Deadline& deadline);

} // namespace ns3::coopcache

#endif // COOP_DECOMPOSITION_H
