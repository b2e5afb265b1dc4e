// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ADVICE_H
#define COOP_ADVICE_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// \return whether auto plans the problem by its own search, and so at any size
bool SuitsAuto(const Problem& problem);

/// \return what to do with a problem that is too large for a solver: to use auto with those further
/// options, if that would work
std::string AdviseAuto(const Problem& problem, const std::string& further = "");

/// Adds a note to the plan for each of the problem's costs that its objective leaves out, unless it
/// has that note.
void NoteIgnoredCosts(const Problem& problem, Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_ADVICE_H
