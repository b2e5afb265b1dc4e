// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_SYSTEM_H
#define COOP_CACHE_SYSTEM_H

#include "caching-options.h"
#include "follow-plan.h"
#include "http-freshness.h"
#include "model/caching/stores/cache-store.h"
#include "model/caching/stores/object-table.h"
#include "model/scenario/chunks.h"
#include "model/scenario/reach/side-caches.h"
#include "object-versions.h"
#include "target-placement.h"

#include "ns3/coop-records.h"

#include <algorithm>
#include <deque>

namespace ns3::coopcache
{

class ReactiveStrategy;

/**
 * The stores of all caches in a run, and the strategy that fills them. All engines take a request
 * through the same steps: Route(), Lookup() at each stop until a hit, and Deliver() on the way
 * back.
 */
class CacheSystem
{
  public:
    /// The functions through which the engine tells the caches about the network.
    struct Engine
    {
        /// Gives the delays between all nodes. It is needed only for planned copies or summaries.
        std::function<const DelayMatrix&()> getDelays;
        /// Gives each node's next hop on its route to the node `root`.
        std::function<std::vector<NodeId>(NodeId root)> findRoutes;
        /// Carries a copy that a policy passes on, and gives the stamp that arrives.
        std::function<Stamp(NodeId from, const Copy&)> onHandover{};
        std::function<std::unique_ptr<RequestSource>()>
            openFuture{}; //!< Gives all requests, if they are known

        /// Gives the roles of the nodes, or none if no cache can hang off a route.
        std::function<std::vector<NodeRole>()> listRoles{};
        /// Carries and counts a control message of that many bytes, which nothing waits for.
        std::function<void(NodeId from, NodeId to, uint64_t bytes)> sendControl{};
        /// Gives the present time, in seconds.
        std::function<double()> getTime = [] { return 0.0; };
        /// Whether a method that must not know the measured requests may look at the demand.
        bool knowsDemand = true;
    };

    /// Empty caches that only hold a plan. The catalogue must outlive this.
    CacheSystem(const Catalog& catalog, Engine engine);
    ~CacheSystem();

    CacheSystem(const CacheSystem&) = delete;
    CacheSystem& operator=(const CacheSystem&) = delete;

    /// Says how copies expire. Call it before any is added. \throws Error for bad options
    void SetFreshness(const CachingOptions& options);

    /// Gives the caches their servers and disks, if they have none yet. Call it before a plan's
    /// copies are added. \throws Error for a bad site
    void AddSites(const std::vector<CacheSite>& caches);

    /// \return whether it matters where in a cache a copy is, or how old it is
    bool HasDetails() const
    {
        return m_hasParts || m_http;
    }

    /// \return the rules of HTTP's freshness, or null if copies expire locally
    const HttpFreshness* GetHttp() const
    {
        return m_http ? &*m_http : nullptr;
    }

    /// \return whether a cache would have to revalidate its copy before it could send it
    bool IsExpired(const Copy& copy) const
    {
        return m_http && m_http->Judge(copy, m_now) == CopyState::EXPIRED;
    }

    /// \return the seconds for which a copy of the object is fresh, which may be infinite
    double GetTtl(ObjectId object) const
    {
        const double own = m_catalog[object].ttl;
        return own > 0 ? own : m_ttl;
    }

    /// \return the stamp of a copy that the origin sends now
    Stamp GetLatest(ObjectId object) const
    {
        return {m_versions.Get(object), m_http ? m_engine.getTime() : 0};
    }

    /// \return the stamp of a copy that comes from a server at once. That is the latest, but under
    /// HTTP's freshness a cache passes on its own.
    Stamp GetStamp(ServerId server, ObjectId object);

    /// Gives a copy the stamp that a revalidation has brought, unless its own is later.
    void Renew(const Copy& copy, const Stamp& stamp);

    /// Reads out a copy that is to be sent, which can change what memories and other servers hold.
    Reading Read(const Copy& copy);

    /// Has one server of a cache fail, which loses its copies, or work again.
    void SetServerFailed(NodeId node, uint32_t server, bool isFailed);

    /// Removes all that a cache has lost in a failure, and tells the strategy whether it is down.
    void Empty(NodeId node);

    /// Has the caches of a problem react to requests, in the capacity that a plan leaves to them.
    /// \throws Error for bad options
    void SetStrategy(Problem problem, const CachingOptions& options);

    /// Takes the problem after nodes, caches, capacities or delays have changed. A cache that has
    /// become smaller evicts as its policy would.
    void UpdateStrategy(Problem problem);

    /// Takes the rule on which caches each client may use from now on.
    void SetReach(const MayUse& mayUse);

    /// \return the strategy that SetStrategy() has set up, or null if the caches only hold a plan
    ReactiveStrategy* GetReactive() const
    {
        return m_reactive.get();
    }

    /// \return the strategy for a client's requests: the reactive one, or else FollowPlan
    std::shared_ptr<RequestStrategy> GetStrategy(FollowPlan::Client client) const;

    /// \return the locator, which chooses the server for a request
    ContentLocator& GetLocator()
    {
        return m_locator;
    }

    /// \return what the engine has provided
    Engine& GetEngine()
    {
        return m_engine;
    }

    /// \return the pinned copies of all stores
    const Placement& GetPlanned() const
    {
        return m_planned;
    }

    /// \return what the plan in force wants the caches to hold, through which its copies come and
    /// go
    TargetPlacement& GetTarget()
    {
        return m_target;
    }

    /// \return the latest version of each object
    ObjectVersions& GetVersions()
    {
        return m_versions;
    }

    /// \return the caches that are down, whether anyone has noticed or not
    std::set<NodeId>& GetFailed()
    {
        return m_failed;
    }

    /// \return all requests of the run, for a method that looks ahead
    /// \throws Error if they are not known in advance
    std::unique_ptr<RequestSource> OpenFuture();

    /// \return whether OpenFuture() has been called
    bool SawFuture() const
    {
        return m_sawFuture;
    }

    /// \return a number that is above the node of every store that holds anything
    size_t GetNStores() const
    {
        return m_stores.size();
    }

    /// \return the store at a node, which is empty if the node has no cache
    CacheStore& GetStore(NodeId node)
    {
        return node < m_stores.size() ? *m_stores[node] : AddStores(node);
    }

    /// \return whether the copy is there, by plan or not, without telling a policy
    bool Holds(const Copy& copy);

    /// \return the time of the latest request, by which copies have expired or not
    double GetTime() const
    {
        return m_now;
    }

    /// \return the object's bytes
    uint64_t GetSize(ObjectId object) const
    {
        return m_objects.GetSize(object);
    }

    /// \return the object's origin, which may be NO_NODE
    NodeId GetOrigin(ObjectId object) const
    {
        return m_objects.GetOrigin(object);
    }

    /// Starts to load what a request will need first into the processor's cache.
    void Prefetch(const Request& request) const
    {
        m_objects.Prefetch(request.object);
        if (request.node < m_stores.size())
        {
            m_stores[request.node]->Prefetch(request.object);
        }
    }

    /// Lets the strategy choose the stops and the source of a route, whose id and request are set.
    void Route(RequestRoute& route, RequestStrategy& strategy);

    /// Moves the clock on to a request. Route() does so itself.
    void Advance(const RequestRoute& route)
    {
        m_now = std::max(m_now, route.request.time);
        m_latestId = std::max(m_latestId, route.id);
    }

    /// \return whether the stop has the object
    bool Lookup(const RequestRoute& route, size_t stop)
    {
        CacheStore& store = GetStore(route.stops[stop]);
        return store.Lookup(MakeAccess(route, store), route.request.time);
    }

    /// Pins a copy that a miss has brought, if it is one of the plan that an update has removed.
    /// \return whether it is
    bool Restore(const Copy& copy, const Stamp& stamp)
    {
        return m_target.IsLost(copy) && m_target.Insert(copy, stamp);
    }

    /// Lets a stop keep the object, which came from a later stop or the source, if the plan or the
    /// strategy says so.
    void Deliver(const RequestRoute& route, size_t stop, size_t server, const Stamp& stamp);

    /// Lets the last stop keep the copy that the source has sent to it.
    void KeepSideCopy(const RequestRoute& route, const Stamp& stamp);

    /// Takes a routed request for a whole object through all its steps at once.
    /// \return the index of the stop that had the object, or the number of stops
    size_t Serve(const RequestRoute& route);

    /**
     * Takes a request through all its steps at once, in the order in which they happen with
     * packets: all its chunks are looked up before any arrives, and the nearest arrive first.
     *
     * \param request the request, for an object that may be split into chunks
     * \param range the bytes that it asks for
     * \param strategy chooses the routes
     * \param nextId the id of the next route, which is counted up for each piece
     * \return the pieces, which are valid until the next call
     */
    const std::vector<ServedPiece>& Serve(const Request& request,
                                          ByteRange range,
                                          RequestStrategy& strategy,
                                          uint64_t& nextId);

    /// \return the one-way delay from the client through the stops to a piece's server
    double GetDistance(const ServedPiece& served) const;

    /// Starts the counts of the stores anew, as at the end of a warm-up.
    void ResetCounts();

    /// Adds the counts of each cache's stores to its load, unless all are 0.
    void AddCounts(std::map<NodeId, Load>& caches) const;

  private:
    /// Makes the missing stores up to that of this node.
    /// \return the node's store
    CacheStore& AddStores(NodeId node);

    /// \return the request as the store's policy sees it
    Access MakeAccess(const RequestRoute& route, const CacheStore& store) const
    {
        return {route.request.object, 0, store.GetWeight(GetSize(route.request.object)), route.id};
    }

    /// \return the index of the first stop that has the object, or the number of stops
    size_t FindServer(const RequestRoute& route)
    {
        size_t server = 0;
        while (server < route.stops.size() && !Lookup(route, server))
        {
            ++server;
        }
        return server;
    }

    /// Takes a copy back from that server, past the caches that missed.
    void Return(const RequestRoute& route, size_t server, const Stamp& stamp);

    /// Takes the answer to a piece back to its client.
    void Answer(ServedPiece& served);

    /// \return the time at which a store drops a copy that it gets at that time
    double GetExpiry(ObjectId object, double time) const
    {
        return m_dropsExpired ? time + GetTtl(object) : INFINITY;
    }

    /// Offers a cache the object of a request, which has come from the source.
    void Keep(const RequestRoute& route, NodeId node, NodeId source, const Stamp& stamp);

    /// Gives a cache new stores and policies, which take over its copies.
    void RenewPolicy(const CacheSite& cache);

    /// \return the delay between two nodes as a policy sees it, which is 0 where none is known
    double GetFetchDelay(NodeId node, NodeId source) const;

    /// Offers the copies in m_offers to their caches.
    void AcceptOffers();

    const Catalog& m_catalog;                     //!< The objects that can be asked for
    Engine m_engine;                              //!< Carries the requests
    Placement m_planned;                          //!< The pinned copies of all stores, by object
    ContentLocator m_locator;                     //!< Chooses the servers
    std::shared_ptr<ReactiveStrategy> m_reactive; //!< Null if the caches only hold a plan
    /// The options of the reactive strategy, with a value for every parameter.
    CachingOptions m_options;
    std::map<std::string, Policy::Factory> m_policies; //!< Makers of the policies in use, by name
    std::map<std::string, Admission::Factory>
        m_admissions;            //!< Makers of the admission rules in use
    double m_ttl = INFINITY;     //!< The time to live of the objects without one of their own
    bool m_dropsExpired = false; //!< Whether any copy expires, and is then dropped
    std::optional<HttpFreshness> m_http; //!< Is set if expired copies are revalidated
    bool m_hasParts = false;             //!< Whether any cache has several servers or a disk
    std::vector<std::unique_ptr<CacheStore>> m_stores; //!< The store of each node
    uint64_t m_latestId = 0;                           //!< The id of the latest request
    double m_now = 0;                                  //!< The time of the latest request
    ObjectTable m_objects{m_catalog}; //!< The sizes and origins, which are packed under a strategy

    TargetPlacement m_target{*this};   //!< Adds and removes the pinned copies
    ObjectVersions m_versions;         //!< The latest version of each object
    std::set<NodeId> m_failed;         //!< The caches that are down
    bool m_sawFuture = false;          //!< Whether a method has read the requests in advance
    std::vector<ServedPiece> m_served; //!< The pieces of the latest request that Serve() has split

    /// Copies for caches that no request passes, with their stamps. One that a policy passes on
    /// waits here until its eviction is over.
    std::deque<std::pair<Handover, Stamp>> m_offers;
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_SYSTEM_H
