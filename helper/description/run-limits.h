// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_LIMITS_H
#define COOP_RUN_LIMITS_H

#include "options.h"

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// \return the length of a run and of its warm-up, which it turns into a number of requests
RunLimits ReadLimits(Options& options, const Scenario& scenario);

/// \return why a run within these limits has measured no request
std::string ExplainNoRequests(const Scenario& scenario, const RunLimits& limits);

} // namespace ns3::coopcache

#endif // COOP_RUN_LIMITS_H
