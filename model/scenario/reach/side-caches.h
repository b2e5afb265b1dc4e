// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SIDE_CACHES_H
#define COOP_SIDE_CACHES_H

#include "ns3/coop-delay-matrix.h"
#include "ns3/coop-scenario.h"

#include <functional>

namespace ns3::coopcache
{

/// What a node is, as far as it decides which caches beside a route are asked.
struct NodeRole
{
    /// Says which further cache a client asks, apart from those on its route and beside it.
    enum Fallback
    {
        NONE, //!< No further cache
        /// The nearest cache on a host, if the client has no other and it comes before the source.
        NEAREST_HOST,
        NEAREST_CACHE, //!< The nearest of all caches, which is always asked first
    };

    bool isHost = false;      //!< Whether it has a single link, so that no route passes through it
    bool hasClients = false;  //!< Whether requests start there
    Fallback fallback = NONE; //!< The further cache that the node's clients ask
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
    /// What has to be known of the network. The references must outlive the SideCaches.
    struct Network
    {
        const DelayMatrix& delays;            //!< The delays between all nodes
        const std::vector<CacheSite>& caches; //!< The caches, whether they work or not
        /// Gives each node's next hop on its route to a root.
        std::function<const std::vector<NodeId>&(NodeId root)> getRoutes;
        std::function<bool(NodeId)> hasCache; //!< Says whether a node has a cache that works
    };

    /// The roles are by node.
    SideCaches(Network network, std::vector<NodeRole> roles);

    /// \return the node from which a client's request follows the route: its own, or its proxy
    NodeId FindStart(NodeId client) const;

    /// Adds the caches beside the route from `start` to `to`. The stops from index `first` on must
    /// be the caches on that route.
    void AddStops(std::vector<NodeId>& stops, size_t first, NodeId start, NodeId to);

  private:
    /// A cache that hangs off the routes to some node.
    struct Attachment
    {
        NodeId cache;   //!< The node of the cache
        double reachMs; //!< The longest delay at which a route may pass the cache and still use it
    };

    /// \return the caches that hang off the routes to a node
    const std::vector<Attachment>& GetAttachments(NodeId to);

    /// \return the working cache nearest to the client, of those on hosts or of all; or NO_NODE
    NodeId FindNearest(NodeId client, bool needsHost) const;

    Network m_network;             //!< Has the delays, the routes and the caches
    std::vector<NodeRole> m_roles; //!< The role of each node
    /// The caches beside the routes, by the node at which the routes end.
    std::map<NodeId, std::vector<Attachment>> m_attachments;
};

} // namespace ns3::coopcache

#endif // COOP_SIDE_CACHES_H
