// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_GHOSTS_H
#define COOP_GHOSTS_H

#include "model/caching/stores/queues.h"
#include "model/caching/stores/slot-index.h"

namespace ns3::coopcache
{

/// Remembers objects that a policy has evicted, from the oldest to the newest. Each has a number
/// with it, which is usually its weight.
class Ghosts
{
  public:
    /// Adds an object that is not there as the newest.
    void Push(ObjectId object, uint64_t value)
    {
        const Slot slot = m_ghosts.Add({object, value});
        m_order.Push(slot);
        m_index.Add(object, slot);
        m_total += value;
    }

    /// Forgets an object. \return its number, if it was there
    std::optional<uint64_t> Remove(ObjectId object)
    {
        const Slot slot = m_index.Find(object);
        return slot == SlotIndex::NONE ? std::nullopt : std::optional(Free(slot));
    }

    /// Forgets the oldest object. \return whether there was one
    bool DropOldest()
    {
        const Slot oldest = m_order.GetOldest();
        if (oldest != SlotQueue::END)
        {
            Free(oldest);
        }
        return oldest != SlotQueue::END;
    }

    /// Forgets the oldest objects until the numbers add up to no more than the limit.
    void Trim(uint64_t limit)
    {
        while (m_total > limit)
        {
            DropOldest();
        }
    }

    /// \return the sum of the objects' numbers
    uint64_t GetWeight() const
    {
        return m_total;
    }

    /// \return the number of the oldest object, if there is one
    std::optional<uint64_t> GetOldestValue() const
    {
        const Slot oldest = m_order.GetOldest();
        return oldest == SlotQueue::END ? std::nullopt : std::optional(m_ghosts[oldest].value);
    }

  private:
    /// An object that is remembered.
    struct Ghost
    {
        ObjectId object; //!< The object whose copy was evicted
        uint64_t value;  //!< The number that the policy keeps with it
    };

    /// Forgets the object in a slot. \return its number
    uint64_t Free(Slot slot)
    {
        const Ghost& ghost = m_ghosts[slot];
        m_order.Remove(slot);
        m_index.Remove(ghost.object, slot);
        m_ghosts.Remove(slot);
        m_total -= ghost.value;
        return ghost.value;
    }

    SlotTable<Ghost> m_ghosts; //!< The objects that are remembered
    SlotQueue m_order;         //!< The ghosts' slots, from the oldest to the newest
    SlotIndex m_index;         //!< Finds the slot of an object
    uint64_t m_total = 0;      //!< The sum of their numbers
};

} // namespace ns3::coopcache

#endif // COOP_GHOSTS_H
