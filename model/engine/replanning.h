// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REPLANNING_H
#define COOP_REPLANNING_H

#include "model/online/replanner.h"

#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

/// What a run of the request engine needs in order to plan again, and to send reports.
struct Replanning
{
    ReplanOptions options{};      //!< When and how to plan
    NodeId controlNode = NO_NODE; //!< Where the reports go; by default the first origin
    /// Is told of each plan that is put in force, with the simulated time. It may be empty.
    std::function<void(double time, const Solution&)> onPlan{};
    /// Is told why a plan has failed, after which the old one stays. It may be empty.
    std::function<void(double time, const std::string&)> onFailure{};
    bool followsNetwork =
        false; //!< Whether changes of the links, the reach and the caches bring new plans
    /// The period of the PlanTrigger in seconds, which also limits how often routes change.
    double checkPeriod = 5;
    double detectionTime = 1; //!< The seconds from a cache's failure or recovery to the plan for it
};

/// Runs the request engine as RunRequests() does. RequestRun::plan is the first plan. Later plans
/// place their copies at once, and reports arrive at once, but both count as traffic.
Metrics RunRequests(const Scenario& scenario, const RequestRun& run, const Replanning& replanning);

} // namespace ns3::coopcache

#endif // COOP_REPLANNING_H
