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

class ControlLoop;

/**
 * \ingroup coop-cache
 * Runs a set of clients, caches and origins. At its start time it derives the delays from the
 * routes of the simulated network, plans, and has the caches fill. It plans again after a failure,
 * and periodically if it is told to. With a Strategy, the caches react to requests instead, or as
 * well. It also collects what the clients measure.
 *
 * Anything periodic keeps the simulator running until StopPlanning() or Simulator::Stop().
 *
 * It is disposed of by Simulator::Destroy(), so read its results before that.
 */
class Controller : public Object
{
  public:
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

    /// Takes charge of a client, cache or origin that is installed on a node.
    void Add(Ptr<CoopApplication> application);

    /**
     * \return the catalogue and all else that is planned for, to be filled in before the start. The
     *         clients' own requests add to its demand, and a cache that it does not list is planned
     *         by its Capacity attribute.
     */
    Deployment& GetDeployment();

    /// \return the problem as the controller knows it, with the delays along the present routes and
    /// the room that a Strategy leaves
    Problem GetProblem();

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

    /// Ends the periodic plans, epochs, reports and summaries.
    void StopPlanning();

    /// Leaves the requests made so far, and that many more, out of the metrics and the RequestDone
    /// trace.
    void ResetMetrics(uint64_t warmup = 0);

    /// \return the metrics so far; a request that is still under way counts as failed, and stopped
    Metrics GetMetrics() const;

    /// Gives the Sample trace the interval that is under way, as at the end of a run.
    void EndSample();

  private:
    friend class Experiment;

    void NotifyConstructionCompleted() override;
    void DoDispose() override;

    /// \return whether the start has passed and no copy is left to push
    bool IsFilled() const;

    /// Stops planning, and cancels all pushes for good.
    void StopPushes();

    /// \return the number of measured requests that are under way
    uint64_t CountPending() const;

    /// \return the problem with the caches' whole room
    Problem GetWholeProblem();

    /// \return the attributes as options of the caches
    CachingOptions GetCachingOptions() const;

    /// Serves a request of the warm-up without packets, if it can.
    /// \return whether it did
    bool WarmUp(NodeId client, ObjectId object);

    /// Places the initial copies, and schedules Start().
    void Prepare();

    /// Plans, and starts to fill the caches.
    void Start();

    /// \return the attributes as options of the planner
    PlanOptions GetPlanOptions() const;

    /// \return the index of the node where the controller is
    NodeId FindControlNode() const;

    /// \return the controller at work; aborts unless the simulation runs and has the object
    ControlLoop& GetLoop(ObjectId object) const;

    /// Counts a copy that has arrived.
    void OnPushDone(const PushRecord& record);

    std::string m_algorithm;         //!< The attribute
    std::string m_parameters;        //!< The attribute
    bool m_polish = false;           //!< The attribute
    bool m_repair = false;           //!< The attribute
    std::string m_solver;            //!< The attribute
    Time m_timeLimit;                //!< The attribute
    double m_gap = 0;                //!< The attribute
    std::string m_fill;              //!< The attribute
    DataRate m_pushRate;             //!< The attribute
    double m_pushShare = 0;          //!< The attribute
    Time m_startTime;                //!< The attribute
    Time m_replanPeriod;             //!< The attribute
    Time m_reportPeriod;             //!< The attribute
    bool m_sendsOrders = false;      //!< The attribute SendOrders
    std::string m_controlNode;       //!< The attribute
    Time m_summaryPeriod;            //!< The attribute
    double m_summaryBits = 0;        //!< The attribute
    std::string m_updates;           //!< The attribute
    bool m_keepsReads = false;       //!< The attribute KeepReads
    Time m_detectionTime;            //!< The attribute
    Time m_sampleInterval;           //!< The attribute
    std::string m_strategy;          //!< The attribute
    std::string m_policy;            //!< The attribute
    std::string m_cachingParameters; //!< The attribute
    Time m_ttl;                      //!< The attribute
    double m_pinned = 0;             //!< The attribute
    std::string m_objective;         //!< What plans minimise: delay or latency
    double m_maxUtilization = 0;     //!< The share of a link that a plan may use; 0 for no limit

    std::shared_ptr<Directory> m_directory;                       //!< Shared with the applications
    std::map<NodeId, Ptr<CacheApplication>> m_caches;             //!< By node
    std::vector<Ptr<ClientApplication>> m_clients;                //!< All of them
    std::vector<Ptr<OriginApplication>> m_origins;                //!< Asked for their service rates
    std::optional<Plan> m_givenPlan;                              //!< From SetPlan()
    std::optional<Schedule> m_givenSchedule;                      //!< From SetSchedule()
    std::function<std::unique_ptr<RequestSource>()> m_openFuture; //!< From an Experiment
    std::unique_ptr<ControlLoop> m_loop; //!< From the start of the simulation on

    TracedCallback<const Solution&> m_planTrace;         //!< The trace source Planned
    TracedCallback<const Sample&> m_sampleTrace;         //!< The trace source Sample
    TracedCallback<const RequestRecord&> m_requestTrace; //!< The trace source RequestDone
    TracedCallback<const PushRecord&> m_pushTrace;       //!< The trace source PushDone
    TracedCallback<> m_filledTrace;                      //!< The trace source Filled
};

} // namespace ns3::coopcache

#endif // COOP_CONTROLLER_H
