// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUNS_H
#define COOP_RUNS_H

// What the helpers do with a Controller beyond its public interface.

#include "model/online/replanner.h"

#include "ns3/coop-controller.h"
#include "ns3/coop-requests.h"
#include "ns3/net-device-container.h"

namespace ns3::coopcache
{

/// Tells a new controller the scenario that its network was built from, with the devices of the
/// links. With several ranks, it also gets each node's rank and the least delay between two ranks.
void AdoptScenario(Controller& controller,
                   const Scenario& scenario,
                   const NetDeviceContainer& devices,
                   const std::vector<uint32_t>& ranks,
                   Time lookahead);

/// \return the devices that AdoptScenario() was given
const NetDeviceContainer& GetScenarioDevices(const Controller& controller);

/// Gives the controller how to cache and how to plan, in place of the attributes for those. Call it
/// after the other attributes are set. \throws Error if that cannot run on the present ranks
void AdoptMethod(Controller& controller,
                 const CachingOptions& caching,
                 const ReplanOptions& replanning);

/// Hands the text of each note and warning to a function, so that it is not printed.
void DivertNotices(Controller& controller, std::function<void(const std::string&)> onNotice);

/// Tells the controller that the plan no longer suits the demand.
void NotifyPlanOutdated(Controller& controller);

/**
 * Makes a scenario's requests, and runs the simulator until all requests and pushes have ended.
 *
 * \param controller has adopted the scenario
 * \param scenario has the demand as it is at the start
 * \param limits the length of the run and of its warm-up
 * \param seed the seed of the requests
 * \param setChanges starts the scenario's changes at the beginning, and stops them at the end
 * \return the metrics of the requests after the warm-up
 * \throws Error as Experiment::Run() does
 */
Metrics PlayScenario(Controller& controller,
                     const Scenario& scenario,
                     const RunLimits& limits,
                     uint64_t seed,
                     std::function<void(bool)> setChanges);

/// Has the requests of each listed node made at another, from now on.
void MoveUsers(Ptr<Controller> controller, const std::map<NodeId, NodeId>& refuges);

/// \return what has been measured so far, with the traffic on the scenario's links
Metrics GetMetricsWithTraffic(const Controller& controller);

/// Does what CoopCacheHelper::ReplayTrace() says. \throws Error on bad input
void StartReplay(Controller& controller,
                 const std::string& path,
                 const TraceOptions& options,
                 const std::string& clientNodes);

/// Tells a controller that the events of its scenario have changed the delays or rates of links.
void NotifyLinksChanged(Controller& controller);

} // namespace ns3::coopcache

#endif // COOP_RUNS_H
