// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROLLER_H
#define COOP_CONTROLLER_H

#include "ns3/coop-cache-application.h"
#include "ns3/coop-cache-network.h"
#include "ns3/coop-client-application.h"
#include "ns3/coop-metrics.h"
#include "ns3/coop-origin-application.h"
#include "ns3/coop-planner.h"
#include "ns3/coop-schedule.h"
#include "ns3/data-rate.h"
#include "ns3/object.h"

#include <map>
#include <memory>

namespace ns3::coopcache
{

struct ControllerState;

/**
 * \ingroup coop-cache
 * Runs a set of clients, caches and origins. It learns the delays and rates of the
 * simulated network, plans at its start time, and has the caches fill. It plans again after a
 * failure, when nodes have moved, joined or left, and periodically if it is told to. With a
 * Strategy, the caches react to requests instead, or as well. It also collects what the clients
 * measure.
 *
 * Anything periodic keeps the simulator running until StopPlanning() or Simulator::Stop().
 *
 * Its Config path is "/$ns3::coopcache::Controller". It is disposed of by Simulator::Destroy(), so
 * read its results before that.
 */
class Controller : public Object
{
  public:
    /// The values of the attribute Objective.
    enum PlanObjective
    {
        DELAY,   //!< Minimise propagation delay
        LATENCY, //!< Minimise the time from request to last byte
    };

    /// The values of the attribute Fill.
    enum FillMode
    {
        INSTANT, //!< A plan's copies appear at once
        PUSH,    //!< They travel over the network
    };

    /// The values of the attribute Updates.
    enum UpdateMode
    {
        REFRESH,    //!< An update brings the new version to each copy
        INVALIDATE, //!< It removes the copies
        AUTOMATIC,  //!< Invalidate under a strategy or an online algorithm, and otherwise refresh
    };

    /// The values of the attribute Engine.
    enum Engine
    {
        PACKETS, //!< Transfers are ns-3's TCP
        FLOWS,   //!< Transfers are flows that share the links
    };

    /// The values of the attribute DelaySource.
    enum DelaySource
    {
        BEST_SOURCE, //!< Choose one of the others
        TOPOLOGY,    //!< Read the attributes of channels and devices
        PROBES,      //!< Measure with probe packets
        GIVEN,       //!< Ask the function of SetPaths()
    };

    /// What a script knows of the path between a client and a server.
    struct Path
    {
        Time delay;       //!< Half of the round trip; Time::Max() if there is no path
        DataRate rate{0}; //!< What the path carries towards the client; 0 if that is not known
    };

    /// Gives the path between two nodes, or nothing to leave it to the topology.
    using PathFunction = std::function<std::optional<Path>(Ptr<Node> client, Ptr<Node> server)>;

    /// \return the TypeId
    static TypeId GetTypeId();

    /**
     * Signature of the trace of pushes.
     * \param record the push
     */
    using PushCallback = void (*)(const PushRecord& record);

    /**
     * Signature of the trace of plans.
     * \param solution the plan, and its evaluation
     */
    using PlanCallback = void (*)(const Solution& solution);

    /**
     * Signature of the trace of intervals.
     * \param sample what was measured
     */
    using SampleCallback = void (*)(const Sample& sample);

    /// Signature of the trace of the end of filling.
    using FilledCallback = void (*)();

    Controller();
    ~Controller() override;

    /**
     * Makes a node known. Nodes are numbered in the order in which they become known.
     *
     * \param node the node
     * \param name what to call it; by default its name in ns3::Names, or else its id
     * \return its index, which is the earlier one if it was known already
     */
    NodeId AddNode(Ptr<Node> node, const std::string& name = "");

    /// \return the node with that index
    Ptr<Node> GetNode(NodeId index) const;

    /// Takes charge of a client, cache or origin that is installed on a node, before or during the
    /// run.
    void Add(Ptr<CoopApplication> application);

    /**
     * \return the catalogue and all else that is planned for, to be filled in before the start. The
     *         clients' own requests add to its demand, and a cache that it does not list is planned
     *         by its Capacity attribute.
     */
    Deployment& GetDeployment();

    /// \return the problem as the controller knows it, with the delays along the present routes and
    /// the capacity that a Strategy leaves
    Problem GetProblem();

    /// Has the controller take delays and rates from a function, which it asks again at each
    /// CheckPeriod.
    void SetPaths(PathFunction paths);

    /// Has it take the delays from a matrix over the indices of AddNode(), and the rates from the
    /// topology. \throws Error from the next use on, if the matrix lacks a node
    void SetDelays(const DelayMatrix& delays);

    /// \return where the delays come from at present, which is never BEST_SOURCE
    DelaySource GetDelaySource() const;

    /// Gives the controller a plan for GetProblem(), before the start, so that it computes none.
    void SetPlan(const Plan& plan);

    /**
     * \return the pushes that bring the initial copies to a placement, within the controller's
     * limits
     * \throws Error if they would take longer than a simulation can
     */
    Schedule MakeSchedule(const Placement& placement);

    /**
     * Gives the controller the pushes to make, before the start and once the routes are in place.
     * Without an earlier SetPlan(), the plan is their copies and the initial ones.
     *
     * \throws Error if they break the controller's limits, or do not deliver that plan
     */
    void SetSchedule(const Schedule& schedule);

    /// \return the schedule of the first plan; empty before the start, and without pushes
    const Schedule& GetSchedule() const;

    /// Gives the object a new version, and tells the caches by messages. The simulation must be
    /// running.
    void Update(ObjectId object);

    /// Tells the caches by messages to drop the object. The simulation must be running.
    void Expire(ObjectId object);

    /// Says that the rates of these objects in GetDeployment() have changed.
    void NotifyDemandChanged(const std::vector<ObjectId>& objects);

    /// Says that links have failed or recovered.
    void NotifyRoutesChanged();

    /// \return the plan in force, which is empty under a Strategy alone, and its evaluation; aborts
    /// before the start. Of several ranks, only the first has more than its copies and assignments.
    const Solution& GetSolution() const;

    /// Ends the periodic plans, epochs, reports, summaries and probes.
    void StopPlanning();

    /// Leaves the requests made so far, and that many more, out of the metrics and the RequestDone
    /// trace.
    void ResetMetrics(uint64_t warmup = 0);

    /// \return the metrics so far; a request that is still under way counts as failed, and stopped
    Metrics GetMetrics() const;

    /// Gives the Sample trace the interval that is under way, as at the end of a run.
    void EndSample();

    /// \internal For the module's helpers.
    ControllerState& GetState() const;

  private:
    void NotifyConstructionCompleted() override;
    void DoDispose() override;

    /// Places the initial copies, and schedules the first plan.
    void Prepare();

    std::unique_ptr<ControllerState>
        m_state; //!< The settings, the applications and the work under way
    TracedCallback<const Solution&> m_planTrace; //!< Fires when a plan is put in force
    TracedCallback<const Sample&> m_sampleTrace; //!< Fires when an interval is over
    TracedCallback<const RequestRecord&>
        m_requestTrace;                            //!< Fires when a measured request has ended
    TracedCallback<const PushRecord&> m_pushTrace; //!< Fires when a pushed copy has arrived
    TracedCallback<> m_filledTrace;                //!< Fires when no copy is left to push
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_H
