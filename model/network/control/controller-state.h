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

/// The private state of a Controller, which its parts share.
struct ControllerState
{
    ControllerState();
    ~ControllerState();

    /// Gives the applications the transport of the attribute Engine.
    void MakeTransport();

    /// \return the problem with the whole capacity of every cache, and the present routes. With
    /// `skipsStopped`, the demand leaves out the clients that have stopped.
    Problem GetWholeProblem(bool skipsStopped = false) const;

    /// \return the problem in which each cache has only the capacity that a strategy leaves to the
    /// plan
    Problem GetProblem(bool skipsStopped = false) const;

    /// \return the rules on which caches each client may use
    /// \throws Error if the file of the attribute Reach cannot be read
    const ReachRules& GetReachRules() const;

    /// \return which of these caches each client may use now
    MayUse GetReach(const std::vector<CacheSite>& sites) const;

    /// \return what decides, for each node, which caches beside a route are asked
    std::vector<NodeRole> ListNodeRoles() const;

    /// Prints a line for the user, and keeps it for the summary's notices. The kind is "note" or
    /// "warning".
    void Tell(const std::string& kind, const std::string& text) const;

    /// Says, once, what only the end of a run shows: where the latencies of flows may be far from
    /// those of packets, which shield was chosen, and which caches were bypassed.
    void WarnOfRun();

    /// \return whether an Experiment has built the network, so that its scenario describes it
    bool IsExperiment() const
    {
        return devices.GetN() > 0;
    }

    /// \return what pushes may take of the present links, and of the caches in the problem
    PushLimits GetPushLimits(const Problem& problem) const;

    /// \return the node where reports go and orders come from
    NodeId FindControlNode() const;

    /// \return whether the algorithm is one that runs live, and no plan was given in its place
    bool IsOnline() const;

    /// \throws Error if there are several ranks, and a node would have to know at once what happens
    /// on another
    void CheckRanks() const;

    ControllerSettings settings;                    //!< The values of the controller's attributes
    std::shared_ptr<ApplicationContext> context;    //!< What the applications share
    std::map<NodeId, Ptr<CacheApplication>> caches; //!< The caches, by node
    /// The clients, in the order in which they were added
    std::vector<Ptr<ClientApplication>> clients;
    /// The origins, in the order in which they were added
    std::vector<Ptr<OriginApplication>> origins;
    std::optional<Plan> givenPlan; //!< Takes the place of the first plan that would be computed
    std::optional<Schedule> givenSchedule; //!< The script's schedule for the given plan
    /// The devices of the scenario's links, if an Experiment has built them
    NetDeviceContainer devices;
    std::optional<RequestPlayer> player; //!< Makes the requests of a scenario or a trace
    /// Takes the text of each note and warning, which is then not printed; may be empty.
    std::function<void(const std::string&)> onNotice;

    /// What GetReachRules() returns. It is reset when the reach or the origins change.
    mutable std::optional<ReachRules> reachRules;
    mutable bool hasReadReach = false; //!< Whether the file of the attribute Reach has been read
    std::map<NodeId, NodeId> refuges;  //!< Where the users of each node that is down have gone
    bool hasLinkEvents = false;        //!< Whether the events of a scenario have changed a link
    bool hasWarnedOfRun = false;       //!< Whether WarnOfRun() has been called
    ControlTraces traces;              //!< What the controller reports
    MetricsCollector metrics{*context, traces, settings.sampleInterval}; //!< Listens to all traces
    std::unique_ptr<ControlLoop> loop; //!< Plans and fills; null until the simulation runs
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_STATE_H
