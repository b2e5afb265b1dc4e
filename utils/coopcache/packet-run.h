// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PACKET_RUN_H
#define COOP_PACKET_RUN_H

#include "recorder.h"

#include "ns3/coop-cache-network.h"
#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/// Runs a scenario at packet level, and reports its plan and its tables. \throws Error on bad input
Metrics RunWithPackets(Options& options,
                       const Scenario& scenario,
                       const CachingOptions& caching,
                       const RunLimits& limits,
                       Recorder& recorder,
                       Summary& summary);

} // namespace ns3::coopcache

#endif // COOP_PACKET_RUN_H
