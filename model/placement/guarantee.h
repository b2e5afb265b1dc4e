// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_GUARANTEE_H
#define COOP_GUARANTEE_H

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// Gives the plan the factor as its guarantee if the delays are a metric. Otherwise it adds a note
/// that says why they are not.
void ClaimIfMetric(const Problem& problem, double factor, Plan& plan);

/// \return by how much a cost may exceed the optimum, as a factor; nothing if the lower bound is
/// too weak to say
std::optional<double> GetProvenFactor(double cost, double bound);

} // namespace ns3::coopcache

#endif // COOP_GUARANTEE_H
