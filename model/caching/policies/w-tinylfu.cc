// SPDX-License-Identifier: GPL-2.0-only

// W-TinyLFU keeps new copies in a small LRU window. A copy that leaves the window enters the main
// cache, a Segmented LRU, only if it was lately asked for more often than the copy that it would
// displace. It is from Einziger, Friedman and Manes, "TinyLFU: a highly efficient cache admission
// policy", with their sizes: the window has 1% of the cache, and 80% of the rest is protected.

#include "model/caching/stores/frequency-sketch.h"
#include "segmented-queue.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class WindowTinyLfu : public EvictionPolicy
{
  public:
    WindowTinyLfu(uint64_t capacity, uint64_t copies)
        : m_windowRoom(std::max<uint64_t>(capacity / 100, 1)),
          m_mainRoom(capacity - m_windowRoom),
          m_main(0.8 * m_mainRoom),
          m_sketch(copies)
    {
    }

    void OnMiss(const Access& access) override
    {
        m_sketch.Add(access.object);
    }

    void OnHit(Slot slot, const Access& access) override
    {
        m_sketch.Add(access.object);
        if (m_window.Remove(slot) > 0)
        {
            m_window.Push(slot, access.weight);
        }
        else
        {
            m_main.Protect(slot);
        }
    }

    /// An object that is larger than the window competes for the main cache at once.
    bool Admit(const Access& newcomer, bool needsRoom) override
    {
        return !needsRoom || newcomer.weight <= m_windowRoom || m_main.GetWeight() == 0 ||
               BeatsVictim(newcomer.object);
    }

    Slot ChooseVictim(const Access& newcomer) override
    {
        while (m_window.GetWeight() > 0 && m_window.GetWeight() + newcomer.weight > m_windowRoom)
        {
            const Slot candidate = m_window.GetOldest();
            if (m_main.GetWeight() + m_window.GetWeight(candidate) > m_mainRoom)
            {
                const bool wins = m_main.GetWeight() > 0 && BeatsVictim(m_objects[candidate]);
                return wins ? m_main.GetVictim() : candidate;
            }
            m_main.Push(candidate, m_window.Remove(candidate));
        }
        return m_main.GetWeight() > 0 ? m_main.GetVictim() : m_window.GetOldest();
    }

    void OnRemove(Slot slot) override
    {
        m_window.Remove(slot);
        m_main.Remove(slot);
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        GrowTo(m_objects, slot) = access.object;
        m_window.Push(slot, access.weight);
        while (m_window.GetWeight() > m_windowRoom)
        {
            const Slot oldest = m_window.GetOldest();
            m_main.Push(oldest, m_window.Remove(oldest));
        }
    }

  private:
    /// \return whether the object was asked for more often than the main cache's next victim
    bool BeatsVictim(ObjectId object) const
    {
        return m_sketch.Estimate(object) > m_sketch.Estimate(m_objects[m_main.GetVictim()]);
    }

    uint64_t m_windowRoom;           //!< The capacity of the window
    uint64_t m_mainRoom;             //!< The capacity of the main cache
    Segment m_window;                //!< The new copies, from the least recently used on
    SegmentedQueue m_main;           //!< The copies that have left the window
    FrequencySketch m_sketch;        //!< Counts the recent requests for all objects
    std::vector<ObjectId> m_objects; //!< The object in each slot
};

Policy::Factory
PrepareWindowTinyLfu(CacheNetwork& network, const CachingOptions& /* options */)
{
    return [countCopies = MakeCopyEstimator(network.GetProblem().catalog)](const CacheSite& site) {
        return std::make_unique<WindowTinyLfu>(site.capacity.amount, countCopies(site.capacity));
    };
}

const bool g_registered =
    Registry<Policy>::Add({"w-tinylfu",
                           "Keeps new copies in an LRU window with 1% of the cache, and moves one "
                           "on only if it was lately requested more often than the victim of the "
                           "main cache, which is slru with 80% protected",
                           PrepareWindowTinyLfu});

} // namespace

} // namespace ns3::coopcache
