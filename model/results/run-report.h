// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_REPORT_H
#define COOP_RUN_REPORT_H

#include "summary.h"

#include "ns3/coop-cache-network.h"
#include "ns3/coop-metrics.h"
#include "ns3/coop-schedule.h"

namespace ns3::coopcache
{

/// Puts what a run measured into the summary.
void ReportMetrics(const Metrics& metrics, Summary& summary);

/// Puts a schedule into the summary and the result files.
void ReportSchedule(const Problem& problem, const Schedule& schedule, Summary& summary);

/// Reports what had to be assumed about the input, and how large it is.
void ReportScenario(const Scenario& scenario, Summary& summary);

/// Reports the engine, the strategy and the policy.
void ReportMethod(const std::string& engine, const CachingOptions& caching, Summary& summary);

/// Reports what caches, origins and links have carried.
void ReportLoads(const Scenario& scenario, const Metrics& metrics, Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_RUN_REPORT_H
