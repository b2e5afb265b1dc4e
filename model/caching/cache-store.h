// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_STORE_H
#define COOP_CACHE_STORE_H

#include "queues.h"
#include "slot-index.h"

#include <unordered_map>

namespace ns3::coopcache
{

/**
 * All copies in one cache, with their versions. A plan pins copies, which stay until it removes
 * them. Requests leave copies in the capacity that an eviction policy manages, if there is one.
 */
class CacheStore
{
  public:
    /// Is told of a copy that the policy passes on to another cache, before it is evicted here.
    using HandoverSink = std::function<void(NodeId from, const Handover&)>;

    /// An empty store. It lists its pinned copies in an index of all caches, which must outlive it.
    CacheStore(NodeId node, Placement& planned);

    /// Sets who is told when a copy is added or removed.
    void SetListener(std::function<void(ObjectId, bool isAdded)> listener)
    {
        m_listener = std::move(listener);
    }

    /// The part of a cache in which requests leave copies.
    struct Management
    {
        std::unique_ptr<EvictionPolicy> policy; //!< Chooses victims; may be null without capacity
        Capacity capacity;                      //!< What the policy may fill
        uint32_t objects;                       //!< The size of the catalogue
        std::optional<double> ttl;              //!< Seconds until a copy expires
        HandoverSink onHandover;                //!< Takes the victims that the policy passes on
    };

    /**
     * Lets requests leave copies. If there was a policy before, the copies that it would have
     * evicted last stay, as far as they fit.
     *
     * \param management the new policy and its limits
     * \param describe gives what the new policy is told of a copy that stays
     */
    void SetPolicy(Management management, const std::function<Access(ObjectId)>& describe);

    /// \return whether requests can leave copies here
    bool HasPolicy() const
    {
        return m_policy != nullptr;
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
        if (const bool isPinned = IsPinned(access.object); isPinned || !m_policy)
        {
            return isPinned;
        }
        Expire(time);
        const Slot slot = m_index.Find(access.object);
        if (slot == SlotIndex::NONE)
        {
            m_policy->OnMiss(access);
        }
        else
        {
            m_policy->OnHit(slot, access);
        }
        return slot != SlotIndex::NONE;
    }

    /// \return whether a plan has put the object here
    bool IsPinned(ObjectId object) const
    {
        return m_pinned > 0 && m_planned.Has(m_node, object);
    }

    /// \return whether a request has left the object here, and it has not expired by that time
    bool IsCached(ObjectId object, double time) const
    {
        const Slot slot = m_policy ? m_index.Find(object) : SlotIndex::NONE;
        return slot != SlotIndex::NONE && (!m_ttl || m_expiries[slot] > time);
    }

    /// \return whether that much of the policy's capacity is free
    bool HasSpace(uint64_t weight) const
    {
        return weight <= m_capacity.amount - m_used;
    }

    /// Adds or renews a plan's copy, whatever the capacity. \return whether the copy is new
    bool Pin(ObjectId object, uint32_t version);

    /// Removes a plan's copy. \return whether it was here
    bool Unpin(ObjectId object);

    /// Keeps a request's copy and evicts for it, unless it is here, too large, or refused by the
    /// policy.
    void Insert(const Access& access, double time, uint32_t version);

    /// Removes a request's copy, if it is here.
    void Remove(ObjectId object);

    /// \return the objects that requests have left, expired ones too, in no order
    std::vector<ObjectId> ListCached() const
    {
        return m_index.List();
    }

    /// \return the version of a copy, which is 0 until its object is updated
    uint32_t GetVersion(ObjectId object) const;

    /// Renews a copy in its place.
    void SetVersion(ObjectId object, uint32_t version);

  private:
    /// A copy that the policy manages.
    struct Entry
    {
        ObjectId object; //!< What it is a copy of
        uint64_t weight; //!< How much of the capacity it takes
    };

    /// Removes the copies that have expired by then.
    void Expire(double time)
    {
        while (m_ttl && m_ages.GetOldest() != SlotQueue::END &&
               m_expiries[m_ages.GetOldest()] <= time)
        {
            Free(m_ages.GetOldest());
        }
    }

    /// Puts a copy into a free slot, and tells the policy. \return the slot
    Slot Place(const Access& access);

    /// Removes the copy in the slot.
    void Free(Slot slot);

    /// Records the version of a copy that has come or gone, and tells the listener.
    void Notify(ObjectId object, bool isAdded, uint32_t version = 0);

    NodeId m_node;        //!< Where the cache is
    Placement& m_planned; //!< The pinned copies of all caches, by object
    size_t m_pinned = 0;  //!< How many of those are here
    std::function<void(ObjectId, bool)>
        m_listener; //!< Hears of copies that come and go; may be empty
    std::unordered_map<ObjectId, uint32_t>
        m_versions; //!< The versions of copies, unless they are 0

    std::unique_ptr<EvictionPolicy>
        m_policy;                   //!< Chooses victims; null if the cache only holds a plan
    HandoverSink m_onHandover;      //!< Takes the victims that the policy passes on
    Capacity m_capacity{0};         //!< The part of the cache that the policy manages
    uint64_t m_used = 0;            //!< How much of that capacity is taken
    SlotIndex m_index{0};           //!< Finds the slot of an object
    SlotTable<Entry> m_entries;     //!< The copies that the policy manages
    std::optional<double> m_ttl;    //!< Seconds until a copy expires
    SlotQueue m_ages;               //!< With a TTL, the slots in order of expiry
    std::vector<double> m_expiries; //!< With a TTL, the times of expiry by slot
    double m_latest = 0; //!< The latest expiry, which keeps them in order where requests overtake
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_STORE_H
