// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_RUNNER_H
#define COOP_PUSH_RUNNER_H

#include "model/network/applications/application-context.h"
#include "model/network/control/control-traces.h"
#include "model/schedule/governor.h"

#include "ns3/coop-schedule.h"

namespace ns3::coopcache
{

/// Carries out schedules of pushes. At the time of each push, its cache asks the source, which
/// sends at the scheduled rate. If a cache's pushes fall far behind, because clients take the
/// bandwidth, the cache postpones its later pushes.
class PushRunner
{
  public:
    /// The functions that are called when a copy arrives or fails to arrive.
    struct Handlers
    {
        std::function<void(const PushRecord&, const Stamp&)> arrived; //!< A copy has wholly arrived
        std::function<void(const Copy&, NodeId source)> broken;       //!< A copy will not arrive
    };

    /// The references must outlive this.
    PushRunner(ApplicationContext& context,
               ControlTraces& traces,
               PushLimits limits,
               Handlers handlers);

    /// Stops pushing.
    ~PushRunner();

    PushRunner(const PushRunner&) = delete;
    PushRunner& operator=(const PushRunner&) = delete;

    /// Adds pushes to one cache, with times that count from `begin` seconds.
    void Add(const Schedule& pushes, double begin);

    /// Cancels the copies for which isCancelled(copy, whether it has started) holds.
    void Cancel(const std::function<bool(const Copy&, bool)>& isCancelled);

    /// \return the copies that have been added, and have neither arrived nor broken
    const Placement& GetPending() const
    {
        return m_pending;
    }

    /// \return the limits on the rates of pushes
    PushLimits& GetLimits()
    {
        return m_limits;
    }

    /// Looks again at the caches that wait for a server or a copy.
    void WakeWaiting();

  private:
    /// A copy on its way.
    struct Transfer
    {
        PushRecord record; //!< The copy and its times; `bytes` counts what has arrived
        /// Whether a push of the copy has started, as far as all ranks know
        bool hasStarted = false;
        /// Whether a push of the copy has started, as the cache's own rank knows
        bool isAsked = false;
        std::optional<Stamp> stamp{}; //!< The stamp of the first bytes
        /// The tickets of the copy's running pushes, each with its entry in Queue::overdue
        std::map<uint64_t, std::multiset<double>::iterator> tickets{};
    };

    /// The pushes to one cache.
    struct Queue
    {
        std::multimap<double, ScheduledPush> pushes; //!< The pushes that have not started, by time
        std::map<ObjectId, Transfer> transfers;      //!< The pending copies
        /// For each running push, the time from which it counts as far behind
        std::multiset<double> overdue;
        double lag = 0;         //!< The seconds by which all later pushes are postponed
        bool isStalled = false; //!< Whether a push is far behind
        EventId wake;           //!< The event that next checks this queue
    };

    /// A push that has been asked for.
    struct Beginning
    {
        uint64_t ticket;    //!< Names the push
        ScheduledPush push; //!< Its entry in the schedule
    };

    /// A copy that is no longer on its way.
    struct Ending
    {
        PushRecord record; //!< The copy, and its times
        Stamp stamp;       //!< Its stamp, if it has arrived
        bool isBroken;     //!< Whether it has failed to arrive
    };

    /**
     * Registers the pace of a push, so that its source can find it.
     * \return the pace; nothing if there is no route
     */
    std::optional<PushPace> AddPace(uint64_t ticket, const ScheduledPush& push);

    /// Acts, on every rank, on the broadcast that a push has started.
    void OnBeginning(const Beginning& beginning);

    /// Acts, on every rank, on the broadcast that a copy has arrived or has failed to.
    void OnEnding(const Ending& ending);

    /// Makes sure that the queue is looked at when its next push is due.
    void Wake(NodeId node);

    /// Starts the queue's pushes that are due, and can start.
    void StartDue(NodeId node);

    /// \return whether the push must wait for a server to start, or for its source's copy
    bool MustWait(const ScheduledPush& push) const;

    /// Has the cache ask the source.
    void Start(const ScheduledPush& push);

    /// Takes a part of a push.
    void Receive(const Copy& copy, uint64_t ticket, const AnswerPart& part);

    /// Forgets a copy, and stops its pushes.
    void Drop(const Copy& copy);

    ApplicationContext& m_context;    //!< Has the servers, the copies and the paces
    ControlTraces& m_traces;          //!< Are told of the bytes that arrive
    PushLimits m_limits;              //!< The rates that pushes may take, and their routes
    Governor m_governor;              //!< Holds the pushes from this rank's nodes within the limits
    Handlers m_handlers;              //!< Are told of each copy that arrives or breaks
    std::map<NodeId, Queue> m_queues; //!< The pushes to each cache
    std::set<NodeId> m_waiting;       //!< The caches that wait for a server or a copy
    Placement m_pending;              //!< The copies that have neither arrived nor broken
    uint64_t m_tickets = 0;           //!< How many tickets this rank has taken
    /// Tells the source's rank of a push, before the query for it arrives
    Broadcast<Beginning> m_announceStart;
    Broadcast<Ending> m_announceEnd;    //!< Tells all ranks that a copy has arrived or broken
    Broadcast<uint64_t> m_cancelTicket; //!< Tells the source's rank that a push is over
};

} // namespace ns3::coopcache

#endif // COOP_PUSH_RUNNER_H
