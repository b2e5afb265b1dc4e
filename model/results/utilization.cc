// SPDX-License-Identifier: GPL-2.0-only

#include "utilization.h"

namespace ns3::coopcache
{

std::vector<double>
GetUtilizations(const Topology& topology, const Metrics& metrics)
{
    std::vector<double> shares;
    for (size_t end = 0; metrics.linkSeconds > 0 && end < metrics.linkBytes.size(); ++end)
    {
        const double rate = topology.GetLinks()[end / 2].rate;
        shares.push_back(rate > 0 ? 8 * metrics.linkBytes[end] / (rate * metrics.linkSeconds) : 0);
    }
    return shares;
}

} // namespace ns3::coopcache
