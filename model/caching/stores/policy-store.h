// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_POLICY_STORE_H
#define COOP_POLICY_STORE_H

#include "queues.h"
#include "slot-index.h"
#include "store.h"

#include "ns3/coop-admission.h"

#include <cmath>

namespace ns3::coopcache
{

/// A store of a given capacity, whose copies an eviction policy manages.
class PolicyStore final : public Store
{
  public:
    /// What decides which copies stay.
    struct Management
    {
        std::unique_ptr<EvictionPolicy> policy{};   //!< Chooses victims; null without capacity
        std::unique_ptr<AdmissionRule> admission{}; //!< Chooses what gets in; null for everything
        uint64_t capacity = 0; //!< What the weights of the copies may add up to
        SlotIndex index{};     //!< An empty index that suits the catalogue
        bool expires = false;  //!< Whether any copy has a finite time of expiry
    };

    /// An empty store.
    PolicyStore(Management management, Owner owner);

    bool Lookup(const Access& access, double time) override
    {
        if (!m_policy)
        {
            return false;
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

    Reading Read(const Access& /* access */, double /* time */) override
    {
        return {};
    }

    double GetExpiry(ObjectId object) const override
    {
        const Slot slot = m_index.Find(object);
        return slot == SlotIndex::NONE ? -INFINITY
               : m_expires             ? m_expiries.GetPriority(slot)
                                       : INFINITY;
    }

    bool HasSpace(ObjectId /* object */, uint64_t weight) const override
    {
        return Fits(weight);
    }

    bool Insert(const Held& copy, double time, bool asksAdmission) override;
    void Remove(ObjectId object) override;

    std::vector<ObjectId> List() const override
    {
        return m_index.List();
    }

    std::vector<Held> Drain(const Describer& describe) override;
    void Refill(const std::vector<Held>& copies) override;

    /// Starts to load the object's place in the index into the processor's cache.
    void Prefetch(ObjectId object) const
    {
        m_index.Prefetch(object);
    }

  private:
    /// A copy in a slot.
    struct Entry
    {
        ObjectId object; //!< What it is a copy of
        uint64_t weight; //!< How much of the capacity it takes
    };

    /// \return whether that much of the capacity is free
    bool Fits(uint64_t weight) const
    {
        return weight <= m_capacity - m_used;
    }

    /// Removes the copies that have expired by then.
    void Expire(double time)
    {
        while (m_expires && !m_expiries.IsEmpty() &&
               m_expiries.GetPriority(m_expiries.GetLowest()) <= time)
        {
            Free(m_expiries.GetLowest());
        }
    }

    /// \return whether the admission rule lets in a copy that could be kept
    bool AskAdmission(const Access& access);

    /// Puts a copy into a free slot, and tells the policy.
    void Place(const Held& copy);

    /// Removes the copy in the slot.
    void Free(Slot slot);

    std::unique_ptr<EvictionPolicy> m_policy;   //!< Chooses victims; null without capacity
    std::unique_ptr<AdmissionRule> m_admission; //!< Chooses what gets in; null for everything
    uint64_t m_capacity;                        //!< What the weights of the copies may add up to
    uint64_t m_used = 0;                        //!< What they add up to
    SlotIndex m_index;                          //!< Finds the slot of an object
    SlotTable<Entry> m_entries;                 //!< The copies
    bool m_expires;                             //!< Whether copies expire
    Ranking m_expiries;                         //!< If copies expire, their slots by time of expiry
    Owner m_owner;                              //!< Hears of the copies that go
};

} // namespace ns3::coopcache

#endif // COOP_POLICY_STORE_H
