// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TARGET_PLACEMENT_H
#define COOP_TARGET_PLACEMENT_H

#include "ns3/coop-cache-application.h"
#include "ns3/coop-problem.h"

#include <map>
#include <set>

namespace ns3::coopcache
{

/// The caches, by node.
using CacheMap = std::map<NodeId, Ptr<CacheApplication>>;

/**
 * Decides what each cache keeps. A copy that a new plan drops still serves until its room is
 * needed, or the plan is complete. Each insertion and eviction of a plan goes through here.
 */
class TargetPlacement
{
  public:
    /// The directory must outlive this.
    TargetPlacement(Directory& directory, const CacheMap& caches);

    /// Sets what the caches of the problem are to hold. The other caches keep what they have.
    void SetGoal(const Problem& problem, const Placement& goal, const std::set<NodeId>& untouched);

    /// \return what the caches are to hold
    const Placement& GetGoal() const;

    /// Adds a copy, or renews it, unless its cache has failed. \return whether it is new
    bool Insert(const Copy& copy, uint32_t version);

    /// Removes a copy, if it is there.
    void Evict(const Copy& copy);

    /// \return whether a copy that a read has brought is wanted, or else fits beside all that is
    bool Admits(const Copy& copy, bool takesAny) const;

    /// Evicts the cache's copies that the goal has dropped: all, or until it is within its
    /// capacity.
    void Trim(NodeId node, bool all);

    /// \return the cache at the node
    CacheApplication& GetCache(NodeId node) const;

  private:
    /// One cache. Amounts are in the unit of its capacity.
    struct Store
    {
        Ptr<CacheApplication> cache;  //!< Its application
        Capacity capacity{};          //!< In the problem
        uint64_t held = 0;            //!< Of all its copies
        uint64_t awaited = 0;         //!< Of the goal's copies that it lacks
        std::set<ObjectId> dropped{}; //!< What it held, and the goal did not, when that was set
    };

    /// \return whether the copy is the last of an object that is wanted and has no origin
    bool IsIndispensable(const Copy& copy) const;

    /// Counts a copy that comes (1) or goes (-1).
    void Count(const Copy& copy, int sign);

    Directory& m_directory;           //!< Has the copies
    std::map<NodeId, Store> m_stores; //!< By node
    Placement m_goal;                 //!< See GetGoal()
    bool m_hasBudget = false;         //!< If so, the plan alone decides what room there is
};

} // namespace ns3::coopcache

#endif // COOP_TARGET_PLACEMENT_H
