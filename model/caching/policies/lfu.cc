// SPDX-License-Identifier: GPL-2.0-only

// LFU evicts the copy with the fewest requests. One form counts only while a copy is in the cache,
// and the other counts for ever. Breslau, Cao, Fan, Phillips and Shenker compare the two in "Web
// caching and Zipf-like distributions: evidence and implications".

#include "ranked-policy.h"

#include <unordered_map>

namespace ns3::coopcache
{

namespace
{

class Lfu : public RankedPolicy
{
  public:
    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_ranking.Set(slot, m_ranking.GetPriority(slot) + 1);
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        m_ranking.Set(slot, 1);
    }
};

class PerfectLfu : public RankedPolicy
{
  public:
    void OnMiss(const Access& access) override
    {
        ++m_counts[access.object];
    }

    void OnHit(Slot slot, const Access& access) override
    {
        m_ranking.Set(slot, ++m_counts[access.object]);
    }

    bool Admit(const Access& newcomer, bool needsRoom) override
    {
        return !needsRoom ||
               m_counts[newcomer.object] >= m_ranking.GetPriority(m_ranking.GetLowest());
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        m_ranking.Set(slot, m_counts[access.object]);
    }

  private:
    std::unordered_map<ObjectId, double> m_counts;
};

const bool g_lfu =
    Registry<Policy>::Add({"lfu",
                           "Least frequently used: evicts the copy with the fewest requests since "
                           "it entered the cache, and of equal ones the least recently used",
                           Policy::ForEachCache<Lfu>});

const bool g_perfect = Registry<Policy>::Add(
    {"perfect-lfu",
     "Keeps the objects with the most requests, and counts requests even while an object is not "
     "cached; a newcomer with fewer than any copy is not kept",
     Policy::ForEachCache<PerfectLfu>});

} // namespace

} // namespace ns3::coopcache
