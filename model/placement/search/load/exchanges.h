// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EXCHANGES_H
#define COOP_EXCHANGES_H

#include "model/placement/search/plans/local-search.h"
#include "router.h"

namespace ns3::coopcache
{

/**
 * Exchanges copies within each cache where that lowers the router's cost.
 *
 * \param packed the problem, with the costs at the router's prices. Because the true cost is
 * convex, only an exchange that pays at those prices can pay at all, so only those are tried.
 * \param router has the copies
 * \param state says when to stop early
 */
void ExchangePromising(const PackedProblem& packed, Router& router, SearchState& state);

/// \return whether the problem is so small that ExchangeAll() takes a fraction of a second
bool CanExchangeAll(const Problem& problem);

/// Tries to add, drop, exchange and move each copy, and to swap each two between their caches. All
/// requests are routed again for each trial.
void ExchangeAll(const Problem& problem, Router& router, SearchState& state);

} // namespace ns3::coopcache

#endif // COOP_EXCHANGES_H
