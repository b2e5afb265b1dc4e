// SPDX-License-Identifier: GPL-2.0-only

#include "validator.h"

#include "model/base/text.h"
#include "model/placement/room.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

[[noreturn]] void
Refuse(const Problem& problem, const ScheduledPush& push, const std::string& cause)
{
    throw Error(Concat("the push of ",
                       Quote(problem.catalog.GetName(push.object)),
                       " to ",
                       Quote(problem.nodes[push.node]),
                       " at ",
                       push.start,
                       " s ",
                       cause));
}

/// The pushes of one copy together.
struct Delivery
{
    uint64_t bytes = 0;
    double end = 0;
};

void
CheckCopies(const Problem& problem, const Placement& sources, const Schedule& schedule)
{
    const std::vector<CacheId> caches = IndexCaches(problem);
    std::map<std::pair<NodeId, ObjectId>, Delivery> deliveries;
    double latest = 0;
    for (const ScheduledPush& push : schedule)
    {
        if (std::max(push.node, push.source) >= problem.nodes.size() ||
            push.object >= problem.catalog.GetNObjects() ||
            !(latest <= push.start && push.start <= push.end && push.end < 1e9))
        {
            throw Error(
                "the schedule is not valid: each push must name known nodes and a known object, "
                "start no earlier than the push before it, and end between its start and 1e9 s");
        }
        latest = push.start;
        Delivery& delivery = deliveries[{push.node, push.object}];
        delivery = {delivery.bytes + push.bytes, std::max(delivery.end, push.end)};
    }
    for (const ScheduledPush& push : schedule)
    {
        const ObjectInfo& info = problem.catalog[push.object];
        if (caches[push.node] == NO_CACHE)
        {
            Refuse(problem,
                   push,
                   "goes to a node without a cache; add a cache there, or remove the push");
        }
        if (const uint64_t bytes = deliveries[{push.node, push.object}].bytes;
            bytes != info.size || push.bytes == 0)
        {
            Refuse(problem,
                   push,
                   Concat("belongs to a copy whose pushes add up to ",
                          bytes,
                          " bytes, and the object has ",
                          info.size,
                          "; each push must carry some bytes, and together they must carry the "
                          "whole object"));
        }
        const auto earlier = deliveries.find({push.source, push.object});
        const bool hasIt = push.source == push.node ? info.origin == NO_NODE
                                                    : sources.Has(push.source, push.object) ||
                                                          (earlier != deliveries.end() &&
                                                           earlier->second.end <= push.start);
        if (push.source != info.origin && !hasIt)
        {
            Refuse(problem,
                   push,
                   "comes from " + Quote(problem.nodes[push.source]) +
                       ", which does not have it then; push from the origin, or start after the "
                       "source's own copy has arrived");
        }
    }
}

void
CheckRates(const Problem& problem, const Schedule& schedule, PushLimits& limits)
{
    // At one time, ends come before starts.
    std::vector<std::tuple<double, int, const ScheduledPush*>> changes;
    for (const ScheduledPush& push : schedule)
    {
        if (push.source == push.node)
        {
            continue;
        }
        if (push.end == push.start || !limits.GetUses(push.source, push.node))
        {
            Refuse(problem,
                   push,
                   push.end == push.start
                       ? "takes no time; its end must be later than its start"
                       : "has no route from " + Quote(problem.nodes[push.source]));
        }
        changes.emplace_back(push.start, 1, &push);
        changes.emplace_back(push.end, -1, &push);
    }
    std::sort(changes.begin(), changes.end());

    std::vector<double> rates(limits.GetRates().size());
    for (const auto& [time, sign, push] : changes)
    {
        for (const auto& [limit, isAck] : limits.GetUses(push->source, push->node).value())
        {
            const double bytes = isAck ? limits.GetWire().GetAckBytes(push->bytes)
                                       : limits.GetWire().GetDataBytes(push->bytes);
            rates[limit] += sign * bytes / (push->end - push->start);
            if (rates[limit] > limits.GetRates()[limit] * (1 + 1e-6))
            {
                Refuse(problem,
                       *push,
                       Concat("takes ",
                              limits.Describe(limit),
                              " to ",
                              std::ceil(8 * rates[limit]),
                              " bit/s on the wire, and the limit for pushes is ",
                              8 * limits.GetRates()[limit],
                              " bit/s; spread the pushes over more time, or raise the limit"));
            }
        }
    }
}

} // namespace

void
ValidateSchedule(const Problem& problem,
                 const Placement& sources,
                 const Schedule& schedule,
                 PushLimits& limits)
{
    CheckCopies(problem, sources, schedule);
    CheckRates(problem, schedule, limits);
}

Placement
GetDelivered(const Problem& problem, const Schedule& schedule)
{
    Placement delivered = problem.initial;
    for (const ScheduledPush& push : schedule)
    {
        delivered.Add(push.node, push.object);
    }
    return delivered;
}

void
CheckDelivers(const Problem& problem, const Schedule& schedule, const Placement& placement)
{
    for (const ScheduledPush& push : schedule)
    {
        if (!placement.Has(push.node, push.object))
        {
            Refuse(problem,
                   push,
                   "delivers a copy that the plan does not have; remove the push, or add the copy "
                   "to the plan");
        }
    }
    const Placement delivered = GetDelivered(problem, schedule);
    for (const auto& [node, object] : placement.GetCopies())
    {
        if (!delivered.Has(node, object))
        {
            throw Error("no push brings the plan's copy of " +
                        Quote(problem.catalog.GetName(object)) + " to " +
                        Quote(problem.nodes.at(node)) +
                        "; add a push to the schedule, or remove the copy from the plan");
        }
    }
}

} // namespace ns3::coopcache
