// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TARGET_PLACEMENT_H
#define COOP_TARGET_PLACEMENT_H

#include "model/network/applications/application-context.h"

#include <map>
#include <set>

namespace ns3::coopcache
{

/**
 * The placement that the caches are to reach. Each copy that a plan adds or removes goes through
 * here. A copy that a new plan drops still serves until its space is needed, or the plan is
 * complete.
 */
class TargetPlacement
{
  public:
    /// The context must outlive this.
    explicit TargetPlacement(ApplicationContext& context);

    /// Sets what the caches of the problem are to hold. The other caches keep what they have.
    void SetGoal(const Problem& problem, const Placement& goal, const std::set<NodeId>& untouched);

    /// \return what the caches are to hold
    const Placement& GetGoal() const
    {
        return m_goal;
    }

    /// Adds a copy, or renews it, unless its cache has failed. \return whether it is new
    bool Insert(const Copy& copy, uint32_t version);

    /// Removes a copy, if it is there.
    void Evict(const Copy& copy);

    /// \return whether a cache may keep a copy that a request has brought. It may if the goal has
    /// the copy. With `takesAny` and no budget, it also may if the copy fits beside the goal's.
    bool Admits(const Copy& copy, bool takesAny) const;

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
    const std::set<NodeId>& m_failed; //!< The caches that can take no copy
    std::map<NodeId, Usage> m_usages; //!< The use of each cache's capacity, by node
    Placement m_goal;                 //!< What the caches are to hold
    bool m_hasBudget = false;         //!< Whether the plan alone decides how much each cache holds
};

} // namespace ns3::coopcache

#endif // COOP_TARGET_PLACEMENT_H
