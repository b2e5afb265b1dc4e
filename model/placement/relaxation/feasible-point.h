// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FEASIBLE_POINT_H
#define COOP_FEASIBLE_POINT_H

#include "model/placement/program/fractional-placement.h"
#include "model/placement/search/bound/primal-dual.h"

namespace ns3::coopcache
{

/// A point of a placement program.
struct FractionalPoint
{
    /// By object, its clients' shares. An object that stays at its origin may have no clients here.
    FractionalPlacement shares{};
    double cost = INFINITY; //!< The cost of the point, in the problem's unit
    /// By site, the caches that the shares need, if caches are opened.
    std::vector<double> opened{};
};

/**
 * Makes the iteration's present point feasible, because the iteration meets its constraints only in
 * the limit. It moves the small remainders, so that each client finds a whole copy within the
 * capacities, and serves the clients within the load limits.
 *
 * \return the point; its cost is infinite if the iteration is still too far from a feasible one
 */
FractionalPoint MakeFeasible(const PackedProblem& packed, const PrimalDual& lp);

} // namespace ns3::coopcache

#endif // COOP_FEASIBLE_POINT_H
