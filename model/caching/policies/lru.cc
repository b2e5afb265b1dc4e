// SPDX-License-Identifier: GPL-2.0-only

// FIFO evicts the copy that came first, and LRU the copy that was used longest ago. Belady compares
// them in "A study of replacement algorithms for a virtual-storage computer".

#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

namespace
{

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
    SlotQueue m_queue;
};

class Lru : public Fifo
{
  public:
    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_queue.Renew(slot);
    }
};

const bool g_fifo =
    Registry<Policy>::Add({"fifo",
                           "First in, first out: evicts the copy that entered the cache first",
                           Policy::ForEachCache<Fifo>});

const bool g_lru =
    Registry<Policy>::Add({"lru",
                           "Least recently used: evicts the copy that was used longest ago",
                           Policy::ForEachCache<Lru>});

} // namespace

} // namespace ns3::coopcache
