// SPDX-License-Identifier: GPL-2.0-only

// LIRS gives 99% of the cache to the objects whose last two requests were closest together (LIR),
// and evicts from the rest (HIR). It is from Jiang and Zhang, "LIRS: an efficient low
// inter-reference recency set replacement policy to improve buffer cache performance".
//
// The paper's stack holds the objects that were used since the least recently used LIR copy. So
// the time of an object's last use tells whether it is in the stack, and no pruning is needed.

#include "ghosts.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class Lirs : public EvictionPolicy
{
  public:
    Lirs(const CacheSite& site, const CachingOptions& /* options */)
        : m_mostLir(site.capacity.amount - std::max<uint64_t>(site.capacity.amount / 100, 1))
    {
    }

    void OnHit(Slot slot, const Access& access) override
    {
        const bool isLir = IsInStack(m_entries[slot].lastUse);
        OnRemove(slot);
        Use(slot, access, isLir);
    }

    Slot ChooseVictim(const Access& newcomer) override
    {
        const Slot victim = PeekVictim(newcomer);
        while (m_ghosts.GetOldestValue() && !IsInStack(*m_ghosts.GetOldestValue()))
        {
            m_ghosts.DropOldest();
        }
        if (const Entry& entry = m_entries[victim]; IsInStack(entry.lastUse))
        {
            m_ghosts.Push(entry.object, entry.lastUse);
        }
        return victim;
    }

    Slot PeekVictim(const Access& /* newcomer */) override
    {
        // A large newcomer may need more room than all HIR copies have.
        return (m_hir.GetWeight() > 0 ? m_hir : m_lir).GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_lir.Remove(slot);
        m_hir.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        const std::optional<uint64_t> lastUse = m_ghosts.Remove(access.object);
        Use(slot,
            access,
            (lastUse && IsInStack(*lastUse)) || m_lir.GetWeight() + access.weight <= m_mostLir);
    }

  private:
    struct Entry
    {
        ObjectId object;
        uint64_t lastUse;
    };

    bool IsInStack(uint64_t lastUse) const
    {
        return m_lir.GetWeight() > 0 && lastUse >= m_entries[m_lir.GetOldest()].lastUse;
    }

    /// Puts a copy on top of the stack. LIR copies at the bottom become HIR if there are too many.
    void Use(Slot slot, const Access& access, bool isLir)
    {
        GrowTo(m_entries, slot) = {access.object, ++m_clock};
        (isLir ? m_lir : m_hir).Push(slot, access.weight);
        while (m_lir.GetWeight() > m_mostLir)
        {
            const Slot bottom = m_lir.GetOldest();
            m_hir.Push(bottom, m_lir.Remove(bottom));
        }
    }

    uint64_t m_mostLir;           //!< The capacity for LIR copies
    Segment m_lir;                //!< The LIR copies, from the least recently used on
    Segment m_hir;                //!< The HIR copies, which are the paper's list Q
    Ghosts m_ghosts;              //!< Evicted objects in the stack, with the time of their last use
    std::vector<Entry> m_entries; //!< The object in each slot, and when it was last used
    uint64_t m_clock = 0;         //!< Counts the uses of copies
};

const bool g_registered =
    Registry<Policy>::Add({"lirs",
                           "Keeps the objects whose last two requests were closest together, so "
                           "that a scan does not displace them; newcomers have 1% of the cache",
                           Policy::ForEachCache<Lirs>});

} // namespace

} // namespace ns3::coopcache
