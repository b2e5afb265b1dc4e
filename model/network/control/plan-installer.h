// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_INSTALLER_H
#define COOP_PLAN_INSTALLER_H

#include "model/network/transport/control-channel.h"
#include "push-runner.h"

namespace ns3::coopcache
{

/// Brings the caches to a goal: at once, or by pushes that it schedules, and schedules again if
/// they break.
class PlanInstaller
{
  public:
    /// How to fill.
    struct Settings
    {
        bool pushes = false;      //!< Whether copies travel
        double pushRate = 0;      //!< Of caches without their own
        double pushShare = 0;     //!< Of each link
        NodeId orderer = NO_NODE; //!< The node from which orders travel, if they do
    };

    /// What the owner is told.
    struct Handlers
    {
        std::function<void(const PushRecord&, uint32_t version)> pushed; //!< A copy has arrived
        std::function<void()> done; //!< No copy is left to push
    };

    /// The references must outlive this.
    PlanInstaller(Directory& directory,
                  TargetPlacement& stores,
                  ControlChannel& channel,
                  const Settings& settings,
                  Handlers handlers);

    /// Stops filling.
    ~PlanInstaller();

    PlanInstaller(const PlanInstaller&) = delete;
    PlanInstaller& operator=(const PlanInstaller&) = delete;

    /**
     * Starts on the stores' goal. At the first goal, an object without an origin or a copy gets one
     * at once, because there is nowhere to push it from.
     *
     * \param problem what was planned
     * \param untouched caches that get nothing
     * \param schedule a valid one for the goal; without it, one is made
     */
    void Fill(const Problem& problem,
              const std::set<NodeId>& untouched,
              const Schedule* schedule = nullptr);

    /// Cancels the copies that have not started. \return those that have, and those that are there
    Placement Settle();

    /// \return the copies that are there, or are still to be pushed
    Placement GetExpected() const;

    /// Cancels all that is under way.
    void Stop();

    /// Has later pushes look their routes up again.
    void OnRoutesChanged();

    /// Lets pushes go on that wait for a server.
    void OnServerStarted();

    /// \return whether no copy is left to push
    bool IsDone() const;

    /// \return the first schedule
    const Schedule& GetFirstSchedule() const;

    /// \return the time in seconds at which the last schedule ends
    double GetScheduledEnd() const;

  private:
    /// Schedules the goal's copies that are neither there, nor under way, nor given up.
    void Reschedule();

    /// Gives each cache its part of a schedule.
    void Dispatch(const Schedule& schedule);

    /// Has a cache act on an order of that many bytes, unless a later round of orders comes first.
    void Order(NodeId node, uint64_t bytes, const std::function<void()>& act);

    /// Counts an attempt at a copy, and plans another.
    void OnBroken(const Copy& copy, NodeId source);

    /// Tells the owner if all is done.
    void CheckDone();

    Directory& m_directory;                                //!< Has the copies
    TargetPlacement& m_stores;                             //!< Has the goal
    ControlChannel& m_channel;                             //!< Carries the orders
    Settings m_settings;                                   //!< How to fill
    Handlers m_handlers;                                   //!< The owner
    std::optional<PushLimits> m_limits;                    //!< From the first pushes on
    std::optional<PushRunner> m_runner;                    //!< Likewise
    Problem m_problem;                                     //!< Of the goal
    std::set<NodeId> m_untouched;                          //!< See Fill()
    std::map<std::pair<NodeId, ObjectId>, int> m_attempts; //!< That have failed
    std::set<NodeId>
        m_suspects; //!< Sources of those, which are used again only for objects without an origin
    uint64_t m_round = 0;            //!< Of orders
    size_t m_orders = 0;             //!< Of this round, under way
    EventId m_retry;                 //!< The next Reschedule()
    std::optional<Schedule> m_first; //!< See GetFirstSchedule()
    double m_scheduledEnd = 0;       //!< See GetScheduledEnd()
};

} // namespace ns3::coopcache

#endif // COOP_PLAN_INSTALLER_H
