// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_NETWORK_H
#define COOP_CACHE_NETWORK_H

#include "ns3/coop-planner.h"
#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * How caches react to requests.
 */
struct CachingOptions
{
    std::string strategy{}; //!< A name in Registry<Strategy>; empty if the caches only hold a plan
    std::string policy = "lru";  //!< A name in Registry<Policy>
    std::optional<double> ttl{}; //!< Seconds from the request that left a copy until it expires
    double pinned = 0; //!< The share of each cache that holds a plan beside the strategy's copies
    std::map<std::string, std::string> parameters{}; //!< Of the strategy and the policy, by name
    uint64_t seed = 1;                               //!< Of their random choices
    std::string admission = "always"; //!< What caches let in; a name in Registry<Admission>
};

/**
 * \ingroup coop-cache
 * A request, and the caches and the source that it asks.
 */
struct RequestRoute
{
    /// How the object returns from the source, if no stop has it.
    enum Return : uint32_t
    {
        BACK,            //!< Through the stops
        DIRECT,          //!< Straight to the client
        DIRECT_AND_COPY, //!< Straight to the client, and as a copy to the last stop
    };

    uint64_t id = 0;             //!< Counts the requests of all clients from 0
    Request request{};           //!< Who asks for what, and when
    NodeId source = NO_NODE;     //!< The origin, or a nearer cache that holds the object by plan
    bool isPinned = false;       //!< Whether it is the latter
    Return way = BACK;           //!< From the source
    std::vector<NodeId> stops{}; //!< The caches that are asked in turn, before the source
};

/// The name that the first release gave to RequestRoute.
using Journey = RequestRoute;

/**
 * \ingroup coop-cache
 * What strategies and policies may know of the network. It is the same with and without packets.
 */
class CacheNetwork
{
  public:
    virtual ~CacheNetwork() = default;

    /// \return the delays, the catalogue, and the caches with the capacity that a plan leaves to
    /// them
    virtual const Problem& GetProblem() const = 0;

    /// \return such a cache, if the node has one and it is not known to have failed; else null
    virtual const CacheSite* FindCache(NodeId node) const = 0;

    /// \return by node, the next node on its route to the root; NO_NODE at the root and without a
    /// route
    virtual const std::vector<NodeId>& GetRoutes(NodeId root) = 0;

    /// Adds the caches on the route from the client to a node, both ends included, to the stops.
    /// A cache on a host that hangs off the route counts as being on it.
    virtual void AddCachesOnRoute(RequestRoute& route, NodeId to) = 0;

    /// \return the nearest cache that has the object and is no farther than the source; else the
    /// source
    virtual NodeId FindNearestCopy(const RequestRoute& route) = 0;

    /// \return whether the node's cache has a copy that a request has left
    virtual bool Holds(NodeId node, ObjectId object) const = 0;

    /// \return whether it can take the object without an eviction
    virtual bool HasRoom(NodeId node, ObjectId object) const = 0;

    /// \return whether a client's request would stop at the cache, if no earlier stop had the
    /// object
    virtual bool WouldAsk(NodeId client, ObjectId object, NodeId cache) = 0;

    /// \return all requests of the run, from the first.
    /// \throws Error if they are not known
    virtual std::unique_ptr<RequestSource> OpenFuture() const = 0;
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_NETWORK_H
