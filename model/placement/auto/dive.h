// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DIVE_H
#define COOP_DIVE_H

#include "primal-dual.h"
#include "search-state.h"

namespace ns3::coopcache
{

/// Iterations of the primal-dual method from one survey to the next.
constexpr int ITERATIONS_BETWEEN_SURVEYS = 10;

/// \return the empty room with the copies that fit, by their amounts, after one for each object
/// without an origin; nothing if such an object finds no room
std::optional<Room> RoundEntries(const PackedProblem& packed,
                                 std::vector<PrimalDual::Entry> entries,
                                 Room room);

/**
 * Pulls a point of the LP to whole numbers, and rounds it. Where caches are opened, it decides on
 * those first.
 *
 * \param packed the problem
 * \param lp has the point
 * \param surveys over which the pull grows
 * \param state says when to stop early
 * \param advance makes the iterations between two surveys, with the given pull
 * \return the copies; nothing if an object without an origin finds no room
 */
std::optional<Room> Dive(const PackedProblem& packed,
                         PrimalDual lp,
                         int surveys,
                         SearchState& state,
                         const std::function<void(PrimalDual&, float pull)>& advance);

} // namespace ns3::coopcache

#endif // COOP_DIVE_H
