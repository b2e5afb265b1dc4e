// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MEASUREMENTS_H
#define COOP_MEASUREMENTS_H

#include "ns3/net-device.h"

#include <cmath>
#include <map>
#include <optional>
#include <vector>

namespace ns3::coopcache
{

/// Names a hop in one direction, by the devices of the IP interfaces at its two ends.
using HopEnds = std::pair<Ptr<NetDevice>, Ptr<NetDevice>>;

/// What probe packets have shown of a hop.
struct HopMeasurement
{
    double delayMs = INFINITY; //!< Half the round trip of a small packet; infinite without an echo

    /// What a packet loses if it has just arrived by radio. It must then wait for the link-layer
    /// acknowledgement, and contend for the medium.
    double relayMs = 0;

    double rate = INFINITY; //!< Bits a second of full packets; infinite until it is measured
};

/// The access point of each Wi-Fi station that has been seen to associate; null while it has none.
using Associations = std::map<Ptr<NetDevice>, Ptr<NetDevice>>;

/// What the controller has learnt of the network by sending packets, and from its stations.
struct ProbeResults
{
    std::map<HopEnds, HopMeasurement> hops; //!< The hops that have been probed
    bool coversWires = false; //!< Whether to probe also the hops whose delay a channel tells

    /// The hops between routers that find routes on demand; nothing until beacons have shown them.
    std::optional<std::vector<HopEnds>> neighbours;
    Associations associations; //!< Where the Wi-Fi stations are
};

} // namespace ns3::coopcache

#endif // COOP_MEASUREMENTS_H
