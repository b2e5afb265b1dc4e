// SPDX-License-Identifier: GPL-2.0-only

// Evicts a copy that is drawn at random. Gelenbe shows that this has the hit ratio of FIFO under
// independent requests, in "A unified approach to the evaluation of a class of replacement
// algorithms".

#include "model/base/hash.h"
#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

namespace
{

class Random : public EvictionPolicy
{
  public:
    Random(const CacheSite& site, const CachingOptions& options)
        : m_random(Hash(options.seed, site.node))
    {
    }

    void OnHit(Slot /* slot */, const Access& /* access */) override
    {
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return m_slots[m_random() % m_slots.size()];
    }

    Slot PeekVictim(const Access& /* newcomer */) override
    {
        return m_slots[SplitMix(m_random)() % m_slots.size()]; // a copy makes the same draw
    }

    void OnRemove(Slot slot) override
    {
        m_places[m_slots.back()] = m_places[slot];
        m_slots[m_places[slot]] = m_slots.back();
        m_slots.pop_back();
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        GrowTo(m_places, slot) = m_slots.size();
        m_slots.push_back(slot);
    }

  private:
    SplitMix m_random;
    std::vector<Slot> m_slots;
    std::vector<uint32_t> m_places;
};

const bool g_registered = Registry<Policy>::Add(
    {"random", "Evicts a copy that is chosen at random", Policy::ForEachCache<Random>});

} // namespace

} // namespace ns3::coopcache
