// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROUTE_TABLE_H
#define COOP_ROUTE_TABLE_H

#include "model/scenario/shortest-paths.h"

#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"

#include <optional>
#include <unordered_map>
#include <vector>

namespace ns3::coopcache
{

/**
 * The least-delay routes of a set of routers, read from their interfaces and channels. The routes
 * to a destination are computed when the first packet needs them; after that a lookup takes
 * constant time.
 */
class RouteTable
{
  public:
    /// Adds a router. \return its index
    NodeId Add(Ptr<Ipv4> ipv4);

    /// Forgets all routes, because an interface or address has changed.
    void Invalidate();

    /// \return the router that has the address, or NO_NODE
    NodeId FindOwner(Ipv4Address address);

    /// \return the first hop between two routers, which is the loopback device if they are one; or
    /// null
    Ptr<Ipv4Route> FindRoute(NodeId from, NodeId to);

    /// \return the number of routers
    uint32_t GetNRouters() const
    {
        return m_routers.size();
    }

    /// \return the address that a router's packets come from
    Ipv4Address GetAddress(NodeId router);

  private:
    /// The best link to an adjacent router.
    struct Hop
    {
        NodeId to;            //!< That router
        double delayMs;       //!< Of the link
        Ptr<Ipv4Route> route; //!< For every packet that goes there
    };

    /// A member of the set.
    struct Router
    {
        Ptr<Ipv4> ipv4;        //!< Its stack
        Ipv4Address address;   //!< Its first address
        std::vector<Hop> hops; //!< To itself, and then to its neighbours
        std::vector<uint32_t>
            towards; //!< By router, the index of its hop towards this one; or empty
    };

    /// Reads addresses and links, unless they are known.
    void Survey();

    /// Adds the hops that leave a router through one interface.
    void AddHops(NodeId from,
                 uint32_t interface,
                 const std::unordered_map<const Ipv4*, NodeId>& members);

    std::vector<Router> m_routers;                 //!< By index
    std::unordered_map<uint32_t, NodeId> m_owners; //!< By address
    std::optional<ShortestPaths> m_paths;          //!< Nothing until Survey()
};

} // namespace ns3::coopcache

#endif // COOP_ROUTE_TABLE_H
