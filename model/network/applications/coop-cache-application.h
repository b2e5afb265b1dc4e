// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_APPLICATION_H
#define COOP_CACHE_APPLICATION_H

#include "ns3/coop-deployment.h"
#include "ns3/coop-server-application.h"
#include "ns3/nstime.h"

namespace ns3::coopcache
{

class ObjectFetcher;
class SharedFetches;
struct RequestRoute;

/**
 * \ingroup coop-cache
 * A cache. It holds the copies that the controller's plan places on it, and the copies that a
 * strategy leaves there as requests pass. On a miss it asks the next cache on the strategy's route,
 * or else the nearest server that has the object, and forwards the answer as it arrives.
 *
 * A script installs caches with CoopCacheHelper::InstallCaches(), and sizes them with the attribute
 * Capacity. The trace sources Hit, Miss, Insert and Evict report what each cache does.
 */
class CacheApplication : public ServerApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /// Creates an empty cache, which must be added to a Controller before it starts.
    CacheApplication();
    /// Destroys the application.
    ~CacheApplication() override;

    /// \return the value of the attribute Capacity
    Capacity GetCapacity() const;

    /// \return whether the cache has a whole copy of the object; false while the cache is down
    bool Holds(ObjectId object) const;

    /// With true, makes the cache fail now: it stops answering and loses its copies. With false,
    /// makes it recover, empty. FailureHelper schedules these calls for a later time.
    void SetFailed(bool isFailed);

    /// Does the same for one of the cache's servers, counted from 0, during the simulation. The
    /// call aborts unless the deployment gives the cache that server and at least one more.
    void SetServerFailed(uint32_t server, bool isFailed);

    /// \return whether the cache has failed and has not yet recovered
    bool IsFailed() const;

    /// Connects the cache to a controller, which keeps its store of copies. Controller::Add() calls
    /// this, and scripts do not.
    void Attach(std::shared_ptr<ApplicationContext> context, NodeId node) override;

  private:
    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;
    void DoServe(const Query& query, Reply reply) override;

    /// Tells the controller if the attribute Capacity has a new value.
    void OnCapacitySet();

    /// Gets an object that this cache has missed, from the next server on the request's route.
    void Forward(const RequestRoute& route, const Query& query, Reply reply);

    /// Asks whether an expired copy is still the latest version, and then answers the query.
    /// Without a reply, it only renews the copy.
    void Revalidate(const RequestRoute& route, const Query& query, const Reply& reply);

    /// \return a reply for a whole object that passes on only what the query asks for: its number
    /// of bytes, and none of a version that the asker has
    Reply Narrow(const Query& query, Reply reply);

    /// \return the next server on a route that is worth asking, if any is
    std::optional<ServerId> FindNext(const RequestRoute& route) const;

    /// Offers an object to this cache's store, once the object's last part has passed through.
    void Keep(const RequestRoute& route, const Query& query, const AnswerPart& last);

    Capacity m_capacity;          //!< What the cache can hold, unless the deployment lists it
    Capacity m_announcedCapacity; //!< The capacity that the controller was last told of
    Time m_timeout;               //!< How long a server may be silent before the next is asked
    std::unique_ptr<ObjectFetcher> m_fetcher; //!< Fetches missed objects; null before the start
    std::unique_ptr<SharedFetches> m_sharedFetches; //!< Lets misses for one object share a fetch
    TracedCallback<ObjectId> m_hitTrace;  //!< Fires when a request is served from this cache's copy
    TracedCallback<ObjectId> m_missTrace; //!< Fires when a request finds no copy here
    TracedCallback<ObjectId> m_insertTrace; //!< Fires when a copy has wholly arrived
    TracedCallback<ObjectId> m_evictTrace;  //!< Fires when a copy is removed
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_APPLICATION_H
