// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RELAXATION_H
#define COOP_RELAXATION_H

#include "model/placement/relaxation/decomposition.h"

#include <functional>

namespace ns3::coopcache
{

/// \return a feasible point of the placement LP, from a solver or by decomposition
/// \throws Error if none is found
Relaxation SolvePlacementRelaxation(const Problem& problem,
                                    const PlanOptions& options,
                                    const Deadline& deadline);

/**
 * Finds a feasible point of the placement LP, with a solver or by the primal-dual method, and
 * rounds it.
 *
 * \param problem what is planned
 * \param options have values for ListRelaxationParameters()
 * \param factor the most by which the rounding can raise the point's cost, in a metric
 * \param round gives whole copies. An object that the point leaves at its origin may have no
 * clients in it.
 * \return the plan, whose guarantee is the factor times the ratio of the point's cost to the bound
 */
Plan RoundRelaxation(const Problem& problem,
                     const PlanOptions& options,
                     double factor,
                     const std::function<Placement(const FractionalPlacement&)>& round);

} // namespace ns3::coopcache

#endif // COOP_RELAXATION_H
