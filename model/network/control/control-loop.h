// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_LOOP_H
#define COOP_CONTROL_LOOP_H

#include "model/network/control/messages/bloom-summaries.h"
#include "model/network/control/messages/demand-reports.h"
#include "model/network/control/messages/failure-detector.h"
#include "model/network/control/messages/update-messages.h"
#include "model/network/control/plans/control-modes.h"

namespace ns3::coopcache
{

/// The part of the controller that runs during the simulation. It tells the strategy and the
/// ControlMode what happens in the network, and sends the periodic messages.
class ControlLoop
{
  public:
    /**
     * Copies the present settings, places the initial copies, and connects to the applications'
     * traces. The state must outlive this.
     * \throws Error if the strategy's settings are invalid
     */
    explicit ControlLoop(ControllerState& state);

    ControlLoop(const ControlLoop&) = delete;
    ControlLoop& operator=(const ControlLoop&) = delete;

    /**
     * Puts the first plan in force, and starts all periodic work.
     * \throws Error if no plan is found
     */
    void Start();

    /// Ends all periodic work.
    void StopPlanning();

    /// Ends all periodic work, and cancels the pushes for the rest of the run.
    void StopPushes();

    /// Serves a request without packets, if that leaves the caches as packets would.
    /// \return whether it did
    bool WarmUp(const Request& request, ByteRange range);

    /// Notes that the true rates of these objects have changed.
    void OnDemandChanged(const std::vector<ObjectId>& objects);

    /// Notes that links have failed or recovered.
    void OnRoutesChanged();

    /// Notes that a script has added to the reach.
    void OnReachAdded();

    /// Notes that an application has been added during the run.
    void OnJoined();

    /// Plans again in an event of its own, unless the script has given the plan.
    void OnPlanOutdated();

    /// \return the watcher that keeps the view of the network up to date
    const NetworkWatcher& GetWatcher() const
    {
        return m_watcher;
    }

    /// \return the plan in force; nothing before the controller starts
    const std::optional<Solution>& GetSolution() const
    {
        return m_follower.GetSolution();
    }

    /// \return whether the start has passed and no copy is left to push
    bool IsFilled() const
    {
        return m_follower.IsFilled();
    }

    /// \return the replanner, which has the forecast of the demand
    Replanner& GetReplanner()
    {
        return m_replanner;
    }

    /// \return the installer that fills the caches
    const PlanInstaller& GetInstaller() const
    {
        return m_follower.installer;
    }

    /// \return the notifier that tells the caches of updates
    UpdateNotifier& GetNotifier()
    {
        return m_notifier;
    }

  private:
    /// Connects to the traces of the applications.
    void Connect();

    /// Sets the timer for the next periodic plan.
    void AwaitNextPlan();

    /// Tells the caches which of them each client may use now, and waits for the next change.
    void UpdateReach();

    /// Acts on a span of the reach that starts or ends.
    void OnReachChanged();

    /// Tells the strategy the present delays and rates.
    void UpdateDelays(bool hasNewRoutes);

    /// Acts on a check of the network.
    void OnChecked(bool hasChanged);

    /// Acts on a new value of a cache's attribute Capacity.
    void OnResized(NodeId node);

    /// Plans again, unless the run is over.
    void Replan();

    /// Lets a cache keep an object that has passed through it, if the settings and the plan allow.
    void OnRelayed(const Copy& copy, const Stamp& stamp);

    /// Gives the caches the servers and disks that the deployment lists.
    void AddSites();

    /// Acts on the failures and recoveries of these caches, or of links, once they are noticed.
    void OnNoticed(const std::vector<NodeId>& caches);

    /// Removes all that a cache has lost in a failure.
    void Empty(NodeId node);

    ControllerState& m_state;            //!< Has the applications and the traces
    ApplicationContext& m_context;       //!< Has the stores and the network
    const ControllerSettings m_settings; //!< The attributes, as they were when the simulation began
    const bool m_keepsReads;    //!< Whether a read leaves a copy where a plan has room for it
    const NodeId m_node;        //!< The node on which the controller runs
    TargetPlacement& m_target;  //!< What the caches are to hold
    UpdateNotifier m_notifier;  //!< Delivers updates
    FailureDetector m_detector; //!< Delays the news of failures
    NetworkWatcher m_watcher;   //!< Keeps the view of the network up to date
    Replanner m_replanner;      //!< Decides when to plan, and from which demand
    PlanFollower m_follower;    //!< Puts plans in force
    std::unique_ptr<ControlMode> m_mode; //!< Supplies the plans; null until the controller starts
    std::optional<DemandReports> m_reports; //!< Reports the demand, unless it is known
    /// Exchanges Bloom summaries; empty if the caches know each other's copies without messages
    std::optional<BloomSummaries> m_summaries;
    ScopedTimer m_replanSoon;      //!< Starts one plan for the changes of one instant
    ScopedTimer m_replan;          //!< Starts the periodic plans
    ScopedTimer m_reachTimer;      //!< Waits for the next change of the reach
    double m_nextReach = INFINITY; //!< When that is, in seconds
    bool m_isStopped = false;      //!< Whether nothing more is to be pushed
};

} // namespace ns3::coopcache

#endif // COOP_CONTROL_LOOP_H
