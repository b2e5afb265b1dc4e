// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_STORE_H
#define COOP_CACHE_STORE_H

#include "queues.h"
#include "slot-index.h"

namespace ns3::coopcache
{

/// The copies that requests leave in one cache. It takes memory as it fills.
class CacheStore
{
  public:
    /// Is told what becomes of the copies.
    struct Listener
    {
        std::function<void(const Copy&, bool isAdded)> changed;   //!< One comes or goes; optional
        std::function<void(NodeId from, const Handover&)> passed; //!< The policy passes one on
    };

    /// For a catalogue of that many objects. The listener must outlive this.
    CacheStore(const CacheSite& site,
               uint32_t objects,
               std::unique_ptr<EvictionPolicy> policy,
               std::optional<double> ttl,
               const Listener& listener);

    /// \return the cache
    const CacheSite& GetSite() const
    {
        return m_site;
    }

    /// Asks for an object at that time, and tells the policy. \return whether it is here
    bool Lookup(const Access& access, double time)
    {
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

    /// \return whether the object is here at that time, without telling the policy
    bool Holds(ObjectId object, double time) const
    {
        const Slot slot = m_index.Find(object);
        return slot != SlotIndex::NONE && (!m_ttl || m_expiries[slot] > time);
    }

    /// \return whether that much room is free
    bool HasRoom(uint64_t weight) const
    {
        return weight <= m_site.capacity.amount - m_used;
    }

    /// Keeps a copy and evicts for it, unless it is here, larger than the cache, or refused by the
    /// policy.
    void Insert(const Access& access, double time);

    /// Removes a copy, if it is here.
    void Remove(ObjectId object);

    /// \return the objects, in no order
    std::vector<ObjectId> List() const
    {
        return m_index.List();
    }

  private:
    /// A copy.
    struct Entry
    {
        ObjectId object; //!< Of what
        uint64_t weight; //!< Its room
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

    /// Removes the copy in the slot.
    void Free(Slot slot);

    CacheSite m_site;                         //!< Has the capacity
    std::unique_ptr<EvictionPolicy> m_policy; //!< Chooses victims
    std::optional<double> m_ttl;              //!< Seconds
    const Listener* m_listener;               //!< Is told
    SlotIndex m_index;                        //!< Finds the copies
    std::vector<Entry> m_entries;             //!< By slot
    std::vector<Slot> m_free;                 //!< Slots to use again
    uint64_t m_used = 0;                      //!< Of the capacity
    SlotQueue m_ages;                         //!< With a TTL, in order of expiry
    std::vector<double> m_expiries;           //!< With a TTL, by slot
    double m_latest = 0; //!< The last of them, which keeps them in order where requests overtake
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_STORE_H
