// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WORST_FAILURE_H
#define COOP_WORST_FAILURE_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// Evaluates a plan without each of its caches in turn. The evaluation, which is of the whole plan,
/// gets the highest of those costs, and the limits that are then broken.
void EvaluateFailures(Problem problem, const Plan& plan, Evaluation& evaluation);

} // namespace ns3::coopcache

#endif // COOP_WORST_FAILURE_H
