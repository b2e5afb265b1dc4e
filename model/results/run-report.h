// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUN_REPORT_H
#define COOP_RUN_REPORT_H

#include "knowledge.h"
#include "model/schedule/schedule-file.h"
#include "summary.h"

#include "ns3/coop-cache-network.h"
#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/// Puts what a run measured into the summary.
void ReportMetrics(const Metrics& metrics, Summary& summary);

/// Puts the schedule of each plan into the result files, and that of the first into the summary.
void ReportSchedules(const Problem& problem,
                     const std::vector<TimedSchedule>& schedules,
                     Summary& summary);

/// Reports what the method of a finished run knew.
void ReportKnowledge(const Scenario& scenario,
                     const Basis& basis,
                     const Metrics& metrics,
                     Summary& summary);

/// Reports what had to be assumed about the input, and how large it is.
void ReportScenario(const Scenario& scenario, Summary& summary);

/// Reports the engine, the strategy, and the policies and admission rules that the caches use.
void ReportMethod(const std::string& engine,
                  const CachingOptions& caching,
                  const std::vector<CacheSite>& caches,
                  Summary& summary);

/// Reports what caches, origins and links have carried.
void ReportLoads(const Scenario& scenario, const Metrics& metrics, Summary& summary);

/// Warns if the run's only plan has measured far worse than it predicted, because the demand has
/// changed. The summary must have the keys of the plan.
void WarnOfStalePlan(const Scenario& scenario, const Metrics& metrics, Summary& summary);

/// Warns if the strategy adaptive has minimised delay although transfers took much of the time.
void WarnOfTransferTimes(const Scenario& scenario,
                         const CachingOptions& caching,
                         const Metrics& metrics,
                         Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_RUN_REPORT_H
