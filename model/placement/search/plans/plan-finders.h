// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_FINDERS_H
#define COOP_PLAN_FINDERS_H

// The ways to find a plan, which the local search then improves.

#include "local-search.h"
#include "model/placement/search/bound/primal-dual.h"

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
 * dive
 * \param surveys the number of surveys over which the pull grows
 * \param state says when to stop early
 * \return the copies; nothing if an object without an origin fits no cache
 */
std::optional<Room> Dive(const PackedProblem& packed,
                         PrimalDual& lp,
                         int surveys,
                         SearchState& state);

/// The starting temperature and the length of one run of simulated annealing.
struct Cooling
{
    double temperature; //!< The starting temperature, in the problem's unit of cost
    /// The number of changes that are tried while the temperature falls. It also seeds their random
    /// choice.
    size_t trials;
};

/**
 * Simulated annealing, which escapes the local optima of LocalSearch. It swaps copies between
 * neighbouring caches, and replaces one copy by another. It ignores the terms that couple copies.
 *
 * \param packed the problem
 * \param room the copies to start from
 * \param cooling how the temperature falls
 * \param stop is called often, and ends the run when it returns true
 * \return the copies at the end, which may cost more than those at the start
 */
Room Anneal(const PackedProblem& packed, Room room, Cooling cooling, const LocalSearch::Stop& stop);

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

#endif // COOP_PLAN_FINDERS_H
