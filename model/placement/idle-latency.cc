// SPDX-License-Identifier: GPL-2.0-only

#include "idle-latency.h"

#include "budget/origin-tree.h"
#include "model/transfer/transfer-time.h"
#include "program/routes.h"
#include "queries.h"

namespace ns3::coopcache
{

namespace
{

/// Assigns each client that the plan leaves to its nearest copy to the fastest one.
void
AssignFastest(const Problem& problem, const DelayMatrix& times, Plan& plan)
{
    std::set<std::pair<ObjectId, NodeId>> assigned;
    for (const Assignment& assignment : plan.assignments)
    {
        assigned.emplace(assignment.object, assignment.client);
    }
    for (const ObjectId object : ListRequested(problem))
    {
        const std::vector<NodeId>& holders = plan.placement.GetHolders(object);
        for (const NodeRate& client :
             holders.empty() ? std::vector<NodeRate>() : problem.demand.GetRates(object))
        {
            std::vector<NodeId> servers;
            std::copy_if(holders.begin(),
                         holders.end(),
                         std::back_inserter(servers),
                         [&](NodeId holder) {
                             return std::isfinite(
                                 GetCacheDelay(problem, client.node, holder, object));
                         });
            if (problem.catalog[object].origin != NO_NODE)
            {
                servers.push_back(problem.catalog[object].origin);
            }
            const auto isFaster = [&](NodeId a, NodeId b) {
                return std::pair(times(client.node, a), a != client.node) <
                       std::pair(times(client.node, b), b != client.node);
            };
            if (servers.size() > 1 && assigned.count({object, client.node}) == 0)
            {
                AssignRoute(problem,
                            client.node,
                            object,
                            *std::min_element(servers.begin(), servers.end(), isFaster),
                            plan);
            }
        }
    }
}

bool
HaveOneSize(const Problem& problem)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    return std::all_of(objects.begin(), objects.end(), [&](ObjectId object) {
        return problem.catalog[object].size == problem.catalog[objects[0]].size;
    });
}

} // namespace

Plan
PlanForIdleLatency(const Problem& problem, PlanOptions options)
{
    Problem idle = MakeIdleProblem(problem);
    // The algorithms on trees find the routes from the delays, which idle times would not show.
    for (const ObjectId object : ListRequested(problem))
    {
        if (const NodeId origin = problem.catalog[object].origin;
            origin != NO_NODE && idle.originTrees.count(origin) == 0)
        {
            idle.originTrees[origin] = FindParents(problem, origin);
        }
    }
    options.objective = "delay";
    Plan plan = Solve(idle, options).plan;
    plan.measure = TimeMeasure::IDLE_LATENCY;
    AssignFastest(problem, idle.delays, plan);
    plan.notes.insert(
        plan.notes.begin(),
        options.algorithm +
            " plans on the idle transfer times between nodes, and leaves out queueing; those times "
            "replace the delays in its costs, bounds and latency limits");
    if (!HaveOneSize(problem))
    {
        plan.notes.emplace_back(plan.guarantee
                                    ? "no guarantee, because the objects differ in size and the "
                                      "idle transfer times are for an object of the mean size"
                                    : "the objects differ in size, and the idle transfer times are "
                                      "for an object of the mean size");
        plan.guarantee.reset();
    }
    return plan;
}

} // namespace ns3::coopcache
