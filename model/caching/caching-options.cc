// SPDX-License-Identifier: GPL-2.0-only

#include "caching-options.h"

#include "model/placement/parameters.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

namespace
{

uint64_t
GetPinnedAmount(const Capacity& capacity, double share)
{
    const long double amount = capacity.amount * (share * (1 + 1e-15L)); // 0.29 x 100 is 29
    return share > 0 && amount >= capacity.amount * (capacity.amount == Capacity::UNLIMITED ? 0 : 1)
               ? capacity.amount
               : static_cast<uint64_t>(amount);
}

} // namespace

CachingOptions
CompleteOptions(CachingOptions options)
{
    if (!(options.pinned >= 0 && options.pinned <= 1 && options.ttl.value_or(1) > 0))
    {
        throw Error("the pinned share must be between 0 and 1, and the time to live above 0");
    }
    options.strategy = Registry<Strategy>::Get(options.strategy).name;
    options.policy = Registry<Policy>::Get(options.policy).name;
    std::vector<Parameter> parameters = Registry<Strategy>::Get(options.strategy).parameters;
    const std::vector<Parameter>& more = Registry<Policy>::Get(options.policy).parameters;
    parameters.insert(parameters.end(), more.begin(), more.end());
    options.parameters = CompleteParameters(options.strategy + " with " + options.policy,
                                            parameters,
                                            options.parameters);
    return options;
}

void
CheckCaches(const Deployment& deployment, const CachingOptions& options)
{
    if (deployment.budget.amount != Capacity::UNLIMITED || !deployment.cacheTypes.empty())
    {
        throw Error(
            "a strategy needs caches of given sizes, and neither a budget nor types of cache");
    }
    std::set<bool> units;
    for (const CacheSite& cache : deployment.caches)
    {
        if (cache.capacity.amount > 0 && units.insert(cache.capacity.inBytes).second &&
            units.size() > 1 && Registry<Strategy>::Get(options.strategy).comparesRoom)
        {
            throw Error(options.strategy +
                        " needs capacities that are all counts of objects, or all sizes");
        }
    }
}

void
KeepPinnedPart(const CachingOptions& options, Deployment& deployment)
{
    if (options.strategy.empty())
    {
        return;
    }
    for (CacheSite& cache : deployment.caches)
    {
        cache.capacity.amount = GetPinnedAmount(cache.capacity, options.pinned);
    }
    if (options.pinned <= 0)
    {
        deployment.initial = Placement();
    }
}

Problem
KeepReactivePart(Problem problem, const CachingOptions& options)
{
    CheckCaches(problem, options);
    const double pinned = options.pinned;
    for (CacheSite cache : std::exchange(problem.caches, {}))
    {
        const bool isEndless = cache.capacity.amount == Capacity::UNLIMITED && pinned < 1;
        cache.capacity.amount -= isEndless ? 0 : GetPinnedAmount(cache.capacity, pinned);
        if (cache.capacity.amount > 0)
        {
            problem.caches.push_back(cache);
        }
    }
    return problem;
}

} // namespace ns3::coopcache
