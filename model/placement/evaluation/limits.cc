// SPDX-License-Identifier: GPL-2.0-only

#include "limits.h"

#include "model/base/text.h"
#include "objectives.h"

#include "ns3/coop-error.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

void
AddCaches(const CacheType& type, uint64_t count, CacheUse& use)
{
    const bool unlimited =
        type.capacity.amount > (Capacity::UNLIMITED - use.capacity.amount) / count;
    use.capacity = unlimited ? Capacity{}
                             : Capacity{use.capacity.amount + count * type.capacity.amount,
                                        type.capacity.inBytes};
    use.maxLoad = use.maxLoad && type.maxLoad ? std::optional(*use.maxLoad + count * *type.maxLoad)
                                              : std::nullopt;
}

/// \return how full the room is
double
CheckRoom(Violation::Kind kind,
          const std::string& subject,
          const CacheUse& use,
          Evaluation& evaluation)
{
    const Capacity& room = use.capacity;
    const uint64_t used = room.inBytes ? use.bytes : use.objects;
    if (used > room.amount)
    {
        evaluation.violations.push_back({kind,
                                         Concat(subject,
                                                " ",
                                                Plural(used, room.inBytes ? "byte" : "object"),
                                                ", and the limit is ",
                                                room.amount)});
    }
    return room.amount == Capacity::UNLIMITED ? 0 : GetFactor(used, room.amount);
}

} // namespace

double
GetFactor(double amount, double limit)
{
    return amount == 0 ? 0 : amount / limit;
}

void
SetLimits(const Problem& problem, const Plan& plan, Evaluation& evaluation)
{
    const bool opens = CountsOpenings(plan.objective) || plan.objective == Objective::CACHE_COUNT;
    std::map<NodeId, size_t> sites;
    for (size_t cache = 0; cache < problem.caches.size(); ++cache)
    {
        const CacheSite& site = problem.caches[cache];
        sites[site.node] = cache;
        const bool isClosed = opens && !(problem.newCaches && site.isExisting);
        evaluation.caches[cache].capacity = isClosed ? Capacity{0} : site.capacity;
        evaluation.caches[cache].maxLoad = isClosed ? 0 : site.maxLoad;
    }
    for (const auto& [node, type, count] : plan.openings)
    {
        if (!opens || sites.count(node) == 0 || (type && *type >= problem.cacheTypes.size()) ||
            count == 0)
        {
            throw Error(
                Concat("the opening at node ",
                       node,
                       " is not valid: the plan's objective must open caches, the node must be a "
                       "site, the type must exist, and the count must be above 0"));
        }
        const CacheSite& site = problem.caches[sites[node]];
        const CacheType kind = type ? problem.cacheTypes[*type]
                                    : CacheType{"", site.capacity, site.maxLoad, site.openCost};
        AddCaches(kind, count, evaluation.caches[sites[node]]);
        evaluation.openingCost += count * kind.openCost;
    }
}

void
CheckLimits(const Problem& problem, Evaluation& evaluation)
{
    CacheUse total;
    total.capacity = problem.budget;
    size_t newCaches = 0;
    for (size_t cache = 0; cache < problem.caches.size(); ++cache)
    {
        const CacheUse& use = evaluation.caches[cache];
        const std::string name = "the cache at " + Quote(problem.nodes[problem.caches[cache].node]);
        total.objects += use.objects;
        total.bytes += use.bytes;
        newCaches += use.objects > 0 && !problem.caches[cache].isExisting ? 1 : 0;
        evaluation.capacityFactor =
            std::max(evaluation.capacityFactor,
                     CheckRoom(Violation::CAPACITY, name + " holds", use, evaluation));

        const double factor = use.maxLoad ? GetFactor(use.load, *use.maxLoad) : 0;
        evaluation.loadFactor = std::max(evaluation.loadFactor, factor);
        if (factor > 1 + 1e-6) // loads come from floating-point solvers
        {
            evaluation.violations.push_back(
                {Violation::LOAD,
                 Concat(name,
                        " serves ",
                        use.load,
                        " requests a second, and its limit (maxLoad) is ",
                        *use.maxLoad)});
        }
    }
    CheckRoom(Violation::BUDGET, "the caches together hold", total, evaluation);
    if (problem.newCaches && newCaches > *problem.newCaches)
    {
        evaluation.violations.push_back({Violation::NEW_CACHES,
                                         Concat("the plan uses ",
                                                Plural(newCaches, "new cache"),
                                                ", and the limit (newCaches) is ",
                                                *problem.newCaches)});
    }
}

} // namespace ns3::coopcache
