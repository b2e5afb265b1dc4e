// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/scenario-events.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

Event::Kind
ParseKind(std::string_view text)
{
    const std::vector<std::string> names{"update",
                                         "expire",
                                         "appear",
                                         "flash",
                                         "link-down",
                                         "link-up",
                                         "cache-down",
                                         "cache-up",
                                         "link-delay",
                                         "link-rate",
                                         "node-down",
                                         "node-up"};
    const auto name = std::find(names.begin(), names.end(), ToLower(text));
    if (name == names.end())
    {
        throw Error(Quote(text) + " is not one of " + Join(names, ", "));
    }
    return static_cast<Event::Kind>(name - names.begin());
}

double
ParseLinkRate(std::string_view text)
{
    // A map would take such a number for Mbit/s, and an option for bit/s.
    if (const std::optional<double> bare = TryNumber(text); bare && *bare < 1e6)
    {
        throw Error(Quote(text) +
                    (*bare > 0
                         ? " needs a unit, as in 10Mbps"
                         : " is no rate of a link; to cut the link, use the event link-down"));
    }
    return ParseBitRate(text);
}

Event
ReadEvent(const TableReader& table, const Scenario& scenario)
{
    const auto findNode = [&](std::string_view name) { return scenario.topology.GetNode(name); };
    Event event{table.Get("time", ParseSeconds), table.Lookup("event", ParseKind)};
    if (event.time > 1e9 && scenario.traceFile.empty())
    {
        table.Fail("the time is beyond 1e9 s");
    }
    if (ChangesContent(event) || ChangesDemand(event))
    {
        event.object = table.Lookup("object", [&](std::string_view name) {
            return scenario.catalog.GetObject(name);
        });
        event.node = table.GetText("node").empty() ? NO_NODE : table.Lookup("node", findNode);
        event.rate = event.kind == Event::FLASH ? table.Get("rate", ParseNumber) : 0;
        return event;
    }

    event.node = table.Lookup("node", findNode);
    if (IsFailureOfNode(event))
    {
        return event;
    }
    if (IsFailureOfCache(event))
    {
        const auto cache =
            std::find_if(scenario.caches.begin(),
                         scenario.caches.end(),
                         [&](const CacheSite& each) { return each.node == event.node; });
        if (cache == scenario.caches.end())
        {
            table.Fail("node " + Quote(table.GetText("node")) + " has no cache");
        }
        const std::optional<uint64_t> server = table.Find("server", ParseCount);
        if (server >= cache->servers)
        {
            table.Fail("the cache at " + Quote(table.GetText("node")) + " has " +
                       Plural(cache->servers, "server") + ", and servers are numbered from 0");
        }
        if (server && cache->servers > 1)
        {
            event.server = *server;
        }
        return event;
    }
    event.peer = table.Lookup("peer", findNode);
    if (!scenario.topology.FindLink(event.node, event.peer))
    {
        table.Fail("no link joins " + Quote(table.GetText("node")) + " and " +
                   Quote(table.GetText("peer")));
    }
    event.delayMs = event.kind == Event::LINK_DELAY ? table.Get("delay", ParseDelayMs) : 0;
    event.rate = event.kind == Event::LINK_RATE ? table.Get("rate", ParseLinkRate) : 0;
    return event;
}

/// Makes one event of two that give the two directions of a link at the same time.
void
JoinDirections(std::vector<Event>& events)
{
    std::vector<Event> joined;
    std::map<std::tuple<Event::Kind, NodeId, NodeId>, size_t> atThisTime;
    for (const Event& event : events)
    {
        if (!joined.empty() && joined.back().time < event.time)
        {
            atThisTime.clear();
        }
        const auto opposite = atThisTime.extract({event.kind, event.peer, event.node});
        if (opposite)
        {
            Event& first = joined[opposite.mapped()];
            first.delayMs = (first.delayMs + event.delayMs) / 2;
            first.backRate = event.rate;
            continue;
        }
        if (ChangesLink(event))
        {
            atThisTime[{event.kind, event.node, event.peer}] = joined.size();
        }
        joined.push_back(event);
    }
    events = std::move(joined);
}

} // namespace

void
ReadEvents(const std::string& path, Scenario& scenario)
{
    TableReader table(path,
                      {{"time", "event"}, {"object", "node", "peer", "rate", "delay", "server"}});
    while (table.Next())
    {
        scenario.events.push_back(ReadEvent(table, scenario));
    }
    table.AddNotices(scenario.notices);
    std::stable_sort(scenario.events.begin(),
                     scenario.events.end(),
                     [](const Event& a, const Event& b) { return a.time < b.time; });
    JoinDirections(scenario.events);
}

} // namespace ns3::coopcache
