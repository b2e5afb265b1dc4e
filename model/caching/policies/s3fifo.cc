// SPDX-License-Identifier: GPL-2.0-only

// S3-FIFO sends new copies through a small queue, and moves only those that get hits there to a
// main queue. It is from Yang, Zhang, Qiu, Yue and Rashmi, "FIFO queues are all you need for cache
// eviction". It follows the authors' code for that paper, which is S3FIFOv0 in libCacheSim.

#include "ghosts.h"

namespace ns3::coopcache
{

namespace
{

class S3Fifo : public EvictionPolicy
{
  public:
    S3Fifo(const CacheSite& site, const CachingOptions& /* options */)
        : m_smallRoom(site.capacity.amount / 10),
          m_mainRoom(site.capacity.amount - m_smallRoom)
    {
    }

    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_entries[slot].hits = std::min(m_entries[slot].hits + 1, 3);
    }

    bool Admit(const Access& newcomer, bool /* needsRoom */) override
    {
        m_isForMain = m_ghosts.Remove(newcomer.object).has_value();
        // A newcomer must not fill the small queue. If that has room for less than two objects or
        // bytes, every newcomer would, so the rule is waived.
        return m_isForMain || newcomer.weight < m_smallRoom || m_smallRoom < 2;
    }

    Slot ChooseVictim(const Access& newcomer) override
    {
        const Slot victim = PeekVictim(newcomer);
        if (m_small.GetWeight() > 0 && victim == m_small.GetOldest())
        {
            m_ghosts.Push(m_entries[victim].object, m_small.GetWeight(victim));
            m_ghosts.Trim(m_mainRoom);
        }
        return victim;
    }

    Slot PeekVictim(const Access& /* newcomer */) override
    {
        for (const bool takesSmall = m_main.GetWeight() <= m_mainRoom;
             takesSmall && m_small.GetWeight() > 0;)
        {
            const Slot oldest = m_small.GetOldest();
            if (m_entries[oldest].hits < 2)
            {
                return oldest;
            }
            m_entries[oldest].hits = 0;
            m_main.Push(oldest, m_small.Remove(oldest));
        }
        for (Slot oldest = m_main.GetOldest(); m_entries[oldest].hits > 0;
             oldest = m_main.GetOldest())
        {
            --m_entries[oldest].hits;
            m_main.Push(oldest, m_main.Remove(oldest));
        }
        return m_main.GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_small.Remove(slot);
        m_main.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_entries, slot) = {access.object, 0};
        (m_isForMain ? m_main : m_small).Push(slot, access.weight);
    }

  private:
    struct Entry
    {
        ObjectId object;
        int hits;
    };

    uint64_t m_smallRoom;
    uint64_t m_mainRoom;
    Segment m_small;
    Segment m_main;
    Ghosts m_ghosts;
    std::vector<Entry> m_entries;

    bool m_isForMain = false;
};

const bool g_registered =
    Registry<Policy>::Add({"s3fifo",
                           "Evicts copies with fewer than two hits from a FIFO queue with 10% of "
                           "the cache, keeps the others in a main queue with second chances, and "
                           "remembers evicted objects for 90% of the capacity",
                           Policy::ForEachCache<S3Fifo>});

} // namespace

} // namespace ns3::coopcache
