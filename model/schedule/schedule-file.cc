// SPDX-License-Identifier: GPL-2.0-only

#include "schedule-file.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "push-table.h"

#include <algorithm>

namespace ns3::coopcache
{

void
WriteSchedule(std::ostream& out, const Problem& problem, const Schedule& schedule)
{
    PushTable table(out, {problem.nodes, problem.catalog});
    for (const auto& [start, end, node, object, source, bytes] : schedule)
    {
        table.Add({start, end, node, object, source, bytes});
    }
}

void
WriteSchedules(std::ostream& out,
               const Problem& problem,
               const std::vector<TimedSchedule>& schedules)
{
    PushTable table(out, {problem.nodes, problem.catalog}, ",plan");
    for (size_t plan = 0; plan < schedules.size(); ++plan)
    {
        const double offset = schedules[plan].start;
        for (const auto& [start, end, node, object, source, bytes] : schedules[plan].pushes)
        {
            table.Add({offset + start, offset + end, node, object, source, bytes},
                      Concat(',', plan + 1));
        }
    }
}

Schedule
ReadSchedule(const std::string& path, const Problem& problem)
{
    std::vector<std::string> notices;
    return ReadPushes(path, problem, notices);
}

Schedule
ReadPushes(const std::string& path, const Problem& problem, std::vector<std::string>& notices)
{
    Topology names;
    for (const std::string& name : problem.nodes)
    {
        names.AddNode(name);
    }
    const auto findNode = [&](std::string_view name) { return names.GetNode(name); };
    Schedule schedule;
    TableReader table(path, {{"start", "end", "node", "object", "source"}, {"bytes", "plan"}});
    uint64_t later = 0;
    while (table.Next())
    {
        if (table.Find("plan", ParseCount).value_or(1) > 1)
        {
            ++later;
            continue;
        }
        ScheduledPush& push = schedule.emplace_back();
        push.start = table.Get("start", ParseSeconds);
        push.end = table.Get("end", ParseSeconds);
        push.node = table.Lookup("node", findNode);
        push.object = table.Lookup("object", [&](std::string_view name) {
            return problem.catalog.GetObject(name);
        });
        push.source = table.Lookup("source", findNode);
        push.bytes =
            table.Find("bytes", ParseObjectSize).value_or(problem.catalog[push.object].size);
        if (push.end < push.start)
        {
            table.Fail("the push ends before it starts; check the columns start and end");
        }
    }
    std::stable_sort(
        schedule.begin(),
        schedule.end(),
        [](const ScheduledPush& a, const ScheduledPush& b) { return a.start < b.start; });
    table.AddNotices(notices);
    if (later > 0)
    {
        notices.push_back(path + ": left out " + Plural(later, "row") +
                          " of later plans, because a schedule delivers one plan");
    }
    return schedule;
}

} // namespace ns3::coopcache
