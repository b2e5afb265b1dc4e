// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NEIGHBOUR_DISCOVERY_H
#define COOP_NEIGHBOUR_DISCOVERY_H

#include "measurements.h"
#include "model/network/support/scoped-timer.h"

#include "ns3/socket.h"

namespace ns3::coopcache
{

/**
 * Finds out which of some routers hear each other, by beacons that each broadcasts in turn. Routers
 * that find routes on demand have no tables to read, and to probe each pair of them would flood the
 * network with searches.
 */
class NeighbourDiscovery
{
  public:
    /// Opens a socket at each of the routers.
    explicit NeighbourDiscovery(const std::vector<Ptr<Node>>& routers);

    /// Releases the sockets.
    ~NeighbourDiscovery();

    NeighbourDiscovery(const NeighbourDiscovery&) = delete;
    NeighbourDiscovery& operator=(const NeighbourDiscovery&) = delete;

    /// Sends the beacons, and then gives the function the hops between neighbours, each in both
    /// directions.
    void Discover(std::function<void(std::vector<HopEnds>)> onDone);

    TracedCallback<uint64_t> sent; //!< Fires with the payload bytes of each beacon

  private:
    /// Sends the next beacon, or ends the round.
    void Proceed();

    /// Records the beacons that have arrived at a socket.
    void Receive(Ptr<Socket> socket);

    std::vector<Ptr<Socket>> m_sockets; //!< A socket at each router
    /// The beacons' port: the first from 8083 up that is free at all routers
    uint16_t m_port = 8083;
    size_t m_beacons = 0;                            //!< The number of beacons sent in this round
    std::map<Ipv4Address, Ptr<NetDevice>> m_devices; //!< The routers' devices, by address

    /// The hops that beacons have shown in this round, in the order of their addresses.
    std::map<std::pair<Ipv4Address, Ipv4Address>, HopEnds> m_heard;

    std::function<void(std::vector<HopEnds>)> m_onDone; //!< Is called at the end of the round
    ScopedTimer m_timer{[this] { Proceed(); }};         //!< Waits for the turn of the next beacon
};

} // namespace ns3::coopcache

#endif // COOP_NEIGHBOUR_DISCOVERY_H
