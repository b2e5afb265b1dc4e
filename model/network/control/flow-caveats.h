// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FLOW_CAVEATS_H
#define COOP_FLOW_CAVEATS_H

#include "controller-state.h"

namespace ns3::coopcache
{

/// \return a sentence for each reason why the latencies of a run with flows, which has ended with
/// these metrics, may be far from those of packets
std::vector<std::string> ListFlowCaveats(const ControllerState& state, const Metrics& metrics);

} // namespace ns3::coopcache

#endif // COOP_FLOW_CAVEATS_H
