// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DIVE_H
#define COOP_DIVE_H

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/core/search-state.h"

namespace ns3::coopcache
{

/// Rounds fractional copies to whole ones. Starting from an empty Room, it gives one copy to each
/// object without an origin, and then adds the copies that fit, largest amount first.
/// \return the copies; nothing if an object without an origin fits no cache
std::optional<Room> RoundEntries(const PackedProblem& packed,
                                 std::vector<CopyFraction> entries,
                                 Room room);

/**
 * Finds a plan by diving: it continues the primal-dual iteration with a growing reward for whole
 * copies (the pull), and rounds the result. If caches are to be opened, it decides on the openings
 * first.
 *
 * \param packed the problem
 * \param lp the iteration, whose present point is the start, and which is left at the end of the
 * dive \param surveys the number of surveys over which the pull grows \param state says when to
 * stop early \return the copies; nothing if an object without an origin fits no cache
 */
std::optional<Room> Dive(const PackedProblem& packed,
                         PrimalDual& lp,
                         int surveys,
                         SearchState& state);

} // namespace ns3::coopcache

#endif // COOP_DIVE_H
