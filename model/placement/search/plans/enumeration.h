// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ENUMERATION_H
#define COOP_ENUMERATION_H

#include "local-search.h"
#include "model/placement/search/bound/certificate.h"

namespace ns3::coopcache
{

/**
 * Tries all placements of a very small problem that the prices do not rule out, the most promising
 * first, and offers those that may be the best. It gives up after about a second's work, and does
 * nothing for a larger problem.
 *
 * \param packed the problem, which gets the terms' part of the prices
 * \param prices any prices; the better their bound, the fewer placements are tried
 * \param local is used to judge the placements
 * \param state has the best plan, and says when to stop
 */
void Enumerate(PackedProblem& packed, const Prices& prices, LocalSearch& local, SearchState& state);

} // namespace ns3::coopcache

#endif // COOP_ENUMERATION_H
