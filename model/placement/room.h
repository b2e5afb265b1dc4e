// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ROOM_H
#define COOP_ROOM_H

#include "queries.h"

#include "ns3/coop-planner.h"

#include <vector>

namespace ns3::coopcache
{

/// \return the constraints that an algorithm honours if it starts from PlaceFirstCopies() and
/// builds its plan in a Room
std::set<Constraint> ListRoomConstraints();

/// A copy, and what it gains for each unit of capacity. In a heap, the earlier object wins a tie.
struct Offer
{
    double gain;              //!< The gain per unit of capacity, or an upper bound on it
    ObjectId object;          //!< The object to copy
    CacheId cache = NO_CACHE; //!< The cache for the copy, if it has been chosen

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

    /// \return whether this copy is new, and within the capacity, the budget, the limit on new
    /// caches and the object's limits
    bool Fits(CacheId cache, ObjectId object) const;

    /// Adds a copy that fits.
    void Add(CacheId cache, ObjectId object);

    /// Adds those copies of a placement that fit and are of requested objects.
    /// \return whether there were any
    bool AddWhatFits(const Placement& placement);

    /// Removes a copy that is there.
    void Remove(CacheId cache, ObjectId object);

    /// Closes an empty cache, so that no copy fits it.
    void Close(CacheId cache);

    /// \return the cache's free capacity, in objects or in bytes as the cache counts it
    uint64_t GetFree(CacheId cache) const;

    /// \return what is left of the budget, in its unit
    uint64_t GetFreeBudget() const;

    /// \return the number of objects that have too few copies, and of new caches beyond their
    /// limit. A step of a search can leave either.
    size_t CountBreaches() const;

    /// \return the copies that have been placed
    const Placement& GetPlacement() const;

  private:
    /// \return whether a first copy in the cache would make too many new caches
    bool IsBarred(CacheId cache) const;

    /// Counts a copy that has just been added, or with a step of -1 one that is about to go.
    void Count(CacheId cache, ObjectId object, int step);

    const Problem* m_problem;     //!< What is planned
    std::vector<uint64_t> m_free; //!< By cache, its free capacity
    uint64_t m_budget;            //!< What is left of the budget
    Placement m_placement;        //!< The copies that have been placed
    std::vector<size_t> m_copies; //!< By cache, the number of its copies
    size_t m_newCaches = 0;       //!< The caches that hold copies and are not existing ones
    size_t m_scarce = 0;          //!< The objects that have some copies, but too few
};

} // namespace ns3::coopcache

#endif // COOP_ROOM_H
