// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOAD_SCENARIO_H
#define COOP_LOAD_SCENARIO_H

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

/// What a caller knows that can save work on a trace.
struct LoadHints
{
    /// The survey of an earlier scenario. If it is of the same trace, that is not read again.
    std::shared_ptr<const TraceSurvey> survey{};
    bool needsDemand =
        true; //!< Whether the mean rates of a trace are used, and not only its requests
};

/// \return the scenario that the options describe, as the public LoadScenario() does
Scenario LoadScenario(const ScenarioOptions& options, const LoadHints& hints);

} // namespace ns3::coopcache

#endif // COOP_LOAD_SCENARIO_H
