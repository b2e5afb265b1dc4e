// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UTILIZATION_H
#define COOP_UTILIZATION_H

#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/// \return for each entry of Metrics::linkBytes, the share of its link's rate that those bytes
/// took; nothing if no time has passed
std::vector<double> GetUtilizations(const Topology& topology, const Metrics& metrics);

} // namespace ns3::coopcache

#endif // COOP_UTILIZATION_H
