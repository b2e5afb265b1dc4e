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
 * Holds the copies that its controller gives it, and those that a strategy leaves. On a miss it
 * asks the nearest server that has the object, and passes the answer on as it arrives.
 */
class CacheApplication : public ServerApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    CacheApplication();
    ~CacheApplication() override;

    /// \return what the cache can hold
    Capacity GetCapacity() const;

    /// \return whether a whole copy of the object is here
    bool Holds(ObjectId object) const;

    /// Makes the cache fall silent and lose its copies, or start again. See FailureHelper.
    void SetFailed(bool isFailed);

    /// \return whether it has failed
    bool IsFailed() const;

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

    /// Offers the store an object whose last part has passed through this cache.
    void Keep(const RequestRoute& route, const Query& query, const AnswerPart& last);

    Capacity m_capacity;          //!< What the cache can hold, unless the deployment lists it
    Capacity m_announcedCapacity; //!< The value that the controller last heard of
    Time m_timeout;               //!< How long a server may be silent before the next is asked
    std::unique_ptr<ObjectFetcher> m_fetcher; //!< Gets what the cache misses, from the start on
    std::unique_ptr<SharedFetches> m_sharedFetches; //!< Lets misses for one object share a fetch
    TracedCallback<ObjectId> m_hitTrace;  //!< Fires when a request is served from this cache's copy
    TracedCallback<ObjectId> m_missTrace; //!< Fires when a request finds no copy here
    TracedCallback<ObjectId> m_insertTrace; //!< Fires when a copy has wholly arrived
    TracedCallback<ObjectId> m_evictTrace;  //!< Fires when a copy is removed
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_APPLICATION_H
