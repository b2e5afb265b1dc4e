// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SITE_SEARCH_H
#define COOP_SITE_SEARCH_H

#include "local-search.h"
#include "model/placement/search/bound/primal-dual.h"

namespace ns3::coopcache
{

/**
 * Opens or closes one cache at a time, lets the local search adapt the copies, and keeps the change
 * if it pays.
 *
 * \param packed a problem with opening costs
 * \param lp says which sites to try first: those where the plan differs the most from its point
 * \param trials the most sites to try
 * \param stop is called before each trial, and ends the search when it returns true
 * \param local holds the starting plan, and receives the best one
 */
void ImproveSites(const PackedProblem& packed,
                  const PrimalDual& lp,
                  size_t trials,
                  const LocalSearch::Stop& stop,
                  LocalSearch& local);

} // namespace ns3::coopcache

#endif // COOP_SITE_SEARCH_H
