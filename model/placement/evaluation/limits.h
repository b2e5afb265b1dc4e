// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LIMITS_H
#define COOP_LIMITS_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/**
 * Sets the limits of each cache in the evaluation, and the cost of opening. Under an objective that
 * opens caches, a site has the limits of those opened there together.
 *
 * \throws Error for an opening of an unknown type, or at a node that is no site
 */
void SetLimits(const Problem& problem, const Plan& plan, Evaluation& evaluation);

/// Compares what the caches hold and serve with their limits, and with the budget.
void CheckLimits(const Problem& problem, Evaluation& evaluation);

/// \return amount / limit; 0 if the amount is 0, even for a limit of 0
double GetFactor(double amount, double limit);

} // namespace ns3::coopcache

#endif // COOP_LIMITS_H
