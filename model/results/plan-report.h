// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_REPORT_H
#define COOP_PLAN_REPORT_H

#include "summary.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// Puts the plan into the summary and the result files. If it is the last of several, the text says
/// that its predictions hold for it alone.
void ReportSolution(const Problem& problem,
                    const Solution& solution,
                    Summary& summary,
                    bool isLast = false);

/// Puts the plan for the next period of the demand into the summary and the result files. The names
/// of the files start with "period1-", "period2-" and so on.
void ReportPeriod(const std::string& period,
                  const Problem& problem,
                  const Solution& solution,
                  Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_PLAN_REPORT_H
