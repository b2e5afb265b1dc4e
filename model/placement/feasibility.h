// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FEASIBILITY_H
#define COOP_FEASIBILITY_H

#include "ns3/coop-problem.h"

namespace ns3::coopcache
{

/**
 * Looks for simple reasons why a problem is infeasible, such as too little capacity, so that the
 * user gets a plain explanation before any algorithm runs.
 *
 * \param problem what is planned
 * \param opensCaches whether sites can be given as many caches as they need
 * \throws Error with the reason
 */
void CheckFeasible(const Problem& problem, bool opensCaches);

} // namespace ns3::coopcache

#endif // COOP_FEASIBILITY_H
