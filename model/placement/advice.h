// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ADVICE_H
#define COOP_ADVICE_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// \return whether the algorithm auto can plan the problem by its own search, which works at any
/// size, without handing it to another algorithm
bool SuitsAuto(const Problem& problem);

/// \return advice for the end of an error about a problem that is too large for a solver. If auto
/// suits the problem, the advice is to use auto, followed by the text `further`.
std::string AdviseAuto(const Problem& problem, const std::string& further = "");

/// Adds a note to the plan for each of the problem's costs that its objective leaves out, unless
/// the plan has that note already.
void NoteIgnoredCosts(const Problem& problem, Plan& plan);

} // namespace ns3::coopcache

#endif // COOP_ADVICE_H
