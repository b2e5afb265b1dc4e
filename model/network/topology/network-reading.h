// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NETWORK_READING_H
#define COOP_NETWORK_READING_H

#include "route-store.h"

#include "ns3/address.h"
#include "ns3/coop-problem.h"

namespace ns3::coopcache
{

/// A hop whose delay and rate are to be measured.
struct ProbeTarget
{
    HopEnds ends; //!< The devices at its two ends
    bool isRadio; //!< Whether probes on it can disturb those on other hops
};

/// The routes, delays and rates among some nodes at one time.
struct NetworkReading
{
    /// Half the delay there and back; infinite where either way fails.
    DelayMatrix delays;

    std::shared_ptr<const RouteStore> routes; //!< The routes of all connections
    std::shared_ptr<LinkNetwork> links;       //!< The links of those routes, and their rates

    /// The hops on the routes of servers that the topology does not describe, or all their hops if
    /// the measurements cover wires.
    std::vector<ProbeTarget> targets;

    bool hasIpv6 = false; //!< Whether any connection uses IPv6

    /// For each connection, the index in ListServerAddresses() of the address that it goes to. The
    /// table is empty while all of them are 0.
    std::vector<uint8_t> addressIndices;
    std::vector<HopEnds> hopEnds; //!< The ends of the hops of the routes, by their index
};

/// \return the addresses at which a node's servers may be reached, in the order in which clients
/// try them: IPv4 before IPv6, and those of interfaces that are up first
std::vector<Address> ListServerAddresses(Ptr<const Node> node);

/**
 * Follows the routes that TCP connections between the nodes would take. No packet is sent.
 *
 * \param nodes the ends of the connections
 * \param isServer for each of the nodes, whether it has a cache or an origin
 * \param survey numbers the links
 * \param measurements take the place of what the topology tells, where there are any
 */
NetworkReading ReadNetwork(const std::vector<Ptr<Node>>& nodes,
                           const std::vector<bool>& isServer,
                           const LinkSurvey& survey,
                           const ProbeResults& measurements);

} // namespace ns3::coopcache

#endif // COOP_NETWORK_READING_H
