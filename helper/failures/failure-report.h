// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FAILURE_REPORT_H
#define COOP_FAILURE_REPORT_H

#include "failure-run.h"
#include "model/results/summary.h"

namespace ns3::coopcache
{

/// A failure, and what was measured of it.
struct FailureResult
{
    Failure failure;             //!< What has failed
    nlohmann::ordered_json keys; //!< What FailureMeter::GetKeys() gave
};

/// Reports the measurements of one failure.
void ReportFailure(const FailureResult& result, Summary& summary);

/// Ranks the failures, and writes failures.csv and the maps. The first result is that without one.
void RankFailures(const Scenario& scenario, std::vector<FailureResult> results, Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_FAILURE_REPORT_H
