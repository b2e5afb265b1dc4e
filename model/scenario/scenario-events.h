// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCENARIO_EVENTS_H
#define COOP_SCENARIO_EVENTS_H

// The events of a scenario.

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

/// \return whether the event makes an object's copies out of date
inline bool
ChangesContent(const Event& event)
{
    return event.kind == Event::UPDATE || event.kind == Event::EXPIRE;
}

/// \return whether the event changes an object's request rates
inline bool
ChangesDemand(const Event& event)
{
    return event.kind == Event::EXPIRE || event.kind == Event::APPEAR || event.kind == Event::FLASH;
}

/// \return whether the event gives a link a new delay or a new rate
inline bool
ChangesLink(const Event& event)
{
    return event.kind == Event::LINK_DELAY || event.kind == Event::LINK_RATE;
}

/// \return whether a link, a cache or a node fails or recovers
inline bool
IsFailure(const Event& event)
{
    return !ChangesContent(event) && !ChangesDemand(event) && !ChangesLink(event);
}

/// \return whether a cache or one of its servers fails or recovers
inline bool
IsFailureOfCache(const Event& event)
{
    return event.kind == Event::CACHE_DOWN || event.kind == Event::CACHE_UP;
}

/// \return whether a whole node fails or recovers
inline bool
IsFailureOfNode(const Event& event)
{
    return event.kind == Event::NODE_DOWN || event.kind == Event::NODE_UP;
}

/// \return whether the scenario has an event of that kind
bool HasEvent(const Scenario& scenario, bool (*isOfKind)(const Event&));

/// \return whether the scenario's links get new delays or rates, or its reach has spans of time
bool ChangesByItself(const Scenario& scenario);

/// Gives a link the delay or the rates of an event for which ChangesLink() holds.
void ApplyToLink(const Event& event, Link& link);

/// \return a topology with the nodes of this one, and these links
Topology ReplaceLinks(const Topology& topology, const std::vector<Link>& links);

/// Moves the changes of links at time 0 from the events into the topology, for the first plan.
void ApplyFirstChanges(Scenario& scenario);

/// \return whether any object is updated, by an event or at its rate
bool HasUpdates(const Scenario& scenario);

/**
 * Fills the scenario's events from a table with the columns time, event, object, node, peer, rate
 * and delay.
 *
 * \throws Error on bad input
 */
void ReadEvents(const std::string& path, Scenario& scenario);

/// \return whether any object has a time to live of its own
bool HasOwnTtl(const Catalog& catalog);

} // namespace ns3::coopcache

#endif // COOP_SCENARIO_EVENTS_H
