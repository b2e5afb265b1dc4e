// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ADVICE_H
#define COOP_ADVICE_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// Advice for the end of an error about a problem that is too large for a solver.
constexpr const char* USE_AUTO = "use --algorithm=auto";

/// Adds a note to the plan for each of the problem's costs that its objective leaves out, unless
/// the plan has that note already.
void NoteIgnoredCosts(const Problem& problem, Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_ADVICE_H
