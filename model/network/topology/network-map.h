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
    Topology topology;          //!< The view's nodes have the indices that they have there
    NetDeviceContainer devices; //!< The senders on link k are 2k and 2k + 1; null at a channel
};

/// \return all nodes and channels that exist. A channel that is no plain link between two nodes
/// becomes a node of its own.
NetworkMap MapNetwork(const NetworkView& view);

} // namespace ns3::coopcache

#endif // COOP_NETWORK_MAP_H
