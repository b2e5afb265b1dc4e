// SPDX-License-Identifier: GPL-2.0-only

// ARC keeps copies that were used once apart from those that were used again, and shifts capacity
// to the part whose evicted objects are asked for again. It is from Megiddo and Modha, "ARC: a
// self-tuning, low overhead replacement cache". Where the paper counts pages, this adds up weights,
// as libCacheSim does.

#include "ghosts.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class Arc : public EvictionPolicy
{
  public:
    Arc(const CacheSite& site, const CachingOptions& /* options */)
        : m_capacity(site.capacity.amount)
    {
    }

    void OnHit(Slot slot, const Access& access) override
    {
        OnRemove(slot);
        m_frequent.Push(slot, access.weight);
    }

    bool Admit(const Access& newcomer, bool /* needsRoom */) override
    {
        const double recent = m_recentGhosts.GetWeight();
        const double frequent = m_frequentGhosts.GetWeight();
        m_wasRecent = m_recentGhosts.Remove(newcomer.object).has_value();
        m_wasFrequent = m_frequentGhosts.Remove(newcomer.object).has_value();
        const double step = m_wasRecent     ? std::max(frequent / recent, 1.0)
                            : m_wasFrequent ? -std::max(recent / frequent, 1.0)
                                            : 0;
        m_target = std::clamp(m_target + step, 0.0, m_capacity);
        return true;
    }

    Slot ChooseVictim(const Access& newcomer) override
    {
        const double recent = m_recent.GetWeight();
        const double first = recent + m_recentGhosts.GetWeight();
        if (const bool isNew = !m_wasRecent && !m_wasFrequent;
            isNew && first + newcomer.weight > m_capacity)
        {
            if (!m_recentGhosts.DropOldest())
            {
                return m_recent.GetOldest();
            }
        }
        else if (isNew &&
                 first + m_frequent.GetWeight() + m_frequentGhosts.GetWeight() >= 2 * m_capacity)
        {
            m_frequentGhosts.DropOldest();
        }
        const bool takesRecent = TakesRecent(m_wasFrequent);
        const Segment& segment = takesRecent ? m_recent : m_frequent;
        const Slot victim = segment.GetOldest();
        (takesRecent ? m_recentGhosts : m_frequentGhosts)
            .Push(m_objects[victim], segment.GetWeight(victim));
        return victim;
    }

    Slot PeekVictim(const Access& /* newcomer */) override
    {
        return (TakesRecent(false) ? m_recent : m_frequent).GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_recent.Remove(slot);
        m_frequent.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_objects, slot) = access.object;
        (m_wasRecent || m_wasFrequent ? m_frequent : m_recent).Push(slot, access.weight);
    }

  private:
    /// \return whether the paper's REPLACE evicts from T1, and not from T2
    bool TakesRecent(bool wasFrequent) const
    {
        const double recent = m_recent.GetWeight();
        return m_frequent.GetWeight() == 0 || recent > m_target ||
               (recent > 0 && recent == m_target && wasFrequent);
    }

    double m_capacity;          //!< What the cache can hold; c in the paper
    double m_target = 0;        //!< The capacity that m_recent should have; p in the paper
    Segment m_recent;           //!< The copies that were used once; T1 in the paper
    Segment m_frequent;         //!< The copies that were used again; T2 in the paper
    Ghosts m_recentGhosts;      //!< The objects evicted from m_recent; B1 in the paper
    Ghosts m_frequentGhosts;    //!< The objects evicted from m_frequent; B2 in the paper
    bool m_wasRecent = false;   //!< Whether the newcomer was in m_recentGhosts
    bool m_wasFrequent = false; //!< Whether the newcomer was in m_frequentGhosts
    std::vector<ObjectId> m_objects;
};

const bool g_registered = Registry<Policy>::Add(
    {"arc",
     "Adaptive replacement: shifts capacity between copies that were used once and those used "
     "again, to the kind whose evicted objects return more often; sizes count as in libCacheSim",
     Policy::ForEachCache<Arc>});

} // namespace

} // namespace ns3::coopcache
