// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MOVES_H
#define COOP_MOVES_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// What a change of plan may cost.
struct MoveLimits
{
    /// A new copy must save this many requests' worth of its own transfer in each second.
    double price = 0;
    uint64_t bytes = UINT64_MAX; //!< The most bytes of all new copies together
};

/**
 * Goes only as far towards a plan as the limits allow. The copies that save most for their size
 * come first, and each evicts those of its cache that the plan has dropped and that are missed
 * least.
 *
 * \param problem what the plan was made for
 * \param held the copies that the caches have now
 * \param plan where they are to go
 * \param limits say which moves are made
 * \return the plan itself if all its copies pass. Otherwise a plan between the two, without any
 * guarantee.
 */
Plan LimitMoves(const Problem& problem, const Placement& held, Plan plan, const MoveLimits& limits);

} // namespace ns3::coopcache

#endif // COOP_MOVES_H
