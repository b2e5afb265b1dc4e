// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TCP_SESSION_H
#define COOP_TCP_SESSION_H

#include "answer-pacer.h"

#include <deque>

namespace ns3::coopcache
{

/// The answers under way on one connection of a TcpListener. Make it with std::make_shared.
class TcpSession : public std::enable_shared_from_this<TcpSession>
{
  public:
    /// Takes over a connected socket. `lost` is called if the peer goes. With a gauge, answers keep
    /// to the rate of their path.
    void Open(Ptr<Socket> socket,
              const Service& service,
              PathGauge gauge,
              const std::function<void()>& lost);

    /// Sends nothing more, and ignores queries, but keeps the connection.
    void Mute()
    {
        m_isMute = true;
    }

    /// Closes the connection.
    void Close();

  private:
    /// One answer.
    struct Stream
    {
        uint32_t id = 0;             //!< The stream number of the query
        Time start;                  //!< When the query arrived
        AnswerPart unsent{0, false}; //!< All that the service has given and that has not gone out
        bool isWaiting = false; //!< Whether it waits for its turn, or for its next frame to be due
        double rate = 0;        //!< For a push, its rate in bytes a second
        bool isBooked = false;  //!< Whether the next frame of a push has been allowed
    };

    /// An answer that the service may hold on to.
    using StreamPtr = std::shared_ptr<Stream>;

    /// Hands a query to the service.
    void Answer(const FrameHeader& frame, const Service& service);

    /// \return the body of the stream's next frame
    static uint64_t GetNextBody(const Stream& stream);

    /// Queues the stream; a push once its next frame is due.
    void Wait(const StreamPtr& stream);

    /// Queues a push, or without one ends a pause, unless the session has ended.
    static void Resume(std::weak_ptr<TcpSession> session, StreamPtr stream);

    /**
     * \return whether the pushes have all that their rates need under way. More would pile up where
     * clients take a link, and exceed the limits when it is free again.
     */
    bool IsWindowFull(const PushPace& pace) const;

    /// Sends nothing for that long.
    void Pause(Time wait);

    /// Sends a frame of each stream in turn, while TCP can use them.
    void TakeTurns();

    std::shared_ptr<Connection> m_connection; //!< The connection to the client or cache that asks
    std::deque<StreamPtr> m_turns;            //!< Streams with a frame to send
    AnswerPacer m_pacer;                      //!< Holds back frames that the path cannot carry yet
    double m_pushRate = 0;   //!< The total rate of the pushes under way, in bytes a second
    bool m_isPaused = false; //!< Whether sending waits until the next frame is allowed
    bool m_isMute = false;   //!< Whether it has fallen silent
};

} // namespace ns3::coopcache

#endif // COOP_TCP_SESSION_H
