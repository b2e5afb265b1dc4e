// SPDX-License-Identifier: GPL-2.0-only

// GDSF evicts the copy with the fewest requests for each byte, and lets priorities age. It is from
// Cherkasova, "Improving WWW proxies performance with Greedy-Dual-Size-Frequency caching policy".

#include "ranked-policy.h"

namespace ns3::coopcache
{

namespace
{

class Gdsf : public RankedPolicy
{
  public:
    void OnHit(Slot slot, const Access& access) override
    {
        // The factor changes only how ties round, and is libCacheSim's.
        m_ranking.Set(slot, m_floor + ++m_counts[slot] * 1e6 / access.weight);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_counts, slot) = 0;
        OnHit(slot, access);
    }

  private:
    std::vector<double> m_counts;
};

const bool g_registered =
    Registry<Policy>::Add({"gdsf",
                           "Greedy-Dual-Size-Frequency: evicts the copy with the fewest requests "
                           "for its size, and ages unused copies",
                           Policy::ForEachCache<Gdsf>});

} // namespace

} // namespace ns3::coopcache
