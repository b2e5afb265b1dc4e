// SPDX-License-Identifier: GPL-2.0-only

#include "polish.h"

#include "parameters.h"
#include "search/plans/local-search.h"

#include <algorithm>

namespace ns3::coopcache
{

Plan
Polish(const Problem& problem, const Plan& plan, const PlanOptions& options)
{
    const Deadline deadline(options.timeLimit);
    const std::vector<ObjectId> objects = ListRequested(problem);
    if (HasLoadLimits(problem) || HasLatencyLimits(problem) || problem.maxUtilization ||
        !problem.cacheTypes.empty())
    {
        throw Error("local search cannot polish a plan under limits on load or latency, or with "
                    "types of cache; leave out --polish");
    }
    Room room(problem);
    const std::vector<CacheId> caches = IndexCaches(problem);
    for (const auto& [node, object] : plan.placement.GetCopies())
    {
        if (!room.Fits(caches[node], object))
        {
            throw Error("local search can polish only a plan that fits the caches; add --repair to "
                        "make the plan fit first");
        }
        if (problem.demand.IsRequested(object))
        {
            room.Add(caches[node], object);
        }
    }

    Plan polished = plan.objective == Objective::DELAY ? plan : Plan();
    polished.assignments.clear();
    polished.placement = plan.placement;
    polished.details["costBeforePolish"] = Evaluate(problem, polished).cost;
    if (!objects.empty() && !problem.caches.empty())
    {
        const PackedProblem packed(problem, {}, GetThreads(options));
        LocalSearch local(packed, [&] { return deadline.HasPassed(); });
        local.Set(room);
        local.Improve(16, 0);
        polished.placement = local.GetRoom().GetPlacement();
        polished.cutShort = plan.cutShort || deadline.HasPassed();
    }
    return polished;
}

} // namespace ns3::coopcache
