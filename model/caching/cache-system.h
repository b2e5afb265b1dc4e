// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_SYSTEM_H
#define COOP_CACHE_SYSTEM_H

#include "cache-store.h"
#include "planned-routes.h"

#include "ns3/coop-strategy.h"

#include <deque>

namespace ns3::coopcache
{

/// \return the options with a default for each parameter. \throws Error for a bad option
CachingOptions CompleteOptions(CachingOptions options);

/// \throws Error if the strategy cannot run on these caches
void CheckCaches(const Deployment& deployment, const CachingOptions& options);

/// Shrinks the caches to the room that the options leave to a plan. Without any, the initial copies
/// are not the plan's.
void KeepPinnedPart(const CachingOptions& options, Deployment& deployment);

/**
 * The reactive caches of a run: a store with its policy at each, and one strategy. Both engines go
 * through the same steps: Route(), Lookup() at each stop until a hit, and Deliver() on the way
 * back.
 */
class CacheSystem final : public CacheNetwork
{
  public:
    /// What the engine provides.
    struct Engine
    {
        std::function<std::vector<NodeId>(NodeId root)> findRoutes;   //!< See GetRoutes()
        std::function<std::unique_ptr<RequestSource>()> openFuture{}; //!< Optional
        const Placement* pinned = nullptr; //!< The plan's copies that are in place
        /// Gives the plan's server for a request, and whether it is assigned. It is asked only if
        /// there are such copies, or no ideal directory.
        std::function<std::pair<std::optional<ServerId>, bool>(const RequestRoute&)> findSource{};
        std::function<void(const Copy&, bool isAdded)>
            changed{}; //!< A copy comes or goes; optional
        /// Is told of a copy that is passed on, before its eviction. It takes its new place at
        /// once; optional
        std::function<void(NodeId from, const Copy&)> passed{};
        bool knowsCopies =
            true; //!< Whether there is an ideal directory; if not, the source is the nearest copy
    };

    /**
     * \param problem has the whole capacities
     * \param options have a strategy
     * \param engine runs the requests
     * \throws Error for bad options
     */
    CacheSystem(Problem problem, const CachingOptions& options, Engine engine);

    CacheSystem(const CacheSystem&) = delete;
    CacheSystem& operator=(const CacheSystem&) = delete;

    /// Sets all of a route but its id and request. Its source is NO_NODE if the object is
    /// nowhere.
    void Route(RequestRoute& route);

    /// \return whether the stop has the object, by plan or not
    bool Lookup(const RequestRoute& route, size_t stop)
    {
        const NodeId node = route.stops[stop];
        return IsPinned(node, route.request.object) ||
               (m_stores[node] &&
                m_stores[node]->Lookup(MakeAccess(route, *m_stores[node]), route.request.time));
    }

    /// Lets a stop keep the object, which came from a later one or the source, if the strategy says
    /// so.
    void Deliver(const RequestRoute& route, size_t stop, size_t server);

    /// Does all that for a routed route.
    /// \return the index of the stop that had the object, or their number
    size_t Serve(const RequestRoute& route);

    /// Lets the last stop keep the copy that the source has sent to it.
    void KeepSideCopy(const RequestRoute& route);

    /// Removes a copy, if it is there.
    void Remove(const Copy& copy);

    /// \return the objects in the node's cache, in no order
    std::vector<ObjectId> List(NodeId node) const;

    /// \return those that have not expired at that time
    std::vector<ObjectId> ListFresh(NodeId node, double time) const;

    /// Says whether a cache is known to have failed.
    void SetFailed(NodeId node, bool isFailed);

    /// Takes the delays after a change of routes.
    void SetDelays(const DelayMatrix& delays);

    /// \return the object's bytes
    uint64_t GetSize(ObjectId object) const
    {
        return m_objects[object & m_objectMask].size;
    }

    /// \return its origin
    NodeId GetOrigin(ObjectId object) const
    {
        return m_objects[object & m_objectMask].origin;
    }

    const Problem& GetProblem() const override;
    const CacheSite* FindCache(NodeId node) const override;
    const std::vector<NodeId>& GetRoutes(NodeId root) override;
    void AddCachesOnRoute(RequestRoute& route, NodeId to) override;
    NodeId FindNearestCopy(const RequestRoute& route) override;
    bool Holds(NodeId node, ObjectId object) const override;
    bool HasRoom(NodeId node, ObjectId object) const override;
    bool WouldAsk(NodeId client, ObjectId object, NodeId cache) override;
    std::unique_ptr<RequestSource> OpenFuture() const override;

  private:
    /// What each request needs of the catalogue.
    struct Object
    {
        uint64_t size; //!< Bytes
        NodeId origin; //!< May be NO_NODE
    };

    /// \return whether the node holds the object by plan
    bool IsPinned(NodeId node, ObjectId object) const
    {
        return m_mayPin && m_engine.pinned->Has(node, object);
    }

    /// \return the route as the store's policy sees it
    Access MakeAccess(const RequestRoute& route, const CacheStore& store) const
    {
        return {route.request.object,
                0,
                store.GetSite().capacity.GetWeight(GetSize(route.request.object)),
                route.id};
    }

    /// Lets a cache keep a copy that did not pass it on the way to a client.
    void Accept(Handover handover);

    /// Lets the copies arrive that were passed on.
    void AcceptPassed();

    Problem m_problem; //!< With the reactive caches
    Engine m_engine;   //!< Runs the requests
    bool m_mayPin;     //!< Whether there is a plan
    std::vector<Object>
        m_objects; //!< By object; one for all if they are alike, which saves a cache miss
    ObjectId m_objectMask = 0;                         //!< Makes an index of them
    double m_now = 0;                                  //!< Of the latest request
    CacheStore::Listener m_listener;                   //!< Of the stores
    std::vector<std::unique_ptr<CacheStore>> m_stores; //!< By node; may be null
    std::vector<const CacheSite*> m_working;           //!< See FindCache()
    std::vector<std::vector<NodeId>> m_routes;         //!< By root, once needed
    std::vector<std::vector<NodeId>>
        m_byDelay;                 //!< By client, once needed: the caches from the nearest on
    std::deque<Handover> m_passed; //!< That arrive once their eviction is over
    RequestRoute m_trial;          //!< For WouldAsk()
    std::unique_ptr<RequestStrategy> m_strategy; //!< Of all the caches
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_SYSTEM_H
