// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCENARIO_OPTIONS_H
#define COOP_SCENARIO_OPTIONS_H

#include "defaults.h"
#include "options.h"

#include "ns3/coop-cache-network.h"

// Each function throws Error on bad input.

namespace ns3::coopcache
{

/// The notice of a run in which the catalogue or the trace gives times to live, and a plan is held.
constexpr const char* OWN_TTL_NOTICE = "the objects' times to live have no effect on a plan, "
                                       "because its copies do not expire without --freshness=http";

/// \return the scenario that the options describe; for a run, with what happens during it
Scenario ReadScenario(Options& options);

/// \return how the caches react to requests; without a strategy if they only hold a plan
CachingOptions ReadCachingOptions(Options& options, const Scenario& scenario);

/// Reads the trace of a run into Options::traceSurvey, unless that is there already.
/// \throws Error on bad input
void ReadTrace(Options& options);

} // namespace ns3::coopcache

#endif // COOP_SCENARIO_OPTIONS_H
