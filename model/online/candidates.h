// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CANDIDATES_H
#define COOP_CANDIDATES_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/**
 * Removes the demand for objects that are far too unpopular to get a copy. A forecast knows every
 * object that was ever requested, and planning would otherwise get slower as a run goes on. Where
 * load or limits count, every request matters, and all demand stays.
 *
 * \return a note for the user, if anything was removed
 */
std::optional<std::string> KeepCandidates(Problem& problem, const PlanOptions& options);

} // namespace ns3::coopcache

#endif // COOP_CANDIDATES_H
