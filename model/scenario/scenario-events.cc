// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-events.h"

#include "traces/trace-survey.h"

#include <algorithm>

namespace ns3::coopcache
{

bool
HasEvent(const Scenario& scenario, bool (*isOfKind)(const Event&))
{
    return std::any_of(scenario.events.begin(), scenario.events.end(), isOfKind);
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
