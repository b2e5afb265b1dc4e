// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_APPLICATION_H
#define COOP_CACHE_APPLICATION_H

#include "ns3/coop-deployment.h"
#include "ns3/coop-server-application.h"
#include "ns3/nstime.h"

namespace ns3::coopcache
{

class ObjectFetcher;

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

  private:
    friend class PushRunner;
    friend class ReactiveCaches;
    friend class TargetPlacement;

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;
    void DoServe(const Query& query, std::function<void(const AnswerPart&)> reply) override;

    /// Adds or renews a copy, whatever the capacity: the plan answers for that.
    /// \return whether it is new
    bool Insert(ObjectId object, uint32_t version);

    /// Removes a copy.
    /// \return whether it was there
    bool Evict(ObjectId object);

    /// \return what has the cache's connections to other servers; null unless it works
    ObjectFetcher* GetRetriever() const;

    /// Sets the Capacity attribute.
    void SetCapacityText(std::string text);

    /// \return the Capacity attribute
    std::string GetCapacityText() const;

    Capacity m_capacity;                        //!< The attribute
    Time m_timeout;                             //!< The attribute
    bool m_isFailed = false;                    //!< See SetFailed()
    std::unique_ptr<ObjectFetcher> m_retriever; //!< From the start on
    TracedCallback<ObjectId> m_hitTrace;        //!< The trace source
    TracedCallback<ObjectId> m_missTrace;       //!< The trace source
    TracedCallback<ObjectId> m_insertTrace;     //!< The trace source
    TracedCallback<ObjectId> m_evictTrace;      //!< The trace source
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_APPLICATION_H
