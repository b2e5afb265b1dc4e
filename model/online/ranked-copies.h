// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RANKED_COPIES_H
#define COOP_RANKED_COPIES_H

#include "ns3/coop-policy.h"

#include <functional>

namespace ns3::coopcache
{

/// The copies in one cache, and a short list of those that are worth least for their size. Values
/// change all the time, so it finds these by looking at a few further copies at each use.
class RankedCopies
{
  public:
    /// A copy in the cache.
    struct Held
    {
        ObjectId object = 0;  //!< What it is a copy of
        uint64_t weight = 0;  //!< The capacity that it takes; 0 for a free slot
        float saving = 0;     //!< The ms that it saves a request for its object, on average
        uint64_t savedAt = 0; //!< The number of the request at which that was computed
    };

    /// Gives the ms that a copy is expected to save the next request for any object.
    using Valuer = std::function<float(Held&)>;

    /// An empty cache of that capacity.
    RankedCopies(uint64_t capacity, Valuer getValue);

    /// Gives the cache another capacity.
    void SetCapacity(uint64_t capacity)
    {
        m_capacity = capacity;
    }

    /// Adds a copy.
    void Add(Slot slot, const Held& copy);

    /// Removes a copy.
    void Remove(Slot slot);

    /// \return the copy in a slot
    Held& operator[](Slot slot)
    {
        return m_slots[slot];
    }

    /// \return a quick estimate of the value that must be evicted for that much capacity
    float EstimatePrice(uint64_t weight);

    /// Chooses the victims for that much capacity, which GetVictim() then gives one by one.
    /// \return their value; infinite if the cache is too small
    float ChooseVictims(uint64_t weight);

    /// \return the copy to evict next. The cache must not be empty.
    Slot GetVictim();

  private:
    /// A copy that is among the least valuable.
    struct Candidate
    {
        float density; //!< Its value for each unit of capacity, when it was last looked at
        Slot slot;     //!< Where it is

        /// \return whether it is to be evicted before the other
        bool operator<(const Candidate& other) const
        {
            return std::pair(density, slot) < std::pair(other.density, other.slot);
        }
    };

    /// \return the copy in the slot, with its present value
    Candidate Look(Slot slot)
    {
        return {m_getValue(m_slots[slot]) / m_slots[slot].weight, slot};
    }

    /// \return the next slot in turn that holds a copy, of which there must be one
    Slot Advance();

    /// \return whether a slot is in the short list
    bool IsListed(Slot slot) const;

    /// Renews the values in the short list, adds that many further copies, and sorts it.
    void Rank(size_t further);

    uint64_t m_capacity;              //!< What the copies may take
    uint64_t m_used = 0;              //!< What they take
    size_t m_count = 0;               //!< Their number
    Valuer m_getValue;                //!< Values a copy
    std::vector<Held> m_slots;        //!< By slot
    std::vector<Candidate> m_weakest; //!< The short list, the weakest first
    Slot m_turn = 0;                  //!< The slot that was looked at last
};

} // namespace ns3::coopcache

#endif // COOP_RANKED_COPIES_H
