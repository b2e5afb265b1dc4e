// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SHARING_H
#define COOP_SHARING_H

#include "ns3/coop-cache-network.h"

// What a run on several ranks does once, and what it cannot do.

namespace ns3::coopcache
{

/**
 * Plans on the first rank. Every rank must call this.
 * \return the solution there, and on the others its copies and assignments, judged by their delay
 * \throws Error on every rank, if solve() does
 */
Solution SolveOnce(const Problem& problem, const std::function<Solution()>& solve);

/// \throws Error if there are several ranks, and a node would have to know at once what happens on
/// another
void CheckRanks(const Scenario& scenario,
                const CachingOptions& caching,
                bool keepsReads,
                bool hasSummaries);

} // namespace ns3::coopcache

#endif // COOP_SHARING_H
