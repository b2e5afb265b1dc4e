// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_INSTALLER_H
#define COOP_PLAN_INSTALLER_H

#include "model/network/control/controller-state.h"
#include "model/network/support/scoped-timer.h"
#include "model/schedule/schedule-file.h"
#include "push-runner.h"

namespace ns3::coopcache
{

/// Brings the caches to their target placement: at once, or by pushes that it schedules, and
/// schedules again if they break.
class PlanInstaller
{
  public:
    /// The references must outlive this. The controller's settings say how to fill.
    PlanInstaller(ControllerState& state, TargetPlacement& target);

    /**
     * Starts on the target's goal. At the first goal, an object without an origin or a copy gets
     * one at once, because there is nowhere to push it from.
     *
     * \param problem what was planned
     * \param untouched caches that get nothing
     * \param schedule a valid one for the goal; without it, one is made
     */
    void Install(const Problem& problem,
                 const std::set<NodeId>& untouched,
                 const Schedule* schedule = nullptr);

    /// Sets the order in which the goal's copies are pushed, as Plan::pushOrder does.
    void SetOrder(std::vector<Copy> order)
    {
        m_order = std::move(order);
    }

    /// Sends the messages of a distributed algorithm, of which there must be at least one, and
    /// calls `act` when all have arrived. Each message is sent once the messages that it depends on
    /// have arrived. IsDone() is false until then.
    void Exchange(const std::vector<PlanMessage>& messages, const std::function<void()>& act);

    /**
     * Cancels the pushes that have not started.
     * \return the copies that are in the caches or are being pushed
     */
    Placement CancelUnstarted();

    /// \return the copies that are in the caches, or are still to be pushed
    Placement GetExpected() const;

    /// Cancels all that is under way.
    void Stop();

    /// Has later pushes look their routes up again.
    void OnRoutesChanged();

    /// \return whether no copy is left to push
    bool IsDone() const;

    /// \return the schedule of each plan so far; none without pushes
    const std::vector<TimedSchedule>& GetSchedules() const
    {
        return m_schedules;
    }

    /// \return the time in seconds at which the last schedule ends
    double GetScheduledEnd() const
    {
        return m_scheduledEnd;
    }

  private:
    /// Gives each cache its copies without pushes.
    void FillAtOnce();

    /// Puts copies into a cache at once. Those of the first plan count as having been there before
    /// the run.
    void Place(const std::vector<Move>& moves, bool isFirst);

    /// Schedules the goal's copies that are neither there, nor under way, nor given up.
    void Reschedule();

    /// Gives each cache its part of a schedule.
    void Dispatch(const Schedule& schedule);

    /// Has a cache act on an order of that many bytes, unless a later round of orders comes first.
    void Order(NodeId node, uint64_t bytes, const std::function<void()>& act);

    /// Sends a message that counts as an order of this round, and acts on its arrival.
    void Send(NodeId from, NodeId to, uint64_t bytes, const std::function<void()>& act);

    /// The state of an Exchange().
    struct Steps;

    /// Sends the messages of a step.
    void RunStep(const std::shared_ptr<Steps>& steps, uint32_t step);

    /// Counts a failed push of a copy, and arranges another attempt.
    void OnBroken(const Copy& copy, NodeId source);

    /// Once all is done, removes the copies that the goal has dropped, and fires the trace.
    void CheckDone();

    ControllerState& m_state;      //!< Has the traces and the limits
    ApplicationContext& m_context; //!< Has the copies, and carries the orders
    TargetPlacement& m_target;     //!< Has the goal, and adds and removes the copies
    bool m_pushes;                 //!< Whether copies travel over the network
    NodeId m_orderer; //!< The node from which orders travel; NO_NODE if they take no packets
    std::optional<PushRunner> m_runner; //!< Runs the schedules, from the first on
    Problem m_problem;                  //!< What the goal was planned for
    /// The order in which to push the copies; empty for the default order
    std::vector<Copy> m_order;
    std::set<NodeId> m_untouched; //!< The caches to which nothing is pushed
    std::map<std::pair<NodeId, ObjectId>, int>
        m_attempts; //!< How often each copy has failed to arrive
    /// The sources of failed pushes, which are used again only for objects without an origin
    std::set<NodeId> m_suspects;
    uint64_t m_round = 0;                   //!< Counts the rounds of orders
    size_t m_orders = 0;                    //!< How many orders of this round are under way
    ScopedTimer m_retry;                    //!< Makes a new schedule after a push has broken
    std::vector<TimedSchedule> m_schedules; //!< The first schedule that was made for each plan
    size_t m_plans = 0;                     //!< The number of goals that have been started on
    double m_scheduledEnd = 0;              //!< When the last schedule ends, in seconds
};

} // namespace ns3::coopcache

#endif // COOP_PLAN_INSTALLER_H
