// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONNECTED_H
#define COOP_CONNECTED_H

#include "model/placement/program/fractional-placement.h"

#include "ns3/coop-plan.h"

// Two methods that round the connected LP. Both take the centres from ConsolidateDemand(), which
// are more than 8 times their mean delays apart.

namespace ns3::coopcache
{

/// Rounds exactly as section 4 of Baev, Rajaraman and Swamy prints it. The flow problems of that
/// version ignore updates, so its cost is not within a constant factor of the LP's.
Plan RoundConnectedAsPrinted(const Problem& problem, const FractionalPlacement& centres);

/**
 * Rounds with a correction for updates. If an object has one centre, the flow problems charge it
 * for the path from its writer to its one copy. The tree of any other object spans its centres.
 *
 * \return a plan that costs at most 24 times as much as the LP's point, if the delays are a metric
 */
Plan RoundConnected(const Problem& problem, const FractionalPlacement& centres);

} // namespace ns3::coopcache

#endif // COOP_CONNECTED_H
