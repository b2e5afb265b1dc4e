// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROOM_H
#define COOP_ROOM_H

#include "queries.h"

#include "ns3/coop-planner.h"

#include <vector>

namespace ns3::coopcache
{

/// \return the constraints that an algorithm honours if it builds its plan in a Room, from first
/// copies
std::set<Constraint> ListRoomConstraints();

/// A copy, and what it gains for each unit of room. In a heap, the earlier object wins a tie.
struct Offer
{
    double gain;              //!< Or a ceiling on it
    ObjectId object;          //!< What
    CacheId cache = NO_CACHE; //!< Where, if that is known

    /// \return whether the other is better
    bool operator<(const Offer& other) const
    {
        return gain != other.gain ? gain < other.gain : object > other.object;
    }
};

/// A placement under construction, which knows what still fits.
class Room
{
  public:
    /// Starts with empty caches. The problem must outlive this.
    explicit Room(const Problem& problem);

    /// \return whether this copy is new, and within the capacity, the budget and the object's
    /// limits
    bool Fits(CacheId cache, ObjectId object) const;

    /// Adds a copy that fits.
    void Add(CacheId cache, ObjectId object);

    /// Removes a copy that is there.
    void Remove(CacheId cache, ObjectId object);

    /// Lets a cache that is empty take nothing.
    void Close(CacheId cache);

    /// \return the cache's free room, in the unit of its capacity
    uint64_t GetFree(CacheId cache) const;

    /// \return what is left of the budget, in its unit
    uint64_t GetFreeBudget() const;

    /// \return the copies so far
    const Placement& GetPlacement() const;

  private:
    const Problem* m_problem;     //!< What is planned
    std::vector<uint64_t> m_free; //!< By cache
    uint64_t m_budget;            //!< What is left of it
    Placement m_placement;        //!< The copies so far
};

} // namespace ns3::coopcache

#endif // COOP_ROOM_H
