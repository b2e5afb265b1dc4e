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
 * Decides what a set of caches holds, and collects what their clients measure.
 *
 * At its StartTime, the controller learns the delays and rates of the simulated network, computes a
 * plan with its Algorithm, and fills the caches. It plans again after a failure, when nodes have
 * moved, joined or left, and at each ReplanPeriod if that is set. If the attribute Strategy is set,
 * the caches keep copies in reaction to requests, either instead of following a plan or in the part
 * of their capacity that the plan does not use.
 *
 * A script gets the controller from CoopCacheHelper::GetController() or
 * Experiment::GetController(), or reaches it by the Config path "/$ns3::coopcache::Controller". It
 * sets the attributes before Simulator::Run(), and afterwards reads GetMetrics() and GetSolution().
 * Read these before Simulator::Destroy(), which disposes of the controller.
 *
 * Periodic work, such as planning again or reporting demand, keeps the simulator running until the
 * script calls StopPlanning() or Simulator::Stop().
 */
class Controller : public Object
{
  public:
    /// What a plan minimises; the values of the attribute Objective.
    enum PlanObjective
    {
        DELAY,   //!< Minimise propagation delay
        LATENCY, //!< Minimise the time from request to last byte
    };

    /// How a plan's copies reach the caches; the values of the attribute Fill.
    enum FillMode
    {
        INSTANT, //!< The copies appear in the caches at once, without traffic
        PUSH,    //!< The copies are pushed over the network, which takes time and bandwidth
    };

    /// What the update of an object does to its copies; the values of the attribute Updates.
    enum UpdateMode
    {
        REFRESH,    //!< The new version is sent to each cache that has a copy
        INVALIDATE, //!< Each cache that has a copy is told to remove it
        AUTOMATIC,  //!< Invalidate under a strategy or an online algorithm, and otherwise refresh
    };

    /// How transfers are simulated; the values of the attribute Engine.
    enum Engine
    {
        PACKETS, //!< Each transfer is sent as packets, over ns-3's TCP
        FLOWS,   //!< Each transfer is a flow with a share of the links' rates, and sends no packets
    };

    /// How the controller learns the delays and rates of paths; the values of the attribute
    /// DelaySource.
    enum DelaySource
    {
        /// Use the paths that the script has given, if any. Otherwise read the topology, and probe
        /// only the hops that cross a radio or a tunnel.
        BEST_SOURCE,
        TOPOLOGY, //!< Read the attributes of channels and devices
        PROBES,   //!< Measure with probe packets
        GIVEN,    //!< Use what the script has passed to SetPaths() or SetDelays()
    };

    /// What a script knows of the path between a client and a server.
    struct Path
    {
        Time delay;       //!< Half of the round trip; Time::Max() if there is no path
        DataRate rate{0}; //!< The path's rate towards the client; 0 if it is not known
    };

    /// A function that describes the path between a client and a server. It returns nothing for a
    /// pair of nodes whose path the controller is to read from the topology.
    using PathFunction = std::function<std::optional<Path>(Ptr<Node> client, Ptr<Node> server)>;

    /// \return the TypeId
    static TypeId GetTypeId();

    /**
     * The signature of the trace source PushDone.
     * \param record the copy that has arrived, with its source and its times
     */
    using PushCallback = void (*)(const PushRecord& record);

    /**
     * The signature of the trace source Planned.
     * \param solution the new plan, and its evaluation
     */
    using PlanCallback = void (*)(const Solution& solution);

    /**
     * The signature of the trace source Sample.
     * \param sample the metrics of one SampleInterval
     */
    using SampleCallback = void (*)(const Sample& sample);

    /// The signature of the trace source Filled.
    using FilledCallback = void (*)();

    /// Creates a controller without applications. CoopCacheHelper does this for a script.
    Controller();
    /// Destroys the controller.
    ~Controller() override;

    /**
     * Gives a node an index, by which plans, demand and results refer to it. Nodes are numbered
     * from 0 in the order in which they are added, so the index may differ from ns-3's node id.
     * Add() calls this for the node of each application.
     *
     * \param node the node to add
     * \param name the node's name in results and messages; by default its name in ns3::Names, or
     * else its id
     * \return the node's index. A node that was added before keeps its index.
     */
    NodeId AddNode(Ptr<Node> node, const std::string& name = "");

    /// \return the node to which AddNode() gave this index. It aborts if there is no such node.
    Ptr<Node> GetNode(NodeId index) const;

    /// Puts a client, a cache or an origin under this controller, before or during the run. The
    /// application must already be installed on a node. CoopCacheHelper calls this for the
    /// applications that it installs.
    void Add(Ptr<CoopApplication> application);

    /**
     * Gives access to the input of planning other than the network: the catalogue, the demand, the
     * initial copies and the constraints. A script can edit these before the controller starts. The
     * requests that the clients generate are added to this demand. A cache that the deployment does
     * not list is planned with the capacity in its attribute Capacity.
     *
     * \return the controller's own deployment, and not a copy
     */
    Deployment& GetDeployment();

    /// \return the placement problem as the controller sees it, with the delays along the present
    /// routes. Under a Strategy, each cache has only the capacity that is reserved for the plan.
    Problem GetProblem();

    /**
     * Lets the clients on a node use a cache for a span of time, before or during the run. Once
     * this has been called, or the attribute Reach is set, each client uses only the caches given
     * for it.
     *
     * \param client the node of the clients
     * \param cache the node of the cache
     * \param start the simulated time from which they may use it
     * \param end the simulated time from which they may not
     */
    void AddReach(Ptr<Node> client, Ptr<Node> cache, Time start = Time(), Time end = Time::Max());

    /// Makes the controller take the delays and rates of paths from a function, which it calls
    /// again at each CheckPeriod. The attribute DelaySource must be auto or given.
    void SetPaths(PathFunction paths);

    /// Makes the controller take the delays from a matrix, whose rows and columns are the indices
    /// that AddNode() returns. The rates still come from the topology. If the matrix lacks a node,
    /// an Error is thrown when the delays are next used, and not by this call.
    void SetDelays(const DelayMatrix& delays);

    /// \return where the delays come from at present. For BEST_SOURCE, this is the source that the
    /// controller has chosen.
    DelaySource GetDelaySource() const;

    /// Gives the controller its first plan, so that it does not compute one. The plan must be for
    /// the problem that GetProblem() returns. The call aborts if the controller has started.
    void SetPlan(const Plan& plan);

    /**
     * Computes the pushes that lead from the initial copies to a placement, within the controller's
     * limits on pushes. It does not carry them out; SetSchedule() does.
     *
     * \return the pushes, with their times
     * \throws Error if the pushes would take longer than ns-3 can simulate
     */
    Schedule MakeSchedule(const Placement& placement);

    /**
     * Gives the controller the pushes to make, and sets the attribute Fill to push. Call it after
     * the routes are set up and before the controller starts. Unless SetPlan() was called first,
     * the plan consists of the initial copies and the pushed copies.
     *
     * \throws Error if the pushes exceed the controller's limits, or do not deliver the plan that
     * was given to SetPlan()
     */
    void SetSchedule(const Schedule& schedule);

    /// \return the pushes of the first plan. The schedule is empty before the controller starts,
    /// and if the caches are filled without pushes.
    const Schedule& GetSchedule() const;

    /// Gives the object a new version at its origin, and sends messages that refresh or remove its
    /// copies, as the attribute Updates says. Call it while the simulation runs.
    void Update(ObjectId object);

    /// Sends messages that tell the caches to remove their copies of the object. Call it while the
    /// simulation runs.
    void Expire(ObjectId object);

    /// Tells the controller that the script has changed the request rates of these objects in
    /// GetDeployment(), so that an online algorithm can react. Other algorithms use the new rates
    /// when they next plan.
    void NotifyDemandChanged(const std::vector<ObjectId>& objects);

    /// Tells the controller that links have failed or recovered, so that it reads the routes again.
    /// FailureHelper calls this; a script that changes links or routes itself should do so too.
    void NotifyRoutesChanged();

    /// \return the plan in force and its evaluation. The plan is empty if a Strategy has the whole
    /// capacity of the caches. Under MPI, only the first rank has the whole solution, and the
    /// others have just its copies and assignments. The call aborts before the controller starts.
    const Solution& GetSolution() const;

    /// Ends all periodic work, so that the simulation can end: new plans, the epochs of an online
    /// algorithm, demand reports, Bloom summaries and probes.
    void StopPlanning();

    /**
     * Ends a warm-up: the requests made so far are left out of the metrics, and out of the
     * controller's trace source RequestDone.
     *
     * \param warmup the number of further requests to leave out as well
     */
    void ResetMetrics(uint64_t warmup = 0);

    /// \return the metrics of the requests since the warm-up. A request that is still under way
    /// counts as failed, with the outcome STOPPED.
    Metrics GetMetrics() const;

    /// Ends the present interval early, and reports it to the trace source Sample. Call it at the
    /// end of a run, so that the last interval is not lost.
    void EndSample();

    /// \return the controller's private state, which is for its own parts and not for scripts
    ControllerState& GetState() const;

  private:
    void NotifyConstructionCompleted() override;
    void DoDispose() override;

    /// Places the initial copies, and schedules the first plan.
    void Prepare();

    /// The settings, the applications and the work under way
    std::unique_ptr<ControllerState> m_state;
    TracedCallback<const Solution&> m_planTrace; //!< Fires when a plan is put in force
    TracedCallback<const Sample&> m_sampleTrace; //!< Fires when an interval is over
    /// Fires when a request after the warm-up has ended
    TracedCallback<const RequestRecord&> m_requestTrace;
    TracedCallback<const PushRecord&> m_pushTrace; //!< Fires when a pushed copy has arrived
    TracedCallback<> m_filledTrace;                //!< Fires when no copy is left to push
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_H
