// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_BUILDER_H
#define COOP_NETWORK_BUILDER_H

#include "partition.h"

#include "ns3/coop-topology.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

namespace ns3::coopcache
{

/// A topology as ns-3 objects.
struct Network
{
    NodeContainer nodes;        //!< The nodes, indexed by NodeId
    NetDeviceContainer devices; //!< Link k has device 2k at its end a, and 2k + 1 at its end b
};

/**
 * \return point-to-point links with a YieldingQueue at each end, IPv4 addresses from 10.0.0.0/8,
 * and least-delay routing. Every link must have a rate. An empty partition stands for one rank.
 */
Network BuildNetwork(const Topology& topology, const Partition& partition);

/// Gives one of the devices of BuildNetwork() a rate in bits a second, and a queue that suits it.
void SetRate(NetDevice& device, double rate);

} // namespace ns3::coopcache

#endif // COOP_NETWORK_BUILDER_H
