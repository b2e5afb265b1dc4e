// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONNECTED_PROGRAM_H
#define COOP_CONNECTED_PROGRAM_H

#include "model/placement/program/placement-program.h"
#include "model/placement/relaxation/decomposition.h"

namespace ns3::coopcache
{

/**
 * \return the LP in section 4 of Baev, Rajaraman and Swamy, in compact form. Each object buys edge
 * capacities z at its update rate, and each of its clients must be able to send its shares from
 * their caches to the writer within them.
 * \throws Error if it would be too large for the solver
 */
PlacementProgram MakeConnectedProgram(const Problem& problem, const ProgramSolver& solver);

/// \return a feasible point of the LP of MakeConnectedProgram() and a lower bound, from the solver
/// or from the decomposition as the options say
/// \throws Error if there is no feasible point
Relaxation SolveConnectedProgram(const Problem& problem, const PlanOptions& options);

} // namespace ns3::coopcache

#endif // COOP_CONNECTED_PROGRAM_H
