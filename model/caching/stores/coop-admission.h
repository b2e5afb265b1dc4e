// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ADMISSION_H
#define COOP_ADMISSION_H

#include "ns3/coop-policy.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Decides which objects one cache lets in, whatever its eviction policy. It is asked about a copy
 * that the strategy wants to leave there, and that the cache is large enough for.
 */
class AdmissionRule
{
  public:
    /// Gives the object that the policy would evict first, or nothing if the new copy fits without
    /// an eviction.
    using VictimFinder = std::function<std::optional<ObjectId>()>;

    /// Allows a rule to be deleted through this interface.
    virtual ~AdmissionRule() = default;

    /// Is called for each request that reaches the cache, whether it hits or misses.
    virtual void OnRequest(const Access& access) = 0;

    /// \return whether the cache may keep the object of a request that has missed
    virtual bool Admit(const Access& newcomer, const VictimFinder& findVictim) = 0;
};

/**
 * \ingroup coop-cache
 * An admission rule by name. To add one, call Registry<Admission>::Add() before a run.
 */
struct Admission
{
    static constexpr const char* KIND = "admission rule"; //!< What messages call an entry

    /// Makes the rule of one cache. A null rule lets everything in.
    using Factory = std::function<std::unique_ptr<AdmissionRule>(const CacheSite&)>;

    std::string name;    //!< The value of --admission that chooses the rule
    std::string summary; //!< The line that describes it in `coopcache list`
    /// Sets up what the caches of one run share, and returns the factory of their rules. The
    /// network outlives the rules.
    std::function<Factory(CacheNetwork&, const CachingOptions&)> prepare;
    std::vector<Parameter> parameters{}; //!< The settings that the rule reads from the options
};

} // namespace ns3::coopcache

#endif // COOP_ADMISSION_H
