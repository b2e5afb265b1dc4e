// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_MAP_H
#define COOP_NETWORK_MAP_H

#include "network-view.h"

#include "ns3/net-device-container.h"

namespace ns3::coopcache
{

/// A simulated network as a graph, for the table of links and for the map in a report.
struct NetworkMap
{
    Topology topology; //!< The graph, in which the view's nodes keep their indices
    /// Devices 2k and 2k + 1 send on link k; null at an end that stands for a channel
    NetDeviceContainer devices;
};

/// \return all nodes and channels that exist. A channel that is no plain link between two nodes
/// becomes a node of its own.
NetworkMap MapNetwork(const NetworkView& view);

} // namespace ns3::coopcache

#endif // COOP_NETWORK_MAP_H
