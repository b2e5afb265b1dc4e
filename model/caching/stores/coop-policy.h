// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_POLICY_H
#define COOP_POLICY_H

#include "ns3/coop-cache-network.h"

namespace ns3::coopcache
{

/// Identifies a copy within one cache. Slots are small numbers that are used again once their copy
/// is gone, so a policy can use them to index a vector.
using Slot = uint32_t;

/**
 * \ingroup coop-cache
 * A request as one cache's policy sees it.
 */
struct Access
{
    ObjectId object = 0; //!< The object that is requested
    /// For a copy that another cache has passed on, what its EvictionPolicy::PassOn() has set here,
    /// such as how far the copy has been offered. It is 0 for a client's request.
    uint32_t level = 0;
    /// The capacity that the object takes: its bytes, or 1 if the capacity counts objects.
    uint64_t weight = 1;
    uint64_t request = 0; //!< The request's number, counted from 0 over all clients
    double fetchMs = 0;   //!< For a new copy, the delay to the server that it comes from
};

/**
 * \ingroup coop-cache
 * An evicted copy on its way to another cache.
 */
struct Handover
{
    NodeId to = NO_NODE; //!< The node of the cache that is offered the copy
    /// What that cache's policy is told of the copy. The weight is filled in on arrival.
    Access access{};
};

/**
 * \ingroup coop-cache
 * Chooses what one cache evicts. The cache itself finds copies, counts their space, lets objects
 * that are too large pass, and drops expired copies.
 *
 * For a new copy, called the newcomer, the cache calls Admit(). It then calls ChooseVictim(),
 * PassOn() and OnRemove() for one copy after another until the newcomer fits, and last OnInsert().
 */
class EvictionPolicy
{
  public:
    /// Allows a policy to be deleted through this interface.
    virtual ~EvictionPolicy() = default;

    /// Is called when a request finds no copy in the cache.
    virtual void OnMiss(const Access& /* access */)
    {
    }

    /// Is called when a request finds its object in this slot.
    virtual void OnHit(Slot slot, const Access& access) = 0;

    /// Is called for each new copy before anything is evicted for it. The second argument says
    /// whether the copy needs an eviction to fit.
    /// \return whether the cache is to keep the copy
    virtual bool Admit(const Access& /* newcomer */, bool /* needsRoom */)
    {
        return true;
    }

    /// Is called only when the cache holds at least one copy. OnRemove() follows for the chosen
    /// slot.
    /// \return the slot of the copy to evict for the newcomer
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

    /// Lets a cooperative policy offer the copy that is about to be evicted to another cache.
    /// \return the offer, or nothing to drop the copy
    virtual std::optional<Handover> PassOn(Slot /* victim */, const Access& /* newcomer */)
    {
        return std::nullopt;
    }

    /// Is called when the copy in this slot is evicted, has expired, or is invalidated.
    virtual void OnRemove(Slot slot) = 0;

    /// Is called when a new copy has been put into this slot. The slot either was used before, or
    /// is the lowest that never was, so a vector by slot grows by at most one element.
    virtual void OnInsert(Slot slot, const Access& access) = 0;
};

/**
 * \ingroup coop-cache
 * An eviction policy by name. To add one, call Registry<Policy>::Add() before a run.
 */
struct Policy
{
    static constexpr const char* KIND = "policy"; //!< What messages call an entry

    /// Makes one cache's policy.
    using Factory = std::function<std::unique_ptr<EvictionPolicy>(const CacheSite&)>;

    /// A ready-made value for `prepare`, which gives each cache its own object of a class. The
    /// class is constructed from a CacheSite and CachingOptions, or without arguments.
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

    std::string name;    //!< The value of --policy and CachingOptions::policy that chooses it
    std::string summary; //!< The line that describes it in `coopcache list`
    /// Sets up what the caches of one run share, and returns the factory of their policies. The
    /// network outlives the policies.
    std::function<Factory(CacheNetwork&, const CachingOptions&)> prepare;
    std::vector<Parameter> parameters{}; //!< The settings that the policy reads from the options
    /// Whether the policy looks into other caches or passes copies on. If so, all caches of a run
    /// must use it.
    bool cooperates = false;
};

} // namespace ns3::coopcache

#endif // COOP_POLICY_H
