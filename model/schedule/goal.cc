// SPDX-License-Identifier: GPL-2.0-only

#include "push-order.h"
#include "scheduler.h"
#include "validator.h"

#include <algorithm>

namespace ns3::coopcache
{

Schedule
ScheduleGoal(const Problem& problem,
             const Placement& present,
             const Placement& goal,
             const std::vector<Copy>& order,
             const std::function<bool(const Copy&)>& isWanted,
             bool seeds,
             PushLimits& limits)
{
    // A copy that the goal drops may be evicted at any time, unless nothing else has its object.
    Placement sources;
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        const std::vector<NodeId>& holders = present.GetHolders(object);
        const auto isKept = [&](NodeId node) { return goal.Has(node, object); };
        const bool needsAll = problem.catalog[object].origin == NO_NODE &&
                              std::none_of(holders.begin(), holders.end(), isKept);
        for (const NodeId node : holders)
        {
            if (needsAll || isKept(node))
            {
                sources.Add(node, object);
            }
        }
    }

    std::vector<Copy> missing = OrderByValue(problem, sources, goal);
    FollowOrder(order, missing);
    Schedule schedule;
    std::vector<Copy> copies;
    for (const Copy& copy : missing)
    {
        const ObjectInfo& info = problem.catalog[copy.object];
        if (!isWanted(copy))
        {
            continue;
        }
        if (seeds && info.origin == NO_NODE && sources.GetHolders(copy.object).empty())
        {
            schedule.push_back({0, 0, copy.node, copy.object, copy.node, info.size});
            sources.Add(copy.node, copy.object);
        }
        else
        {
            copies.push_back(copy);
        }
    }
    const Schedule pushes = MakeSchedule(problem, sources, copies, limits);
    schedule.insert(schedule.end(), pushes.begin(), pushes.end());
    ValidateSchedule(problem, sources, schedule, limits);
    return schedule;
}

} // namespace ns3::coopcache
