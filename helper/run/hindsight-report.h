// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HINDSIGHT_REPORT_H
#define COOP_HINDSIGHT_REPORT_H

#include "helper/description/options.h"
#include "model/results/run-recorder.h"

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// Makes the best fixed plan for the measured requests of a run that has ended, runs it in the same
/// engine, and reports it beside the fewest bytes that the origins must send.
void ReportHindsight(Options& options,
                     Scenario scenario,
                     const RunLimits& limits,
                     RunRecorder& recorder,
                     Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_HINDSIGHT_REPORT_H
