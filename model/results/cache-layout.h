// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_LAYOUT_H
#define COOP_CACHE_LAYOUT_H

#include "summary.h"

#include "ns3/coop-metrics.h"
#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

class CacheSystem;

/// \return whether a method that must not know the measured requests may look at the demand
inline bool
IsDemandKnownAhead(const Scenario& scenario)
{
    return !scenario.isDemandOfTrace || scenario.trainingRequests > 0;
}

/// Adds to the metrics what the caches have counted and chosen themselves.
void AddCacheFacts(const CacheSystem& caches, Metrics& metrics);

/// \return a sentence on the shield that was chosen, and one on the caches that were bypassed, if
/// any
std::vector<std::string> DescribeLayout(const Scenario& scenario,
                                        const std::vector<std::string>& nodes,
                                        const Metrics& metrics);

/// Reports the shield, the revalidations, and what the caches' servers, memories and disks have
/// done.
void ReportLayout(const Scenario& scenario, const Metrics& metrics, Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_CACHE_LAYOUT_H
