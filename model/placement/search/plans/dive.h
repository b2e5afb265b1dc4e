// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DIVE_H
#define COOP_DIVE_H

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/core/search-state.h"

namespace ns3::coopcache
{

/// The number of primal-dual iterations between two calls of PrimalDual::Survey().
constexpr int ITERATIONS_BETWEEN_SURVEYS = 10;

/// Rounds fractional copies to whole ones. Starting from an empty Room, it gives one copy to each
/// object without an origin, and then adds the copies that fit, largest amount first.
/// \return the copies; nothing if an object without an origin fits no cache
std::optional<Room> RoundEntries(const PackedProblem& packed,
                                 std::vector<PrimalDual::Entry> entries,
                                 Room room);

/**
 * Finds a plan by diving: it continues the primal-dual iteration with a growing reward for whole
 * copies (the pull), and rounds the result. If caches are to be opened, it decides on the openings
 * first.
 *
 * \param packed the problem
 * \param lp the iteration, whose present point is the start
 * \param surveys the number of surveys over which the pull grows
 * \param state says when to stop early
 * \param advance makes the iterations between two surveys, with the given pull
 * \return the copies; nothing if an object without an origin fits no cache
 */
std::optional<Room> Dive(const PackedProblem& packed,
                         PrimalDual lp,
                         int surveys,
                         SearchState& state,
                         const std::function<void(PrimalDual&, float pull)>& advance);

} // namespace ns3::coopcache

#endif // COOP_DIVE_H
