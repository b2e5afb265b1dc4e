// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_QUEUES_H
#define COOP_QUEUES_H

#include "ns3/coop-policy.h"

#include <set>
#include <tuple>
#include <utility>

// The orders that policies keep their copies in. Each takes no memory while it is empty.

namespace ns3::coopcache
{

/// \return the slot's element, which is added if the slot is new
template <typename Value>
Value&
GrowTo(std::vector<Value>& bySlot, Slot slot)
{
    if (slot >= bySlot.size())
    {
        bySlot.resize(size_t{slot} + 1);
    }
    return bySlot[slot];
}

/// Values in numbered slots. The slot of a value that was removed is used again.
template <typename Value>
class SlotTable
{
  public:
    /// \return the slot in which the value now is
    Slot Add(const Value& value)
    {
        if (m_free.empty())
        {
            m_values.push_back(value);
            return m_values.size() - 1;
        }
        const Slot slot = m_free.back();
        m_free.pop_back();
        m_values[slot] = value;
        return slot;
    }

    /// Frees a slot. Its value can be read until the next is added.
    void Remove(Slot slot)
    {
        m_free.push_back(slot);
    }

    /// \return the value in a slot
    const Value& operator[](Slot slot) const
    {
        return m_values[slot];
    }

    /// \return the number of slots in use
    size_t GetCount() const
    {
        return m_values.size() - m_free.size();
    }

  private:
    std::vector<Value> m_values; //!< The values by slot, including those of free slots
    std::vector<Slot> m_free;    //!< The slots that can be used again
};

/// Slots from the oldest to the newest.
class SlotQueue
{
  public:
    /// Is returned in place of a slot at the end of the queue.
    static constexpr Slot END = UINT32_MAX;

    /// Adds a slot as the newest.
    void Push(Slot slot)
    {
        Link& link = GrowTo(m_links, slot + 1);
        link = {m_links[0].older, 0};
        m_links[link.older].newer = m_links[0].older = slot + 1;
    }

    /// Removes a slot that is there.
    void Remove(Slot slot)
    {
        const Link link = m_links[slot + 1];
        m_links[link.older].newer = link.newer;
        m_links[link.newer].older = link.older;
    }

    /// Makes a slot that is there the newest.
    void Renew(Slot slot)
    {
        Remove(slot);
        Push(slot);
    }

    /// \return the oldest slot, or END
    Slot GetOldest() const
    {
        return m_links.empty() ? END : m_links[0].newer - 1;
    }

    /// \return the next newer slot, or END
    Slot GetNewer(Slot slot) const
    {
        return m_links[slot + 1].newer - 1;
    }

  private:
    /// The neighbours of a slot in the circular list that holds the queue.
    struct Link
    {
        uint32_t older = 0; //!< The index in m_links of the next older slot
        uint32_t newer = 0; //!< The index in m_links of the next newer slot
    };

    std::vector<Link> m_links; //!< The ring's head, and then one for each slot
};

/// A queue that is one part of a cache, and knows what its slots weigh.
class Segment
{
  public:
    /// Adds a slot as the newest.
    void Push(Slot slot, uint64_t weight)
    {
        m_queue.Push(slot);
        m_total += GrowTo(m_weights, slot) = weight;
    }

    /// Removes a slot if it is there. \return its weight, or 0
    uint64_t Remove(Slot slot)
    {
        const uint64_t weight = std::exchange(GrowTo(m_weights, slot), 0);
        if (weight > 0)
        {
            m_queue.Remove(slot);
        }
        m_total -= weight;
        return weight;
    }

    /// \return the oldest slot, of which there must be one
    Slot GetOldest() const
    {
        return m_queue.GetOldest();
    }

    /// \return the weight of a slot that is there
    uint64_t GetWeight(Slot slot) const
    {
        return m_weights[slot];
    }

    /// \return the total weight of the slots in the segment
    uint64_t GetWeight() const
    {
        return m_total;
    }

  private:
    SlotQueue m_queue;               //!< The slots, from the oldest to the newest
    std::vector<uint64_t> m_weights; //!< The weight of each slot; 0 if it is not in the segment
    uint64_t m_total = 0;            //!< The sum of the weights
};

/// Keeps slots in order of priority. Among equal priorities, the one that was set first comes
/// first.
class Ranking
{
  public:
    /// Adds a slot, or changes its priority.
    void Set(Slot slot, double priority)
    {
        Rank& rank = GrowTo(m_ranks, slot);
        auto node = std::get<1>(rank) > 0 ? m_order.extract(rank) : Order::node_type();
        rank = {priority, ++m_clock, slot};
        if (node)
        {
            node.value() = rank;
            m_order.insert(std::move(node));
        }
        else
        {
            m_order.insert(m_order.end(), rank); // a new slot often has the highest priority
        }
    }

    /// Removes a slot that is there.
    void Remove(Slot slot)
    {
        m_order.erase(std::exchange(m_ranks[slot], {}));
    }

    /// \return whether there is no slot
    bool IsEmpty() const
    {
        return m_order.empty();
    }

    /// \return the slot with the lowest priority
    Slot GetLowest() const
    {
        return std::get<Slot>(*m_order.begin());
    }

    /// \return the slot with the highest priority
    Slot GetHighest() const
    {
        return std::get<Slot>(*m_order.rbegin());
    }

    /// \return the slot's priority
    double GetPriority(Slot slot) const
    {
        return std::get<double>(m_ranks[slot]);
    }

  private:
    /// A priority, the value of m_clock when it was set, and its slot.
    using Rank = std::tuple<double, uint64_t, Slot>;

    /// Ranks in order.
    using Order = std::set<Rank>;

    Order m_order;             //!< The ranks of the slots that are in the ranking
    std::vector<Rank> m_ranks; //!< The rank of each slot, by which it is found in m_order
    uint64_t m_clock = 0;      //!< Counts the calls of Set()
};

} // namespace ns3::coopcache

#endif // COOP_QUEUES_H
