// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PACKET_RUN_H
#define COOP_PACKET_RUN_H

#include "helper/description/options.h"
#include "model/results/run-recorder.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

/// Sets the controller's attribute for each option that is in force and has one, unless it belongs
/// to the method.
void SetAttributes(const Options& options, Controller& controller);

/// Runs a scenario at packet level, and reports its plan. If onStart is set, it is called last
/// before the run. \throws Error on bad input
Metrics RunWithPackets(Options& options,
                       const Scenario& scenario,
                       const CachingOptions& caching,
                       const RunLimits& limits,
                       RunRecorder& recorder,
                       Summary& summary,
                       const std::function<void(Experiment&)>& onStart);

} // namespace ns3::coopcache

#endif // COOP_PACKET_RUN_H
