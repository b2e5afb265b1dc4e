// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ANNEALING_H
#define COOP_ANNEALING_H

#include "local-search.h"

namespace ns3::coopcache
{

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

} // namespace ns3::coopcache

#endif // COOP_ANNEALING_H
