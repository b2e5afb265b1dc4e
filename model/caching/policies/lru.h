// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LRU_H
#define COOP_LRU_H

#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

/// Evicts the copy that came first.
class Fifo : public EvictionPolicy
{
  public:
    void OnHit(Slot /* slot */, const Access& /* access */) override
    {
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return m_queue.GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_queue.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        m_queue.Push(slot);
    }

  protected:
    SlotQueue m_queue; //!< The slots, in the order of eviction
};

/// Evicts the copy that was used longest ago.
class Lru : public Fifo
{
  public:
    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_queue.Renew(slot);
    }
};

} // namespace ns3::coopcache

#endif // COOP_LRU_H
