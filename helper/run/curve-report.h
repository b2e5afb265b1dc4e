// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CURVE_REPORT_H
#define COOP_CURVE_REPORT_H

#include "model/results/summary.h"

#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

/// Writes the miss-ratio curve of LRU for a run's requests to curve.csv, in the unit of the
/// scenario's first cache, and draws it in the report if that is wanted. The summary needs a
/// folder.
void ReportCurve(const Scenario& scenario, const RequestRun& run, bool isDrawn, Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_CURVE_REPORT_H
