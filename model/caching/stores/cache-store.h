// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_STORE_H
#define COOP_CACHE_STORE_H

#include "queues.h"
#include "slot-index.h"

#include "ns3/coop-admission.h"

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
        std::unique_ptr<EvictionPolicy> policy;   //!< Chooses victims; may be null without capacity
        std::unique_ptr<AdmissionRule> admission; //!< Chooses what gets in; null for everything
        Capacity capacity;                        //!< What the policy may fill
        SlotIndex index;                          //!< An empty index that suits the catalogue
        /// Gives the seconds until a new copy expires, which may be infinite. Empty if none does.
        std::function<double(ObjectId)> getTtl;
        HandoverSink onHandover; //!< Takes the victims that the policy passes on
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
        if (m_admission)
        {
            m_admission->OnRequest(access);
        }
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

    /// Starts to load the object's place in the index into the processor's cache.
    void Prefetch(ObjectId object) const
    {
        m_index.Prefetch(object);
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
        return slot != SlotIndex::NONE && (!m_getTtl || m_expiries.GetPriority(slot) > time);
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

    /// Keeps a copy and evicts for it, unless it is here, too large, or refused by the policy. The
    /// admission rule is not asked, because this is for copies that no request has brought.
    void Insert(const Access& access, double time, uint32_t version);

    /// Inserts the object of a request that has missed, if the admission rule lets it in.
    void Offer(const Access& access, double time, uint32_t version);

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

    /// Counts what has happened in the part of a cache that the policy manages.
    struct Turnover
    {
        uint64_t insertions = 0; //!< The copies that were taken in
        uint64_t evictions = 0;  //!< The copies that were removed to make space for others
    };

    /// \return the counts of insertions and evictions, which the caller resets when the warm-up
    /// ends
    Turnover& GetTurnover()
    {
        return m_turnover;
    }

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
        while (m_getTtl && !m_expiries.IsEmpty() &&
               m_expiries.GetPriority(m_expiries.GetLowest()) <= time)
        {
            Free(m_expiries.GetLowest());
        }
    }

    /// \return whether the policy's part lacks the object at that time, and is large enough for it
    bool CouldKeep(const Access& access, double time);

    /// \return whether the admission rule lets in a copy that could be kept
    bool AskAdmission(const Access& access);

    /// Evicts for a copy that could be kept and places it, unless the policy refuses it.
    void Keep(const Access& access, double time, uint32_t version);

    /// Puts a copy that expires at that time into a free slot, and tells the policy.
    void Place(const Access& access, double expiry);

    /// Removes the copy in the slot.
    void Free(Slot slot);

    /// Records the version of a copy that has come or gone, and tells the listener.
    void Notify(ObjectId object, bool isAdded, uint32_t version = 0);

    NodeId m_node;        //!< Where the cache is
    Placement& m_planned; //!< The pinned copies of all caches, by object
    size_t m_pinned = 0;  //!< The number of pinned copies in this cache
    std::function<void(ObjectId, bool)>
        m_listener; //!< Hears of copies that come and go; may be empty
    std::unordered_map<ObjectId, uint32_t>
        m_versions; //!< The versions of copies, unless they are 0

    std::unique_ptr<EvictionPolicy>
        m_policy;               //!< Chooses victims; null if the cache only holds a plan
    HandoverSink m_onHandover;  //!< Takes the victims that the policy passes on
    Capacity m_capacity{0};     //!< The part of the cache that the policy manages
    uint64_t m_used = 0;        //!< How much of the policy's capacity is taken
    SlotIndex m_index;          //!< Finds the slot of an object
    SlotTable<Entry> m_entries; //!< The copies that the policy manages
    std::unique_ptr<AdmissionRule> m_admission; //!< Chooses what gets in; null for everything
    std::function<double(ObjectId)>
        m_getTtl;        //!< Gives a copy's time to live; empty if none expires
    Ranking m_expiries;  //!< If copies expire, their slots by time of expiry
    Turnover m_turnover; //!< The copies that the policy has taken and evicted
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_STORE_H
