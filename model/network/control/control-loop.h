// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_LOOP_H
#define COOP_CONTROL_LOOP_H

#include "bloom-summaries.h"
#include "demand-reports.h"
#include "epoch-driver.h"
#include "model/network/reactive/reactive-caches.h"
#include "update-notifier.h"

namespace ns3::coopcache
{

/// The controller at work: it plans, has the caches fill, and plans again as the world changes.
class ControlLoop
{
  public:
    /// The controller's attributes.
    struct Settings
    {
        PlanOptions options;          //!< Without an algorithm, the first plan stays
        PlanInstaller::Settings fill; //!< How plans reach the caches
        NodeId node = NO_NODE;        //!< Where the controller is
        Time replanPeriod;            //!< Zero for none
        Time reportPeriod;            //!< Zero if the demand is known
        Time summaryPeriod;           //!< Zero for the ideal directory
        double summaryBits = 0;       //!< For each object
        Time detectionTime;           //!< Of a failure
        Time sampleInterval;          //!< Of the metrics
        bool refreshes = true;        //!< Whether updates carry their content
        bool keepsReads = false;      //!< Whether any read may leave a copy
        CachingOptions caching;       //!< With a strategy, if there is one
    };

    /// The owner's part.
    struct Handlers
    {
        std::function<Problem()> getProblem;           //!< Gives the problem of all caches
        std::function<void(const Solution&)> planned;  //!< A plan is in force
        std::function<void(const PushRecord&)> pushed; //!< A copy has arrived
        std::function<void()> filled;                  //!< No copy is left to push
        std::function<Problem()> getWholeProblem; //!< Gives it with the room of the strategy too
        std::function<std::unique_ptr<RequestSource>()>
            openFuture; //!< Gives all requests; optional
    };

    /// Places the initial copies, and listens to the applications. The directory must outlive this.
    /// \throws Error for a bad strategy
    ControlLoop(Directory& directory, const CacheMap& caches, Settings settings, Handlers handlers);

    /// Stops listening.
    ~ControlLoop();

    ControlLoop(const ControlLoop&) = delete;
    ControlLoop& operator=(const ControlLoop&) = delete;

    /**
     * Puts the first plan in force, and starts all that is periodic.
     *
     * \param plan if given, none is computed now
     * \param schedule if given, a valid one for that plan
     * \throws Error if there is no plan
     */
    void Start(const std::optional<Plan>& plan, const std::optional<Schedule>& schedule);

    /// Ends all that is periodic.
    void StopPlanning();

    /// Does so, and cancels the pushes.
    void StopPushes();

    /// Serves a request without packets, if that leaves the caches as packets would.
    /// \return whether it did
    bool WarmUp(NodeId client, ObjectId object);

    /// Gives an object a new version.
    void Update(ObjectId object, bool expires);

    /// Notes that the true rates of these objects have changed.
    void OnDemandChanged(const std::vector<ObjectId>& objects);

    /// Notes that links have failed or recovered.
    void OnRoutesChanged();

    /// \return the plan in force, from the start on
    const std::optional<Solution>& GetSolution() const;

    /// \return the demand as it has been reported
    Demand GetEstimate() const;

    /// \return what fills the caches
    const PlanInstaller& GetFiller() const;

  private:
    /// \return whether there is a strategy, and no room for a plan
    bool IsOnlyReactive() const;

    /// Makes a plan.
    using Planner = std::function<Solution(const Problem&)>;

    /// \return the caches that have failed, or that the controller cannot reach
    std::set<NodeId> FindUnavailable();

    /// \return the problem with these initial copies, without the room and the clients that are cut
    /// off
    Problem GetReachableProblem(const Placement& initial);

    /// Plans, and has the caches follow. If that fails and there is an earlier plan, that stays.
    void Follow(const Planner& planner,
                const Placement& initial,
                const Schedule* schedule = nullptr);

    /// Tells the user, once in a run, if the plan in force loads a link or a server heavily.
    void WarnOfLoad();

    /// Plans again, with the algorithm.
    void Replan();

    /// Adds a copy that a read or a push has brought.
    void Keep(const Copy& copy, uint32_t version);

    /// Notes that a cache has failed or recovered.
    void OnCacheState(NodeId node, bool isFailed);

    /// Takes a failed cache's copies out of the directory.
    void Empty(NodeId node);

    /// Acts on the failures and recoveries that have been noticed by now.
    void Detect();

    Directory& m_directory;                    //!< Shared with the applications
    CacheMap m_caches;                         //!< By node
    Settings m_settings;                       //!< The attributes
    Handlers m_handlers;                       //!< The owner
    TargetPlacement m_stores;                  //!< What the caches keep
    ControlChannel m_channel;                  //!< Carries all control messages
    PlanInstaller m_installer;                 //!< Delivers plans
    UpdateNotifier m_notifier;                 //!< Delivers updates
    std::optional<DemandReports> m_reports;    //!< If the demand is estimated
    std::optional<BloomSummaries> m_summaries; //!< If there is no ideal directory
    std::optional<EpochDriver> m_epochs;       //!< For doubling-epoch
    std::optional<ReactiveCaches> m_reactive;  //!< With a strategy
    ScopedTimer m_replan;                      //!< Periodic
    ScopedTimer m_detection;                   //!< For the first of m_noticed
    std::multimap<Time, NodeId>
        m_noticed;             //!< When changes are noticed: of a cache, or with NO_NODE of links
    std::set<NodeId> m_failed; //!< Caches that are known to have
    std::optional<Solution> m_solution; //!< In force
    bool m_hasWarned = false;           //!< Of a heavy load
    bool m_isStopped = false;           //!< Whether nothing more is to be pushed
};

} // namespace ns3::coopcache

#endif // COOP_CONTROL_LOOP_H
