// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_GREEDY_H
#define COOP_GREEDY_H

#include "model/base/deadline.h"
#include "model/placement/room.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/**
 * Keeps adding the copy that saves the most (per byte, if sizes matter), until no copy that fits
 * saves anything. It ignores limits on load and latency.
 *
 * \throws Error if it cannot fit an object without an origin into any cache
 */
Plan PlaceGreedily(const Problem& problem, const Deadline& deadline);

/**
 * Adds copies greedily, as PlaceGreedily() does, to a placement that may have some already.
 *
 * \param problem what is planned
 * \param only if not null, the copies to choose from
 * \param deadline when to stop
 * \param room holds the copies at the start, and receives the new ones
 * \return whether it finished before the deadline
 */
bool AddGreedily(const Problem& problem,
                 const Placement* only,
                 const Deadline& deadline,
                 Room& room);

} // namespace ns3::coopcache

#endif // COOP_GREEDY_H
