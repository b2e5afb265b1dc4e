// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EXACT_H
#define COOP_EXACT_H

#include "placement-program.h"

namespace ns3::coopcache
{

/**
 * Solves the placement program with whole copies.
 *
 * \param problem what is planned
 * \param options the solver and its limits
 * \param shape the variant of the program
 * \param fallback gives a feasible plan, if it can, for a search that the time limit may end early
 * \param isInterrupted ends the search, as the time limit does, when it returns true
 * \throws Error if there is no plan, or none was found in time
 */
Plan SolveIntegerProgram(const Problem& problem,
                         const PlanOptions& options,
                         ProgramShape shape,
                         const std::function<std::optional<Plan>()>& fallback,
                         const std::function<bool()>& isInterrupted = nullptr);

} // namespace ns3::coopcache

#endif // COOP_EXACT_H
