// SPDX-License-Identifier: GPL-2.0-only

// Segmented LRU moves a copy that gets a hit to a protected part, which new copies cannot flush. It
// is from Karedla, Love and Wherry, "Caching strategies to improve disk system performance".

#include "model/base/units.h"
#include "segmented-queue.h"

namespace ns3::coopcache
{

namespace
{

class Slru : public EvictionPolicy
{
  public:
    Slru(const CacheSite& site, const CachingOptions& options)
        : m_queue(site.capacity.amount * ParseFraction(options.parameters.at("protected")))
    {
    }

    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_queue.Protect(slot);
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return m_queue.GetVictim();
    }

    void OnRemove(Slot slot) override
    {
        m_queue.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        m_queue.Push(slot, access.weight);
    }

  private:
    SegmentedQueue m_queue;
};

const bool g_registered =
    Registry<Policy>::Add({"slru",
                           "Segmented LRU: a hit moves a copy to a protected segment, from which "
                           "new copies cannot displace it",
                           Policy::ForEachCache<Slru>,
                           {{"protected",
                             "FRACTION",
                             "0.8",
                             "The largest share of a cache that the protected segment may take",
                             ParseFraction}}});

} // namespace

} // namespace ns3::coopcache
