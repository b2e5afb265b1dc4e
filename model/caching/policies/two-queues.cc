// SPDX-License-Identifier: GPL-2.0-only

// 2Q keeps new copies in a FIFO queue. An object enters the main LRU queue only if it is asked for
// again soon after it has left that queue. This is the full version in Johnson and Shasha, "2Q: a
// low overhead high performance buffer management replacement algorithm", with the sizes that they
// recommend.

#include "ghosts.h"

namespace ns3::coopcache
{

namespace
{

class TwoQueues : public EvictionPolicy
{
  public:
    TwoQueues(const CacheSite& site, const CachingOptions& /* options */)
        : m_capacity(site.capacity.amount)
    {
    }

    void OnHit(Slot slot, const Access& access) override
    {
        if (m_main.Remove(slot) > 0)
        {
            m_main.Push(slot, access.weight);
        }
    }

    bool Admit(const Access& newcomer, bool /* needsRoom */) override
    {
        m_isForMain = m_ghosts.Remove(newcomer.object).has_value();
        return true;
    }

    Slot ChooseVictim(const Access& newcomer) override
    {
        const Slot victim = PeekVictim(newcomer);
        if (TakesNew())
        {
            m_ghosts.Push(m_objects[victim], m_new.GetWeight(victim));
            m_ghosts.Trim(m_capacity / 2);
        }
        return victim;
    }

    Slot PeekVictim(const Access& /* newcomer */) override
    {
        return (TakesNew() ? m_new : m_main).GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_new.Remove(slot);
        m_main.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_objects, slot) = access.object;
        (m_isForMain ? m_main : m_new).Push(slot, access.weight);
    }

  private:
    /// \return whether the next victim is a new copy, which it is while those fill over a quarter
    bool TakesNew() const
    {
        return m_new.GetWeight() > m_capacity / 4 || m_main.GetWeight() == 0;
    }

    uint64_t m_capacity;             //!< What the cache can hold
    Segment m_new;                   //!< The FIFO queue of new copies, A1in in the paper
    Ghosts m_ghosts;                 //!< The objects that have left that queue, A1out
    Segment m_main;                  //!< The LRU queue, Am
    std::vector<ObjectId> m_objects; //!< The object in each slot
    bool m_isForMain = false;        //!< Whether the newcomer was among the ghosts
};

const bool g_registered = Registry<Policy>::Add(
    {"2q",
     "Keeps new copies in a FIFO queue with a quarter of the cache, and remembers evicted ones for "
     "half of its capacity; an object that is requested again within that time enters an LRU queue",
     Policy::ForEachCache<TwoQueues>});

} // namespace

} // namespace ns3::coopcache
