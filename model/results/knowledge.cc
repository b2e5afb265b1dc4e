// SPDX-License-Identifier: GPL-2.0-only

#include "knowledge.h"

#include <array>

namespace ns3::coopcache
{

std::string
ToString(Knowledge knowledge)
{
    return std::array{"past", "demand", "future"}.at(static_cast<size_t>(knowledge));
}

std::optional<Knowledge>
FindKnowledge(const std::string& name)
{
    for (const Knowledge knowledge : {Knowledge::PAST, Knowledge::DEMAND, Knowledge::FUTURE})
    {
        if (ToString(knowledge) == name)
        {
            return knowledge;
        }
    }
    return std::nullopt;
}

Knowledge
GetKnowledge(const Scenario& scenario, const Basis& basis, const Metrics& metrics)
{
    // A demand from none of the trace is empty, and one without a share is from all of it.
    const bool isTrainedOnWarmup = scenario.trainingRequests > 0
                                       ? scenario.trainingRequests <= basis.warmup
                                       : scenario.demand.GetTotal() == 0;
    if (metrics.sawFuture || (basis.usesDemand && scenario.isDemandOfTrace && !isTrainedOnWarmup))
    {
        return Knowledge::FUTURE;
    }
    return basis.isGiven || (basis.usesDemand && !scenario.isDemandOfTrace) ? Knowledge::DEMAND
                                                                            : Knowledge::PAST;
}

std::string
DescribeKnowledge(Knowledge knowledge)
{
    return std::array{"only the requests that had already been made",
                      "the true request rates",
                      "the very requests that were measured, which no real system can know"}
        .at(static_cast<size_t>(knowledge));
}

} // namespace ns3::coopcache
