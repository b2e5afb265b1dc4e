// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SEGMENTED_QUEUE_H
#define COOP_SEGMENTED_QUEUE_H

#include "model/caching/stores/queues.h"

namespace ns3::coopcache
{

/// The order of Segmented LRU. A copy starts on probation, and a hit protects it until newer hits
/// push it back.
class SegmentedQueue
{
  public:
    /// An empty queue, in which the protected copies may have that much weight together.
    explicit SegmentedQueue(double mostProtected)
        : m_mostProtected(mostProtected)
    {
    }

    /// Puts a new copy on probation.
    void Push(Slot slot, uint64_t weight)
    {
        m_probation.Push(slot, weight);
    }

    /// Makes a copy that is in the queue the newest of the protected ones.
    void Protect(Slot slot)
    {
        m_protected.Push(slot, Remove(slot));
        while (m_protected.GetWeight() > m_mostProtected)
        {
            const Slot oldest = m_protected.GetOldest();
            m_probation.Push(oldest, m_protected.Remove(oldest));
        }
    }

    /// Removes a copy if it is in the queue. \return its weight, or 0
    uint64_t Remove(Slot slot)
    {
        return m_probation.Remove(slot) + m_protected.Remove(slot);
    }

    /// \return the copy that should be evicted first; the queue must not be empty
    Slot GetVictim() const
    {
        return (m_probation.GetWeight() > 0 ? m_probation : m_protected).GetOldest();
    }

    /// \return the weight of all copies
    uint64_t GetWeight() const
    {
        return m_probation.GetWeight() + m_protected.GetWeight();
    }

  private:
    double m_mostProtected; //!< The most that the protected copies may weigh
    Segment m_probation;    //!< The copies that have had no recent hit
    Segment m_protected;    //!< The copies that have had a recent hit
};

} // namespace ns3::coopcache

#endif // COOP_SEGMENTED_QUEUE_H
