// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SIDE_CACHES_H
#define COOP_SIDE_CACHES_H

#include "ns3/coop-cache-network.h"

namespace ns3::coopcache
{

/// What a node is, as far as it decides which caches beside a route are asked.
struct NodeRole
{
    /// Which cache a client turns to, beside those on its route and next to it.
    enum Fallback
    {
        NONE,          //!< No other
        NEAREST_HOST,  //!< The nearest on a host, if there is no other and it is before the source
        NEAREST_CACHE, //!< The nearest of all, always and first
    };

    bool isHost = false;      //!< Whether it has a single link, so that no route passes through it
    bool hasClients = false;  //!< Whether requests start there
    Fallback fallback = NONE; //!< For the clients there
};

/// \return the roles of a scenario's nodes; empty if no cache is on a host of its own
std::vector<NodeRole> ListRoles(const Scenario& scenario);

/**
 * Adds the caches that hang off a route to its stops. Such a cache is on a host, lies on no
 * client's route, and is attached to a router that has no cache itself. It serves the clients whose
 * routes pass it at no more than twice the distance of the route that comes closest.
 */
class SideCaches
{
  public:
    /// The network must outlive this. The roles are by node.
    SideCaches(CacheNetwork& network, std::vector<NodeRole> roles);

    /// \return the node from which a client's request follows the route: its own, or its proxy
    NodeId FindStart(NodeId client) const;

    /// Adds to the stops from index `first` on, which are the caches on the route from `start` to
    /// `to`.
    void AddStops(RequestRoute& route, size_t first, NodeId start, NodeId to);

  private:
    /// A cache that hangs off the routes to some node.
    struct Attachment
    {
        NodeId cache;   //!< Its node
        double reachMs; //!< How far from it a route may pass
    };

    /// \return the caches that hang off the routes to a node
    const std::vector<Attachment>& GetAttachments(NodeId to);

    /// \return the working cache nearest to the client, of those on hosts or of all; or NO_NODE
    NodeId FindNearest(NodeId client, bool needsHost) const;

    CacheNetwork& m_network;       //!< Has the delays, the routes and the caches
    std::vector<NodeRole> m_roles; //!< By node
    std::map<NodeId, std::vector<Attachment>> m_attachments; //!< By the end of the routes
};

} // namespace ns3::coopcache

#endif // COOP_SIDE_CACHES_H
