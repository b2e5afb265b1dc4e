// SPDX-License-Identifier: GPL-2.0-only

#include "caching-options.h"

#include "model/base/text.h"
#include "model/placement/parameters.h"
#include "model/scenario/loading/caches-file.h"

#include "ns3/coop-admission.h"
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

/// \return the registered name in a cell. The error follows the name of the cell's column.
template <typename Entry>
std::string
ReadName(std::string_view cell)
{
    std::vector<std::string> names;
    for (const Entry* entry : Registry<Entry>::GetAll())
    {
        names.push_back(entry->name);
    }
    const Entry* entry = Registry<Entry>::Find(std::string(cell));
    return entry ? entry->name
                 : throw Error(Quote(cell) + " is unknown; choose from " + Join(names, ", "));
}

const bool g_policyColumn =
    Registry<CacheColumn>::Add({"policy", &CacheSite::policy, ReadName<Policy>});
const bool g_admissionColumn =
    Registry<CacheColumn>::Add({"admission", &CacheSite::admission, ReadName<Admission>});

/// Adds the parameters of the entry of that name, if a name is given and they are not there yet.
template <typename Entry>
void
AddParametersOf(const std::string& name, std::map<std::string, Parameter>& parameters)
{
    if (!name.empty())
    {
        for (const Parameter& parameter : Registry<Entry>::Get(name).parameters)
        {
            parameters.emplace(parameter.name, parameter);
        }
    }
}

} // namespace

std::vector<Parameter>
ListCachingParameters(const CachingOptions& options, const std::vector<CacheSite>& caches)
{
    std::map<std::string, Parameter> byName;
    AddParametersOf<Strategy>(options.strategy, byName);
    AddParametersOf<Policy>(options.policy, byName);
    AddParametersOf<Admission>(options.admission, byName);
    for (const CacheSite& cache : caches)
    {
        AddParametersOf<Policy>(cache.policy, byName);
        AddParametersOf<Admission>(cache.admission, byName);
    }
    std::vector<Parameter> parameters;
    parameters.reserve(byName.size());
    for (const auto& [name, parameter] : byName)
    {
        parameters.push_back(parameter);
    }
    return parameters;
}

CachingOptions
CompleteOptions(CachingOptions options, const std::vector<CacheSite>& caches)
{
    if (!(options.pinned >= 0 && options.pinned <= 1 && options.ttl.value_or(1) > 0))
    {
        throw Error("the pinned share must be between 0 and 1, and the time to live above 0");
    }
    options.strategy = Registry<Strategy>::Get(options.strategy).name;
    options.policy = Registry<Policy>::Get(options.policy).name;
    options.admission = Registry<Admission>::Get(options.admission).name;
    options.parameters = CompleteParameters(options.strategy + " with " + options.policy,
                                            ListCachingParameters(options, caches),
                                            options.parameters);
    return options;
}

void
CheckCaches(const Deployment& deployment, const CachingOptions& options)
{
    if (deployment.budget.amount != Capacity::UNLIMITED || !deployment.cacheTypes.empty())
    {
        throw Error("a strategy needs caches of given sizes, and neither a budget nor types of "
                    "cache; give each cache a capacity, or divide the budget first with --sizing");
    }
    std::set<bool> units;
    for (const CacheSite& cache : deployment.caches)
    {
        const Policy& usual = Registry<Policy>::Get(options.policy);
        const Policy& own = cache.policy.empty() ? usual : Registry<Policy>::Get(cache.policy);
        if (&own != &usual && (own.cooperates || usual.cooperates))
        {
            throw Error("all caches must use " + (own.cooperates ? own : usual).name +
                        " if one does, because they work together; choose it with --policy, and "
                        "name no other in the list of caches");
        }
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
    if (const auto bad = FindBadTier(problem.caches, problem.nodes))
    {
        throw Error(bad->second);
    }
    const double pinned = options.pinned;
    std::map<NodeId, NodeId> dropped; // with their parents
    for (CacheSite cache : std::exchange(problem.caches, {}))
    {
        const bool isEndless = cache.capacity.amount == Capacity::UNLIMITED && pinned < 1;
        cache.capacity.amount -= isEndless ? 0 : GetPinnedAmount(cache.capacity, pinned);
        if (cache.capacity.amount > 0)
        {
            problem.caches.push_back(cache);
        }
        else
        {
            dropped[cache.node] = cache.parent.value_or(NO_NODE);
        }
    }
    for (CacheSite& cache : problem.caches)
    {
        while (cache.parent && dropped.count(*cache.parent) > 0)
        {
            cache.parent = dropped[*cache.parent];
        }
    }
    return problem;
}

std::vector<CachingOptions>
ListBaselines(bool sizesDiffer)
{
    std::vector<CachingOptions> baselines;
    for (const char* strategy : {"lcd", "nearest-replica", "hash-symmetric"})
    {
        for (const char* policy : {"lru", "s3fifo", "w-tinylfu", "perfect-lfu"})
        {
            baselines.push_back({strategy, policy});
        }
        if (sizesDiffer)
        {
            baselines.push_back({strategy, "gdsf"});
        }
    }
    baselines.push_back({"greedy-path-replication"});
    return baselines;
}

bool
EvictsItself(const std::string& strategy)
{
    const Strategy* entry = Registry<Strategy>::Find(strategy);
    return entry && entry->evicts;
}

std::string
NameMethod(const CachingOptions& options)
{
    return options.strategy + (EvictsItself(options.strategy) ? "" : '/' + options.policy);
}

bool
SizesDiffer(const Catalog& catalog)
{
    for (ObjectId object = 1; object < catalog.GetNObjects(); ++object)
    {
        if (catalog[object].size != catalog[0].size)
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::coopcache
