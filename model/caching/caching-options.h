// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHING_OPTIONS_H
#define COOP_CACHING_OPTIONS_H

#include "ns3/coop-cache-network.h"

namespace ns3::coopcache
{

/// \return the settings of the strategy, and of the policies and admission rules that the options
/// or the caches name. \throws Error for an unknown name
std::vector<Parameter> ListCachingParameters(const CachingOptions& options,
                                             const std::vector<CacheSite>& caches);

/// \return the options, with a default for each setting of the strategy, policies and admission
/// rules that they lack
/// \throws Error for a bad option
CachingOptions CompleteOptions(CachingOptions options, const std::vector<CacheSite>& caches);

/// \return whether the caches hold a plan, alone or beside a strategy's copies
inline bool
HoldsPlan(const CachingOptions& options)
{
    return options.strategy.empty() || options.pinned > 0;
}

/// \return whether an update removes copies, rather than refreshing them, unless the user chooses.
/// It does where reads bring copies back: under a strategy, and under an online algorithm.
inline bool
InvalidatesByDefault(const std::string& strategy, bool isOnline)
{
    return !strategy.empty() || isOnline;
}

/// \throws Error if the strategy cannot run on these caches
void CheckCaches(const Deployment& deployment, const CachingOptions& options);

/// Shrinks the caches to the share that a strategy's options set aside for a plan. If that share is
/// 0, it also drops the initial copies, which then do not belong to the plan.
void KeepPinnedPart(const CachingOptions& options, Deployment& deployment);

/// \return the problem with the capacity that a plan leaves, and without the caches that have none
/// \throws Error as CheckCaches() does
Problem KeepReactivePart(Problem problem, const CachingOptions& options);

/// \return the strongest reactive methods that know only the past, against which others are judged
std::vector<CachingOptions> ListBaselines(bool sizesDiffer);

/// \return whether any two objects or chunks differ in size
bool SizesDiffer(const Catalog& catalog);

/// \return whether the named strategy chooses what the caches evict, so that no policy applies
bool EvictsItself(const std::string& strategy);

/// \return a strategy with its policy, as in "lcd/lru", or alone if it needs none
std::string NameMethod(const CachingOptions& options);

} // namespace ns3::coopcache

#endif // COOP_CACHING_OPTIONS_H
