// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-events.h"

#include "traces/trace-survey.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

bool
HasEvent(const Scenario& scenario, bool (*isOfKind)(const Event&))
{
    return std::any_of(scenario.events.begin(), scenario.events.end(), isOfKind);
}

bool
ChangesByItself(const Scenario& scenario)
{
    const auto isSpan = [](const Reach& span) { return span.start > 0 || std::isfinite(span.end); };
    return HasEvent(scenario, ChangesLink) ||
           (scenario.reach && std::any_of(scenario.reach->begin(), scenario.reach->end(), isSpan));
}

void
ApplyToLink(const Event& event, Link& link)
{
    if (event.kind == Event::LINK_DELAY)
    {
        link.delayMs = std::round(event.delayMs * 1e6) / 1e6;
        return;
    }
    const bool isReversed = event.node != link.a && event.backRate > 0;
    link.rate = isReversed ? event.backRate : event.rate;
    link.backRate = isReversed ? event.rate : event.backRate;
}

Topology
ReplaceLinks(const Topology& topology, const std::vector<Link>& links)
{
    Topology changed;
    for (NodeId node = 0; node < topology.GetNNodes(); ++node)
    {
        changed.AddNode(topology.GetNames()[node], topology.GetInfo(node));
    }
    for (const Link& link : links)
    {
        changed.AddLink(link);
    }
    return changed;
}

void
ApplyFirstChanges(Scenario& scenario)
{
    std::vector<Event>& events = scenario.events;
    const auto first = std::stable_partition(events.begin(), events.end(), [](const Event& event) {
        return event.time > 0 || !ChangesLink(event);
    });
    if (first == events.end())
    {
        return;
    }
    std::vector<Link> links = scenario.topology.GetLinks();
    for (auto event = first; event != events.end(); ++event)
    {
        ApplyToLink(*event, links[scenario.topology.FindLink(event->node, event->peer).value()]);
    }
    events.erase(first, events.end());
    scenario.topology = ReplaceLinks(scenario.topology, links);
}

bool
HasUpdates(const Scenario& scenario)
{
    bool hasRate = false;
    for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
    {
        hasRate = hasRate || scenario.catalog[object].updateRate > 0;
    }
    return hasRate || (scenario.traceSurvey && scenario.traceSurvey->writes > 0) ||
           HasEvent(scenario, [](const Event& event) { return event.kind == Event::UPDATE; });
}

bool
HasOwnTtl(const Catalog& catalog)
{
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        if (catalog[object].ttl > 0)
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::coopcache
