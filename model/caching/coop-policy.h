// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_POLICY_H
#define COOP_POLICY_H

#include "ns3/coop-cache-network.h"

namespace ns3::coopcache
{

/// Names a copy within one cache. Slots are small numbers that are used again, so they can index a
/// vector.
using Slot = uint32_t;

/**
 * \ingroup coop-cache
 * A request as one cache's policy sees it.
 */
struct Access
{
    ObjectId object = 0;  //!< What is asked for
    uint32_t level = 0;   //!< 0, or what EvictionPolicy::PassOn() has set
    uint64_t weight = 1;  //!< What the object takes of the capacity: its bytes, or 1
    uint64_t request = 0; //!< Counts the requests of all clients from 0
    double fetchMs = 0;   //!< For a new copy, the delay to where it comes from
};

/**
 * \ingroup coop-cache
 * An evicted copy on its way to another cache.
 */
struct Handover
{
    NodeId to = NO_NODE; //!< That cache
    Access access{};     //!< What its policy is told; the weight is set on arrival
};

/**
 * \ingroup coop-cache
 * Chooses what one cache evicts. The cache itself finds copies, counts their space, lets objects
 * that are too large pass, and drops expired copies.
 */
class EvictionPolicy
{
  public:
    virtual ~EvictionPolicy() = default;

    /// A request has found no copy.
    virtual void OnMiss(const Access& /* access */)
    {
    }

    /// A request has found the copy in the slot.
    virtual void OnHit(Slot slot, const Access& access) = 0;

    /// Comes before the evictions for a new copy, if it needs any.
    /// \return whether to keep it
    virtual bool Admit(const Access& /* newcomer */, bool /* needsRoom */)
    {
        return true;
    }

    /// \return the copy to evict for the newcomer. There is one at least, and OnRemove() follows.
    virtual Slot ChooseVictim(const Access& newcomer) = 0;

    /**
     * Tells an admission rule which copy a newcomer would displace. Nothing need be evicted
     * afterwards, so a policy overrides this if its ChooseVictim() also records the eviction.
     *
     * \param newcomer the object that the cache may keep; Admit() has not been called for it
     * \return the copy that would be evicted first
     */
    virtual Slot PeekVictim(const Access& newcomer)
    {
        return ChooseVictim(newcomer);
    }

    /// \return for a cooperative policy, where the victim goes
    virtual std::optional<Handover> PassOn(Slot /* victim */, const Access& /* newcomer */)
    {
        return std::nullopt;
    }

    /// The copy is evicted, has expired, or is invalidated.
    virtual void OnRemove(Slot slot) = 0;

    /// A new copy is in the slot, which is at most the number of slots that were ever used.
    virtual void OnInsert(Slot slot, const Access& access) = 0;
};

/**
 * \ingroup coop-cache
 * An eviction policy by name. To add one, call Registry<Policy>::Add() before a run.
 */
struct Policy
{
    static constexpr const char* KIND = "policy"; //!< For messages

    /// Makes one cache's policy.
    using Factory = std::function<std::unique_ptr<EvictionPolicy>(const CacheSite&)>;

    /// A `prepare` for a class that is constructed from a CacheSite and CachingOptions, or from
    /// nothing.
    template <typename Class>
    static Factory ForEachCache(CacheNetwork& /* network */, const CachingOptions& options)
    {
        if constexpr (std::is_default_constructible_v<Class>)
        {
            return [](const CacheSite&) { return std::make_unique<Class>(); };
        }
        else
        {
            return
                [options](const CacheSite& site) { return std::make_unique<Class>(site, options); };
        }
    }

    std::string name;    //!< For CachingOptions::policy
    std::string summary; //!< One line
    /// Sets up what the caches of one run share. The network outlives their policies.
    std::function<Factory(CacheNetwork&, const CachingOptions&)> prepare;
    std::vector<Parameter> parameters{}; //!< Its own settings
    bool cooperates = false; //!< Whether it looks into other caches, or passes copies on
};

} // namespace ns3::coopcache

#endif // COOP_POLICY_H
