// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLAN_INSTALLER_H
#define COOP_PLAN_INSTALLER_H

#include "controller-state.h"
#include "model/network/support/scoped-timer.h"
#include "push-runner.h"
#include "target-placement.h"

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

    /// Sends the messages of a distributed plan, of which there are some, each once those that it
    /// waits for have arrived, and then acts. Until then the installer is not done.
    void Exchange(const std::vector<PlanMessage>& messages, const std::function<void()>& act);

    /// Cancels the copies that have not started. \return those that have, and those that are there
    Placement CancelUnstarted();

    /// \return the copies that are there, or are still to be pushed
    Placement GetExpected() const;

    /// Cancels all that is under way.
    void Stop();

    /// Has later pushes look their routes up again.
    void OnRoutesChanged();

    /// \return whether no copy is left to push
    bool IsDone() const;

    /// \return the schedule of the first plan; empty without pushes
    const Schedule& GetFirstSchedule() const;

    /// \return the time in seconds at which the last schedule ends
    double GetScheduledEnd() const
    {
        return m_scheduledEnd;
    }

  private:
    /// Gives each cache its copies without pushes.
    void FillAtOnce();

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

    /// Counts an attempt at a copy, and plans another.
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
    std::vector<Copy> m_order;    //!< In which the copies are pushed; empty for the usual order
    std::set<NodeId> m_untouched; //!< The caches that get nothing
    std::map<std::pair<NodeId, ObjectId>, int>
        m_attempts;              //!< How often each copy has failed to arrive
    std::set<NodeId> m_suspects; //!< The sources of those, which are used again only for objects
                                 //!< without an origin
    uint64_t m_round = 0;        //!< Counts the rounds of orders
    size_t m_orders = 0;         //!< How many orders of this round are under way
    ScopedTimer m_retry;         //!< Makes a new schedule after a push has broken
    std::optional<Schedule> m_first; //!< The schedule of the first plan
    double m_scheduledEnd = 0;       //!< When the last schedule ends, in seconds
};

} // namespace ns3::coopcache

#endif // COOP_PLAN_INSTALLER_H
