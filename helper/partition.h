// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PARTITION_H
#define COOP_PARTITION_H

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

/// The nodes of a topology, divided among ranks.
struct Partition
{
    std::vector<uint32_t> ranks; //!< The rank that simulates each node
    double lookaheadMs = 0;      //!< No link between two ranks has a smaller delay
    uint32_t count = 1;          //!< The number of ranks
};

/**
 * \return a partition that cuts only long links, and gives each rank about the same number of
 * packets
 * \throws Error if links without delay leave fewer parts than ranks
 */
Partition SplitTopology(const Scenario& scenario, uint32_t ranks);

} // namespace ns3::coopcache

#endif // COOP_PARTITION_H
