// SPDX-License-Identifier: GPL-2.0-only

// SIEVE moves a hand from old to new copies, and evicts the first that has had no hit since the
// hand last passed. It is from Zhang, Yang, Yue, Vigfusson and Rashmi, "SIEVE is simpler than LRU".

#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

namespace
{

class Sieve : public EvictionPolicy
{
  public:
    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_visited[slot] = 1;
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        for (;; m_hand = m_queue.GetNewer(m_hand))
        {
            if (m_hand == SlotQueue::END)
            {
                m_hand = m_queue.GetOldest();
            }
            if (std::exchange(m_visited[m_hand], 0) == 0)
            {
                return m_hand;
            }
        }
    }

    void OnRemove(Slot slot) override
    {
        if (m_hand == slot)
        {
            m_hand = m_queue.GetNewer(slot);
        }
        m_queue.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        m_queue.Push(slot);
        GrowTo(m_visited, slot) = 0;
    }

  private:
    SlotQueue m_queue;
    std::vector<uint8_t> m_visited;
    Slot m_hand = SlotQueue::END;
};

const bool g_registered =
    Registry<Policy>::Add({"sieve",
                           "Scans from old to new copies, and evicts the first that has had no hit "
                           "since the scan last passed it",
                           Policy::ForEachCache<Sieve>});

} // namespace

} // namespace ns3::coopcache
