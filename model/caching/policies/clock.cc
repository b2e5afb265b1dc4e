// SPDX-License-Identifier: GPL-2.0-only

// CLOCK evicts the oldest copy, but gives one that has had a hit a second round. It is from
// Corbato, "A paging experiment with the Multics system".

#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

namespace
{

class ClockPolicy : public EvictionPolicy
{
  public:
    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_wasUsed[slot] = 1;
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        while (std::exchange(m_wasUsed[m_queue.GetOldest()], 0) != 0)
        {
            m_queue.Renew(m_queue.GetOldest());
        }
        return m_queue.GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_queue.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        GrowTo(m_wasUsed, slot) = 0;
        m_queue.Push(slot);
    }

  private:
    SlotQueue m_queue;              //!< The copies, from the one under the hand onwards
    std::vector<uint8_t> m_wasUsed; //!< By slot, whether it had a hit since the hand passed
};

const bool g_registered = Registry<Policy>::Add(
    {"clock",
     "Evicts the oldest copy, but spares it for one more round if it has had a hit",
     Policy::ForEachCache<ClockPolicy>});

} // namespace

} // namespace ns3::coopcache
