// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_LOOP_H
#define COOP_CONTROL_LOOP_H

#include "bloom-summaries.h"
#include "demand-reports.h"
#include "epoch-driver.h"
#include "failure-detector.h"
#include "network-watcher.h"
#include "reachable-part.h"
#include "update-messages.h"

namespace ns3::coopcache
{

/// The part of the controller that runs during the simulation. It plans, fills the caches, and
/// plans again when the network or the demand changes.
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
        return m_solution;
    }

    /// \return whether the start has passed and no copy is left to push
    bool IsFilled() const
    {
        return m_solution && !m_isDeferred && m_installer.IsDone();
    }

    /// \return the demand as it has been reported
    Demand GetEstimate() const
    {
        return m_reports ? m_reports->GetEstimate() : Demand();
    }

    /// \return the installer that fills the caches
    const PlanInstaller& GetInstaller() const
    {
        return m_installer;
    }

    /// \return the notifier that tells the caches of updates
    UpdateNotifier& GetNotifier()
    {
        return m_notifier;
    }

  private:
    /// Makes a plan.
    using Planner = std::function<Solution(const Problem&)>;

    /// \return the algorithm's plan, which only the first rank computes
    Solution RunAlgorithm(const Problem& problem) const;

    /// Makes a plan, and fills the caches for it. If planning fails, an earlier plan stays in
    /// force.
    void Follow(const Planner& planner,
                const Placement& initial,
                const Schedule* schedule = nullptr);

    /// Has the caches fill, unless their pushes must wait for the rates that probes will show.
    void Install(const Problem& problem,
                 const std::set<NodeId>& unavailable,
                 const Schedule* schedule);

    /// Acts on a check of the network.
    void OnChecked(bool hasChanged);

    /// Acts on a new value of a cache's attribute Capacity.
    void OnResized(NodeId node);

    /// Tells the user, once in a run, if the plan in force loads a link or a server heavily.
    void WarnOfLoad();

    /// Plans again, with the algorithm.
    void Replan();

    /// Lets a cache keep an object that has passed through it, if the settings and the plan allow.
    void OnRelayed(const Copy& copy, uint32_t version);

    /// Acts on the failures and recoveries of these caches, or of links, once they are noticed.
    void OnNoticed(const std::vector<NodeId>& caches);

    /// Removes all that a cache has lost in a failure.
    void Empty(NodeId node);

    ControllerState& m_state;            //!< Has the applications and the traces
    ApplicationContext& m_context;       //!< Has the stores and the network
    const ControllerSettings m_settings; //!< The attributes, as they were when the simulation began
    const bool m_holdsPlan;              //!< False if a strategy has the whole of each cache
    const bool m_isOnline;               //!< Whether the algorithm runs live
    const NodeId m_node;                 //!< The node on which the controller runs
    TargetPlacement& m_target;           //!< What the caches are to hold
    PlanInstaller m_installer;           //!< Delivers plans
    UpdateNotifier m_notifier;           //!< Delivers updates
    FailureDetector m_detector;          //!< Delays the news of failures
    std::optional<DemandReports> m_reports; //!< Estimates the demand, unless it is known
    /// Exchanges Bloom summaries; empty if the caches know each other's copies without messages
    std::optional<BloomSummaries> m_summaries;
    std::optional<EpochDriver> m_epochs; //!< Runs an online algorithm
    NetworkWatcher m_watcher;            //!< Keeps the view of the network up to date
    ScopedTimer m_replanSoon;            //!< Starts one plan for the changes of one instant
    bool m_isDeferred = false;           //!< Whether the pushes of the plan wait for probes
    ScopedTimer m_replan;                //!< Starts the periodic plans
    std::optional<Solution> m_solution;  //!< The plan in force
    ReachablePart m_reachable;           //!< The caches and clients that plans are made for
    bool m_hasReplaced = false; //!< Whether the algorithm has planned again since the first plan
    bool m_hasWarned = false;   //!< Whether the user has been told of a heavy load
    bool m_hasFailedToPlan = false; //!< Whether the user has been told that an old plan stays
    bool m_isStopped = false;       //!< Whether nothing more is to be pushed
};

} // namespace ns3::coopcache

#endif // COOP_CONTROL_LOOP_H
