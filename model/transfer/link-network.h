// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINK_NETWORK_H
#define COOP_LINK_NETWORK_H

#include "wire-format.h"

#include "ns3/coop-topology.h"

#include <functional>
#include <memory>

namespace ns3::coopcache
{

/// The links under a problem, and the routes that connections take over them. The two directions of
/// a duplex link are two links.
struct LinkNetwork
{
    /// A link in one direction.
    struct Link
    {
        double rate;      //!< Bits a second; infinite if it is not known
        std::string from; //!< The name of the sender
        std::string to;   //!< The name of the receiver; empty on a shared medium

        /// \return the link in a message, as in "the link from 'a' to 'b'"
        std::string Describe() const;
    };

    /// The links of a connection, by index.
    struct Route
    {
        std::vector<uint32_t> data; //!< From the server to the client
        std::vector<uint32_t> acks; //!< From the client to the server

        /// The entries of `data` that stand for radios which are busy because they hear the data.
        std::vector<uint32_t> listeners{};
    };

    uint32_t nodes = 0;      //!< The number of nodes that have routes
    std::vector<Link> links; //!< In the order that routes refer to
    /// Gives the route between two of the nodes, or nothing if they cannot reach each other.
    std::function<std::optional<Route>(NodeId server, NodeId client)> findRoute;
    WireFormat wire{}; //!< The settings of TCP on these routes
};

/// \return the topology's links, with routes of least delay. Link k of the topology becomes link 2k
/// in the direction from a to b, and link 2k + 1 from b to a.
std::shared_ptr<const LinkNetwork> MakeLinkNetwork(const Topology& topology);

} // namespace ns3::coopcache

#endif // COOP_LINK_NETWORK_H
