// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ANNEALING_H
#define COOP_ANNEALING_H

#include "local-search.h"

namespace ns3::coopcache
{

/// How long and how hot an annealing is.
struct Cooling
{
    double temperature; //!< At the start, in the problem's unit of cost
    size_t trials; //!< Changes that are tried while the temperature falls; also seeds their choice
};

/**
 * Simulated annealing, which leaves the local optima of LocalSearch. It swaps copies between
 * neighbouring caches, and replaces one copy by another. It knows nothing of update trees.
 *
 * \param packed the problem
 * \param room the copies to start from
 * \param cooling how the temperature falls
 * \param stop is asked often
 * \return the copies at the end, which may cost more than those at the start
 */
Room Anneal(const PackedProblem& packed, Room room, Cooling cooling, const LocalSearch::Stop& stop);

} // namespace ns3::coopcache

#endif // COOP_ANNEALING_H
