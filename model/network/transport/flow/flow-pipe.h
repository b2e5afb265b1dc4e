// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FLOW_PIPE_H
#define COOP_FLOW_PIPE_H

#include "flow-links.h"
#include "flow-window.h"
#include "model/network/transport/messages.h"

#include "ns3/event-id.h"

#include <deque>
#include <list>

namespace ns3::coopcache
{

/// An answer, or the body of a query, on its way through a FlowPipe.
struct FlowStream
{
    uint32_t id = 0;             //!< Ties an answer to its query
    double start = 0;            //!< When the query arrived, from which a push is paced
    uint64_t size = 0;           //!< The bytes that the query has asked for
    AnswerPart unsent{0, false}; //!< All that the sender has given and that has not gone out
    uint64_t sent = 0;           //!< The bytes that have gone out
    uint64_t announced = 0;      //!< The sent bytes whose arrival has been scheduled
    uint64_t booked = 0;         //!< The bytes of a push that its limits have allowed so far
    double arrival = 0;          //!< The time of the latest scheduled arrival
    double flowsUntil = 0;       //!< When its latest long burst is expected to end
    bool isBusy = false;         //!< Whether it waits for the pipe, or has a burst in it
};

/**
 * One direction of a connection, which is one flow on the links.
 *
 * A stream goes out in bursts, each as large as the window allows. The receiver gets a burst's
 * whole frames when the first of them arrives, so that a cache can pass them on while the others
 * are under way. Only the frame that ends the stream waits for its last byte.
 */
class FlowPipe : private LinkSharing::Flow, public std::enable_shared_from_this<FlowPipe>
{
  public:
    /// A stream that its sender may hold on to.
    using StreamPtr = std::shared_ptr<FlowStream>;

    /// Takes a part at the far end. It may drop the pipe.
    using Receiver = std::function<void(uint32_t stream, const AnswerPart& part)>;

    /// What a pipe carries.
    enum Kind
    {
        QUERIES, //!< Streams that go one after another
        ANSWERS, //!< Streams that share its rate equally, apart from the shortest
        /// Streams that share its rate, keep to their paces, have no slow start, and yield to other
        /// pipes
        PUSHES,
    };

    /// An idle pipe between two nodes. Make it with std::make_shared.
    FlowPipe(std::shared_ptr<FlowLinks> network,
             NodeId from,
             NodeId to,
             Kind kind,
             Receiver receiver);

    /// Leaves the links, which is safe after the simulation too.
    ~FlowPipe();

    FlowPipe(const FlowPipe&) = delete;
    FlowPipe& operator=(const FlowPipe&) = delete;

    /// Adds a part to what a stream has to send. A failure replaces what has not gone out.
    void Send(const StreamPtr& stream, const AnswerPart& part);

    /// Leaves the links and forgets its paths, before the network is surveyed again.
    void Suspend();

    /// Continues after the network has been surveyed again, if there is a route.
    void Resume()
    {
        Update();
    }

    /// Sends nothing more. What has gone out still arrives.
    void Mute();

    /// \return whether bytes are flowing at this moment
    bool IsFlowing() const
    {
        return m_rate > 0;
    }

  private:
    /// Bytes of one stream that go out together.
    struct Burst
    {
        double end;       //!< The value of m_served at which its last byte has gone out
        StreamPtr stream; //!< The stream that the bytes belong to
        uint64_t bytes;   //!< The number of bytes, without headers

        /// \return whether it ends later, which puts the earliest at the top of a heap
        bool operator<(const Burst& other) const
        {
            return end > other.end;
        }
    };

    /// Has a stream wait for the window; a push only once its next bytes are due.
    void Queue(const StreamPtr& stream);

    /// \return whether the stream is one of those that are sent one at a time
    bool TakesTurns(const FlowStream& stream) const;

    /// If `holder` has the turn, passes it to the next stream in line. A null holder means that no
    /// stream has the turn.
    void PassTurn(const FlowStream* holder);

    /// Lets a push go on that is due, once its limits allow it.
    void Book(const StreamPtr& stream);

    /// Calls a function for a stream after that many seconds, if the pipe still exists.
    void Defer(double seconds, void (FlowPipe::*action)(const StreamPtr&), const StreamPtr& stream);

    /// Has a stream wait for the window from now on.
    void Release(const StreamPtr& stream);

    /// Ends the bursts that are through, starts those that the window allows, and sets the timer.
    void Update();

    /// Starts a burst for each waiting stream, while the window allows it.
    void StartBursts(double now);

    /// Counts a burst that has gone out, and schedules the arrival of its last byte.
    void EndBurst(const Burst& burst, double now);

    /// Has the receiver get the bytes of a stream up to that offset, at that time or later.
    void Announce(FlowStream& stream, uint64_t offset, bool isLast, double time);

    /// Joins or leaves the links, and tells the pipes whose rates change.
    void SetActive(bool isActive, double now);

    /// Brings m_served up to that time.
    void Advance(double now);

    /// Makes sure that Update() is called when the next burst ends, or the window opens.
    void SetTimer(double now);

    std::shared_ptr<FlowLinks>
        m_network;       //!< Finds the paths, and shares their links among the pipes
    NodeId m_from;       //!< The node that sends
    NodeId m_to;         //!< The node that receives
    Kind m_kind;         //!< Whether it carries queries, answers or pushes
    Receiver m_receiver; //!< Is called with each part that reaches the far end
    std::shared_ptr<const FlowPath> m_path; //!< The path of the data; null while there is no route
    std::shared_ptr<const FlowPath> m_back; //!< The path of the acknowledgements
    double m_roundTrip = 0;                 //!< Seconds for a segment and its acknowledgement
    uint64_t m_windowLimit = 0;             //!< The most that the window grows to on this path
    FlowWindow m_window;                    //!< Limits the bytes under way
    const FlowStream* m_turn = nullptr;     //!< The stream that has the turn to send
    std::list<StreamPtr> m_inLine;          //!< The streams that wait for their turn
    std::deque<StreamPtr> m_waiting;        //!< Streams that wait for the window
    std::vector<Burst> m_bursts;            //!< The bursts that are being sent, as a heap
    double m_rate = 0;                      //!< Bytes a second on the wire, since m_updated
    /// The bytes on the wire that a burst would have sent if it had been active throughout
    double m_served = 0;
    double m_updated = 0;      //!< The time in seconds for which m_served holds
    double m_alarm = INFINITY; //!< When the timer expires
    EventId m_timer;           //!< Calls Update(), perhaps too early
    bool m_isActive = false;   //!< Whether it is on the links
    bool m_isBlocked = false;  //!< Whether streams wait for an acknowledgement
    bool m_isMute = false;     //!< Whether it has fallen silent
};

} // namespace ns3::coopcache

#endif // COOP_FLOW_PIPE_H
