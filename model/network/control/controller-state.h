// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROLLER_STATE_H
#define COOP_CONTROLLER_STATE_H

#include "controller-settings.h"
#include "metrics-collector.h"
#include "model/network/support/request-player.h"
#include "model/schedule/push-limits.h"

#include "ns3/net-device-container.h"

namespace ns3::coopcache
{

class ControlLoop;

/// What stands behind a Controller. Its parts and the module's helpers share it.
struct ControllerState
{
    ControllerState();
    ~ControllerState();

    /// \return the problem of all caches with their whole capacities, along the present routes
    Problem GetWholeProblem() const;

    /// \return that problem with the capacity that a strategy leaves to a plan
    Problem GetProblem() const;

    /// \return what pushes may take of the present links, and of the caches in the problem
    PushLimits GetPushLimits(const Problem& problem) const;

    /// \return the node where reports go and orders come from
    NodeId FindControlNode() const;

    /// \return whether the algorithm is one that runs live, and no plan was given in its place
    bool IsOnline() const;

    /// \throws Error if there are several ranks, and a node would have to know at once what happens
    /// on another
    void CheckRanks() const;

    ControllerSettings settings;                    //!< The attributes
    std::shared_ptr<ApplicationContext> context;    //!< What the applications share
    std::map<NodeId, Ptr<CacheApplication>> caches; //!< By node
    std::vector<Ptr<ClientApplication>> clients;    //!< In the order in which they were added
    std::vector<Ptr<OriginApplication>> origins;    //!< Likewise
    std::optional<Plan> givenPlan; //!< Takes the place of the first plan that would be computed
    std::optional<Schedule> givenSchedule; //!< Takes the place of that plan's schedule
    NetDeviceContainer devices; //!< Those of the scenario's links, if an Experiment has built them
    std::optional<RequestPlayer> player; //!< Makes the requests of a scenario or a trace
    ControlTraces traces;                //!< What the controller reports
    MetricsCollector metrics{*context, traces, settings.sampleInterval}; //!< Listens to all traces
    std::unique_ptr<ControlLoop> loop; //!< The controller at work, once the simulation runs
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_STATE_H
