// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_RUNNER_H
#define COOP_PUSH_RUNNER_H

#include "model/network/parallel/ranks.h"
#include "model/network/transport/messages.h"
#include "model/schedule/governor.h"
#include "target-placement.h"

#include "ns3/coop-schedule.h"
#include "ns3/event-id.h"

namespace ns3::coopcache
{

/**
 * Runs schedules. At the time of each push, its cache asks the source, which sends at the scheduled
 * rate. A cache whose pushes have fallen far behind, because clients take the bandwidth, puts its
 * later ones off.
 */
class PushRunner
{
  public:
    /// What the owner is told.
    struct Handlers
    {
        std::function<void(const PushRecord&, uint32_t version)>
            arrived;                                            //!< All bytes of a copy have
        std::function<void(const Copy&, NodeId source)> broken; //!< A copy will not
    };

    /// The references must outlive this.
    PushRunner(Directory& directory,
               TargetPlacement& stores,
               PushLimits& limits,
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
    const Placement& GetPending() const;

    /// Looks again at the caches that wait for a server or a copy.
    void WakeWaiting();

  private:
    /// A copy on its way.
    struct Transfer
    {
        PushRecord record;                 //!< Its bytes are those that have arrived
        bool hasStarted = false;           //!< Whether any has been asked for, as all ranks know
        bool isAsked = false;              //!< The same, as the cache's rank knows
        std::optional<uint32_t> version{}; //!< Of the first bytes
        std::map<uint64_t, std::multiset<double>::iterator>
            tickets{}; //!< Of its running pushes, with their places in `overdue`
    };

    /// The pushes to one cache.
    struct Queue
    {
        std::multimap<double, ScheduledPush> pushes; //!< Not yet started, by time
        std::map<ObjectId, Transfer> transfers;      //!< The pending copies
        std::multiset<double> overdue;               //!< When each running push is far behind
        double lag = 0;                              //!< By which all times are put off
        bool isStalled = false;                      //!< Whether a push is far behind
        EventId wake;                                //!< The next look at this queue
    };

    /// A push that has been asked for.
    struct Beginning
    {
        uint64_t ticket;    //!< Names it
        ScheduledPush push; //!< What it is
    };

    /// A copy that is no longer on its way.
    struct Ending
    {
        PushRecord record; //!< Which
        uint32_t version;  //!< If it has arrived
        bool isBroken;     //!< Whether it has not
    };

    /// Lets the source find the push's pace. \return that; nothing without a route
    std::optional<PushPace> AddPace(uint64_t ticket, const ScheduledPush& push);

    /// Acts on such news.
    void OnBeginning(const Beginning& beginning);

    /// \copydoc OnBeginning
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

    Directory& m_directory;             //!< Knows the servers and the copies
    TargetPlacement& m_stores;          //!< Has the caches
    PushLimits& m_limits;               //!< Has the routes
    Governor m_governor;                //!< Of the pushes from this rank's nodes
    Handlers m_handlers;                //!< The owner
    std::map<NodeId, Queue> m_queues;   //!< By node
    std::set<NodeId> m_waiting;         //!< See WakeWaiting()
    Placement m_pending;                //!< See GetPending()
    uint64_t m_tickets = 0;             //!< That this rank has taken
    Broadcast<Beginning> m_beginnings;  //!< Reach the source's rank before the query does
    Broadcast<Ending> m_endings;        //!< Of copies
    Broadcast<uint64_t> m_spentTickets; //!< Of pushes that have ended, or are cancelled
};

} // namespace ns3::coopcache

#endif // COOP_PUSH_RUNNER_H
