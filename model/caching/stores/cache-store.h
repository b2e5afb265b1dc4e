// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_STORE_H
#define COOP_CACHE_STORE_H

#include "model/caching/object-versions.h"
#include "policy-store.h"
#include "sharded-store.h"

#include <unordered_map>

namespace ns3::coopcache
{

/// \return whether a cache's copies are on disks
inline bool
HasDisk(const CacheSite& site)
{
    return site.memory.amount > 0 || site.diskTimeMs > 0 || site.diskRate;
}

/// \return whether a cache is more than one plain store
inline bool
HasParts(const CacheSite& site)
{
    return site.servers > 1 || HasDisk(site);
}

/**
 * All copies in one cache, with their stamps. A plan pins copies, which stay until it removes them.
 * Requests leave copies in a Store, which may be made of servers, memories and disks.
 */
class CacheStore
{
  public:
    /// An empty cache. It lists its pinned copies in an index of all caches, which must outlive it.
    CacheStore(NodeId node, Placement& planned);

    /// Sets who is told when a copy is added or removed.
    void SetListener(std::function<void(ObjectId, bool isAdded)> listener)
    {
        m_listener = std::move(listener);
    }

    /// Has the times of the stamps kept, which otherwise are 0.
    void KeepAges()
    {
        m_keepsAges = true;
    }

    /// What the stores of a cache are made with.
    struct Parts
    {
        /// Gives the policy of one server, whose capacity the site has.
        std::function<PolicyStore::Management(const CacheSite&, uint32_t server)> manage;
        std::function<uint64_t(ObjectId)> getSize; //!< Gives an object's bytes
        /// Takes the victims that a policy passes on.
        std::function<void(const Handover&)> onHandover;
        Store::Describer describe; //!< Gives what a new policy is told of a copy that stays
    };

    /// Makes the stores for a site, whose capacity is the part that requests may fill. Of the
    /// copies in earlier stores, those that would have been evicted last stay, as far as they fit.
    void Build(const CacheSite& site, const Parts& parts);

    /// \return whether Build() has been called
    bool IsBuilt() const
    {
        return m_store != nullptr;
    }

    /// \return whether requests can leave copies here
    bool HasPolicy() const
    {
        return m_capacity.amount > 0;
    }

    /// \return how much of the policy's capacity an object of that many bytes takes
    uint64_t GetWeight(uint64_t size) const
    {
        return m_capacity.GetWeight(size);
    }

    /// Asks for an object at that time. The policy hears of it unless the copy is pinned.
    /// \return whether the object is here
    bool Lookup(const Access& access, double time)
    {
        return IsPinned(access.object) ||
               (m_plain ? m_plain->Lookup(access, time) : m_store && m_store->Lookup(access, time));
    }

    /// Reads out a copy, whether a plan or a request has put it here.
    Reading Read(const Access& access, double time)
    {
        return m_store ? m_store->Read(access, time) : Reading();
    }

    /// Starts to load the object's place in the index into the processor's cache.
    void Prefetch(ObjectId object) const
    {
        if (m_plain)
        {
            m_plain->Prefetch(object);
        }
    }

    /// \return whether a plan has put the object here
    bool IsPinned(ObjectId object) const
    {
        return m_pinned > 0 && m_planned.Has(m_node, object);
    }

    /// \return whether a request has left the object here, and it is not dropped by that time
    bool IsCached(ObjectId object, double time) const
    {
        return m_plain ? m_plain->GetExpiry(object) > time
                       : m_store && m_store->GetExpiry(object) > time;
    }

    /// \return whether a policy could take an object of that weight without an eviction
    bool HasSpace(ObjectId object, uint64_t weight) const
    {
        return m_store && m_store->HasSpace(object, weight);
    }

    /// \return the server whose policy would get a new copy; ShardedStore::NONE if all have failed
    uint32_t FindServer(ObjectId object) const
    {
        return m_servers ? m_servers->FindServer(object) : 0;
    }

    /// \return whether a plan's copy of the object belongs on a server that has failed
    bool IsHomeless(ObjectId object) const
    {
        return !m_failed.empty() && m_failed.count(m_servers ? m_servers->FindHome(object) : 0) > 0;
    }

    /// Has a server fail, which loses the copies that requests have left there, or work again.
    void SetFailed(uint32_t server, bool isFailed);

    /// Adds or renews a plan's copy, whatever the capacity. \return whether the copy is new
    bool Pin(ObjectId object, const Stamp& stamp);

    /// Removes a plan's copy. \return whether it was here
    bool Unpin(ObjectId object);

    /// Does what Store::Insert() does, unless the object is pinned.
    void Insert(const Store::Held& copy, double time, const Stamp& stamp, bool asksAdmission)
    {
        if (!IsPinned(copy.access.object) &&
            (m_plain ? m_plain->Insert(copy, time, asksAdmission)
                     : m_store && m_store->Insert(copy, time, asksAdmission)))
        {
            OnAdded(copy.access.object, stamp);
        }
    }

    /// Removes a request's copy, if it is here.
    void Remove(ObjectId object);

    /// \return the objects that requests have left, expired ones too, in no order
    std::vector<ObjectId> ListCached() const
    {
        return m_store ? m_store->List() : std::vector<ObjectId>();
    }

    /// \return the stamp of a copy
    Stamp GetStamp(ObjectId object) const;

    /// Renews a copy in its place, if it is here.
    void Renew(ObjectId object, const Stamp& stamp);

    /// \return the counts, which the caller resets when the warm-up ends
    StoreCounts& GetCounts()
    {
        return m_counts;
    }

  private:
    /// Records the stamp of a new copy, and tells the listener.
    void OnAdded(ObjectId object, const Stamp& stamp);

    /// Forgets the stamp of a copy that has gone, and tells the listener.
    void OnRemoved(ObjectId object);

    /// Counts the bytes of a plan's copy or of a new version, if they are written to a disk.
    void CountWrite(ObjectId object);

    NodeId m_node;                     //!< Where the cache is
    Placement& m_planned;              //!< The pinned copies of all caches, by object
    size_t m_pinned = 0;               //!< The number of pinned copies in this cache
    Capacity m_capacity{0};            //!< The part of the cache that requests may fill
    std::unique_ptr<Store> m_store;    //!< The copies that requests have left; null until Build()
    PolicyStore* m_plain = nullptr;    //!< The same store if it has no parts, for faster calls
    ShardedStore* m_servers = nullptr; //!< The same store if it has several servers
    std::set<uint32_t> m_failed;       //!< The servers that are down
    /// Gives an object's bytes; empty unless the cache has disks.
    std::function<uint64_t(ObjectId)> m_getWrittenBytes;
    /// Hears of copies that come and go; may be empty.
    std::function<void(ObjectId, bool)> m_listener;
    std::unordered_map<ObjectId, Stamp> m_stamps; //!< The stamps of copies, unless they are 0
    bool m_keepsAges = false;                     //!< Whether the stamps' times matter
    StoreCounts m_counts;                         //!< What has happened in the stores
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_STORE_H
