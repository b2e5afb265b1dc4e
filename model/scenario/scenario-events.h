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

/// \return whether a link or a cache fails or recovers
inline bool
IsFailure(const Event& event)
{
    return !ChangesContent(event) && !ChangesDemand(event);
}

/// \return whether the scenario has an event of that kind
bool HasEvent(const Scenario& scenario, bool (*isOfKind)(const Event&));

/// \return whether any object is updated, by an event or at its rate
bool HasUpdates(const Scenario& scenario);

/**
 * Fills the scenario's events from a table with the columns time, event, object, node, peer and
 * rate.
 * \throws Error on bad input
 */
void ReadEvents(const std::string& path, Scenario& scenario);

/// \return whether any object has a time to live of its own
bool HasOwnTtl(const Catalog& catalog);

} // namespace ns3::coopcache

#endif // COOP_SCENARIO_EVENTS_H
