// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_POLISH_H
#define COOP_POLISH_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/**
 * Lowers the cost of a plan's copies by local search, with every request going to the nearest copy.
 * A plan of another objective becomes one of Objective::DELAY, without its bound and guarantee.
 *
 * \throws Error if the plan does not fit, or the problem has limits on load or latency, or types of
 * cache
 */
Plan Polish(const Problem& problem, const Plan& plan, const PlanOptions& options);

} // namespace ns3::coopcache

#endif // COOP_POLISH_H
