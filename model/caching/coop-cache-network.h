// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_NETWORK_H
#define COOP_CACHE_NETWORK_H

#include "ns3/coop-planner.h"
#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Chooses the strategy, the eviction policy and the admission rule by which caches react to
 * requests.
 */
struct CachingOptions
{
    /// The name of a strategy in Registry<Strategy>. If it is empty, the caches only hold a plan.
    std::string strategy{};
    std::string policy = "lru"; //!< The name of an eviction policy in Registry<Policy>
    /// The seconds from the request that left a copy until the copy expires; by default it never
    /// does.
    std::optional<double> ttl{};
    /// The share of each cache that is set aside for a plan. The strategy fills the rest.
    double pinned = 0;
    /// The values of the settings that only this strategy, policy or admission rule has, by name.
    std::map<std::string, std::string> parameters{};
    /// The seed for the random choices of the strategy, the policy and the admission rule.
    uint64_t seed = 1;
    std::string admission = "always"; //!< The name of an admission rule in Registry<Admission>
    /// What the strategy `adaptive` minimises: "delay" or "latency", as in PlanOptions::objective.
    std::string objective = "delay";
    /// How copies expire. With "local", a time to live starts again at each cache, and an expired
    /// copy is dropped. With "http", a copy's age passes down with it, an expired copy is
    /// revalidated, and a plan's copies expire too.
    std::string freshness = "local";
    /// With "http", the seconds after its expiry for which a copy is served while it is
    /// revalidated.
    double staleWhileRevalidate = 0;
    /// With "http", whether the caches are told of an update also if the object has a time to live.
    bool announcesUpdates = false;
};

/**
 * \ingroup coop-cache
 * A request and the servers that it asks. It asks each of its stops, which are caches, until one
 * has the object. If none has, it asks the source.
 */
struct RequestRoute
{
    /// How the object returns from the source, if no stop has it.
    enum Return : uint32_t
    {
        BACK,            //!< Back through the stops, each of which may keep a copy
        DIRECT,          //!< Straight to the client
        DIRECT_AND_COPY, //!< Straight to the client, and as a copy to the last stop
    };

    uint64_t id = 0;             //!< The request's number, counted from 0 over all clients
    Request request{};           //!< The client, the object and the time
    NodeId source = NO_NODE;     //!< The origin, or a nearer cache that holds the object by plan
    bool isPinned = false;       //!< Whether the source is a cache, and not the origin
    Return way = BACK;           //!< How the object returns from the source
    std::vector<NodeId> stops{}; //!< The caches that are asked in turn, before the source
};

/// Another name for RequestRoute, which keeps code that was written for the first release working.
using Journey = RequestRoute;

/**
 * \ingroup coop-cache
 * What strategies and policies may know of the network. It is the same with and without packets.
 */
class CacheNetwork
{
  public:
    /// Allows a network to be deleted through this interface.
    virtual ~CacheNetwork() = default;

    /// \return the delays, the catalogue and the caches. A cache's capacity is here only the part
    /// that is not set aside for a plan.
    virtual const Problem& GetProblem() const = 0;

    /// \return the node's cache in GetProblem(), or null if it has none or the cache is known to
    /// have failed
    virtual const CacheSite* FindCache(NodeId node) const = 0;

    /// \return each node's next hop on its route to the node `root`. It is NO_NODE for `root`
    /// itself, and for a node without a route.
    virtual const std::vector<NodeId>& GetRoutes(NodeId root) = 0;

    /// Appends to the stops each cache on the route from the client to the node `to`, both ends
    /// included. A cache on a host beside the route counts as being on it. Caches that the client
    /// may not use (Problem::mayUse) are left out, and if none remains, the nearest that it may use
    /// is added.
    virtual void AddCachesOnRoute(RequestRoute& route, NodeId to) = 0;

    /// \return the cache nearest to the client that has the object. If none is at least as near as
    /// the route's source, it returns the source.
    virtual NodeId FindNearestCopy(const RequestRoute& route) = 0;

    /// \return whether the node's cache has a copy that a request has left; a plan's copies do not
    /// count
    virtual bool Holds(NodeId node, ObjectId object) const = 0;

    /// \return whether the node's cache has enough free capacity to take the object without an
    /// eviction
    virtual bool HasRoom(NodeId node, ObjectId object) const = 0;

    /// \return whether a client's request would stop at the cache, if no earlier stop had the
    /// object
    virtual bool WouldAsk(NodeId client, ObjectId object, NodeId cache) = 0;

    /// \return all requests of the run from the first on, for a policy that looks ahead
    /// \throws Error if the requests are not known in advance
    virtual std::unique_ptr<RequestSource> OpenFuture() const = 0;
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_NETWORK_H
