// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SITE_MOVES_H
#define COOP_SITE_MOVES_H

#include "local-search.h"

namespace ns3::coopcache
{

/// Sites of which each is to be opened if it is closed, and closed if it is open.
using SiteMove = std::vector<CacheId>;

/// Makes each move in turn, lets the local search adapt the copies, and keeps the move if it pays.
/// A move is left out if an earlier one has changed one of its sites. The best plan is polished
/// with that effort.
void TrySiteMoves(const PackedProblem& packed,
                  const std::vector<SiteMove>& moves,
                  const Terms& terms,
                  int effort,
                  LocalSearch& local,
                  SearchState& state);

} // namespace ns3::coopcache

#endif // COOP_SITE_MOVES_H
