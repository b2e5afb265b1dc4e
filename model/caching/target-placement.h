// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TARGET_PLACEMENT_H
#define COOP_TARGET_PLACEMENT_H

#include "object-versions.h"
#include "server-id.h"

#include "ns3/coop-problem.h"

#include <map>
#include <set>

namespace ns3::coopcache
{

class CacheSystem;

/// A copy that a plan brings to a cache.
struct Move
{
    Copy copy;       //!< The cache and the object
    ServerId source; //!< The server that sends it
};

/**
 * The placement that the caches are to reach. Each copy that a plan adds or removes goes through
 * here. A copy that a new plan drops still serves until its space is needed, or the plan is
 * complete.
 */
class TargetPlacement
{
  public:
    /// The caches must outlive this.
    explicit TargetPlacement(CacheSystem& caches);

    /// Sets what the caches of the problem are to hold. The other caches keep what they have.
    void SetGoal(const Problem& problem, const Placement& goal, const std::set<NodeId>& untouched);

    /// \return what the caches are to hold
    const Placement& GetGoal() const
    {
        return m_goal;
    }

    /// Adds a copy, or renews it, unless its cache or its server has failed.
    /// \return whether it is new
    bool Insert(const Copy& copy, const Stamp& stamp);

    /// Removes a copy, if it is there.
    void Evict(const Copy& copy);

    /// Removes a copy that an update has made stale. If the goal has it, it counts as lost until a
    /// miss or a push brings it back.
    void Invalidate(const Copy& copy);

    /// \return whether an update has removed this copy of the goal
    bool IsLost(const Copy& copy) const
    {
        return m_hasLost && m_lost.Has(copy.node, copy.object);
    }

    /// \return whether a cache has the capacity for a copy that a request has brought. It has if
    /// the goal has the copy, or if there is no budget and the copy fits beside the goal's.
    bool Admits(const Copy& copy) const;

    /**
     * Says where the goal's missing copies come from if they are placed at once. Each comes from
     * the nearest holder, which may be the origin or a cache that gets its copy earlier in the
     * list.
     *
     * \param delays the delays along the present routes
     * \param untouched caches that get nothing
     * \return the copies, in order of their nodes. One without any holder has the source NO_NODE.
     */
    std::vector<Move> ListMoves(const DelayMatrix& delays, const std::set<NodeId>& untouched) const;

    /// Evicts the cache's copies that the goal no longer has: all of them if `all` is set, and
    /// otherwise only until the cache is within its capacity.
    void Trim(NodeId node, bool all);

  private:
    /// How a cache's planned capacity is used, in the unit of that capacity.
    struct Usage
    {
        Capacity capacity{};          //!< What the plan may fill
        uint64_t held = 0;            //!< Used by the planned copies that are in the cache
        uint64_t awaited = 0;         //!< Needed for the goal's copies that have yet to arrive
        std::set<ObjectId> dropped{}; //!< The copies that the goal no longer has
    };

    /// \return whether the copy is the last of an object that is wanted and has no origin
    bool IsIndispensable(const Copy& copy) const;

    /// Updates a cache's usage for a copy that is added (sign 1) or removed (sign -1).
    void Count(const Copy& copy, int sign);

    CacheSystem& m_caches;            //!< Has the stores
    std::map<NodeId, Usage> m_usages; //!< The use of each cache's capacity, by node
    Placement m_goal;                 //!< What the caches are to hold
    Placement m_lost;                 //!< The goal's copies that updates have removed
    bool m_hasLost = false;           //!< Whether any copy has ever been lost
    bool m_hasBudget = false;         //!< Whether the plan alone decides how much each cache holds
};

} // namespace ns3::coopcache

#endif // COOP_TARGET_PLACEMENT_H
