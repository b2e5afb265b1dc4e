// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTE_TABLE_H
#define COOP_ROUTE_TABLE_H

#include "model/network/topology/ip-versions.h"
#include "model/scenario/shortest-paths.h"

#include <optional>
#include <unordered_map>
#include <vector>

namespace ns3::coopcache
{

/**
 * The least-delay routes of a set of routers under one version of IP, read from their interfaces
 * and channels. The routes to a destination are computed when the first packet needs them; after
 * that a lookup takes constant time.
 */
template <typename Ip>
class LeastDelayTable
{
  public:
    using Address = typename Ip::Address;     //!< The type of the addresses
    using RoutePtr = Ptr<typename Ip::Route>; //!< The next hop of a packet

    /// Adds a router. \return its index
    NodeId Add(Ptr<typename Ip::Stack> stack);

    /// Forgets all routes, because a link, an interface or an address has changed.
    void Invalidate()
    {
        m_paths.reset();
    }

    /// \return the router that has the address, or NO_NODE
    NodeId FindOwner(Address address);

    /// \return the first hop between two routers, which is the loopback device if they are one; or
    /// null if there is no route, or the second is NO_NODE
    RoutePtr FindRoute(NodeId from, NodeId to);

    /// Prints a router's gateway for each destination.
    void Print(NodeId router, std::ostream& out);

  private:
    /// The best link to an adjacent router.
    struct Adjacency
    {
        NodeId to;      //!< The adjacent router
        double delayMs; //!< The delay of the link
        RoutePtr route; //!< The route of every packet that goes there
    };

    /// A member of the set.
    struct Router
    {
        Ptr<typename Ip::Stack> stack; //!< Its IP layer
        Address address{};             //!< Its first address, which its packets come from
        /// The link to the router itself, and then the links to its neighbours
        std::vector<Adjacency> links{};
        /// For each router, the index of its link towards this one; empty until needed
        std::vector<uint32_t> towards{};
    };

    /// The router and the address of each device whose interface is up.
    using Members = std::map<Ptr<NetDevice>, std::pair<NodeId, Address>>;

    /// Reads addresses and links, unless they are known.
    void Survey();

    /// Adds the links that leave a router through one device.
    void AddLinks(NodeId from, Ptr<NetDevice> device, const Members& members);

    std::vector<Router> m_routers;                    //!< The routers, by index
    std::unordered_map<Address, NodeId, Ip> m_owners; //!< The router of each address
    std::optional<ShortestPaths> m_paths; //!< The least-delay paths; empty until Survey()
};

/// The routes that the nodes of one routing helper share.
class RouteTable
{
  public:
    LeastDelayTable<IpV4> ipv4; //!< The routes of IPv4
    LeastDelayTable<IpV6> ipv6; //!< The routes of IPv6
};

} // namespace ns3::coopcache

#endif // COOP_ROUTE_TABLE_H
