// SPDX-License-Identifier: GPL-2.0-only

#include "worst-failure.h"

#include "model/base/text.h"

#include <algorithm>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// \return the copies and assignments that remain after a cache has failed
Plan
RemoveCache(const Plan& plan, NodeId failed)
{
    Plan rest;
    rest.measure = plan.measure;
    for (const Copy& copy : plan.placement.GetCopies())
    {
        if (copy.node != failed)
        {
            rest.placement.Add(copy.node, copy.object);
        }
    }
    std::set<std::pair<NodeId, ObjectId>> orphans;
    for (const Assignment& assignment : plan.assignments)
    {
        if (assignment.server == failed)
        {
            orphans.emplace(assignment.client, assignment.object);
        }
    }
    std::copy_if(plan.assignments.begin(),
                 plan.assignments.end(),
                 std::back_inserter(rest.assignments),
                 [&](const Assignment& assignment) {
                     return orphans.count({assignment.client, assignment.object}) == 0;
                 });
    return rest;
}

} // namespace

void
EvaluateFailures(Problem problem, const Plan& plan, Evaluation& evaluation)
{
    problem.survives = false;
    problem.minCopies = 1;
    // The lost copies have been paid for, so only the cost of the requests changes.
    const auto getRequestCost = [](const Evaluation& state) {
        return state.cost - state.storageCost - state.moveCost;
    };
    const double normal = getRequestCost(Evaluate(problem, RemoveCache(plan, NO_NODE)));
    const bool isFeasible = evaluation.violations.empty();
    for (size_t cache = 0; cache < problem.caches.size(); ++cache)
    {
        CacheUse& use = evaluation.caches[cache];
        use.failureCost = evaluation.normalCost;
        if (use.objects == 0)
        {
            continue;
        }
        const NodeId node = problem.caches[cache].node;
        const Evaluation after = Evaluate(problem, RemoveCache(plan, node));
        use.failureCost += getRequestCost(after) - normal;
        evaluation.cost = std::max(evaluation.cost, use.failureCost);
        for (size_t index = 0; isFeasible && index < after.violations.size(); ++index)
        {
            evaluation.violations.push_back({after.violations[index].kind,
                                             "after the cache at " + Quote(problem.nodes[node]) +
                                                 " fails, " + after.violations[index].message});
        }
    }
}

} // namespace ns3::coopcache
