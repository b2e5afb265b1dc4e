// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TCP_REQUESTER_H
#define COOP_TCP_REQUESTER_H

#include "connection.h"
#include "tcp-transport.h"

#include "ns3/event-id.h"

#include <map>

namespace ns3::coopcache
{

/**
 * Asks servers over TCP. It keeps up to three connections to each server and reuses them:
 * one for objects of one frame, one for larger objects, and one for pushes. So a small object
 * shares neither buffer nor congestion window with a large one.
 */
class TcpRequester : public Requester
{
  public:
    /// See Transport::Open(). The transport and the view must outlive this.
    TcpRequester(TcpTransport& transport, NetworkView& network, NodeId node, Time timeout);

    /// Lets go of the sockets without closing them.
    ~TcpRequester() override;

    TcpRequester(const TcpRequester&) = delete;
    TcpRequester& operator=(const TcpRequester&) = delete;

    void Send(ServerId server, const Query& query, Reply reply, Time patience) override;
    void Close() override;

  private:
    /// What a connection is for.
    enum Lane
    {
        SMALL,
        LARGE,
        PUSH
    };

    /// Names a connection.
    using Key = std::pair<ServerId, Lane>;

    /// A connection, and the answers that are due on it.
    struct Channel
    {
        std::shared_ptr<Connection> connection; //!< To the server
        Time roundTrip;                         //!< Propagation there and back
        std::map<uint32_t, Reply> replies;      //!< By stream
        uint32_t nextStream = 0;                //!< For the next query
        Time patience;                          //!< The most that any of them came with
        Time busySince;                         //!< When an answer last became due while none was
        Time vouched; //!< When the server last answered on another connection that it still runs
        EventId watchdog; //!< Looks for silence
    };

    /// \return the channel, which is opened if need be; null if that fails
    Channel* Open(const Key& key);

    /// Passes a part to whoever asked for it.
    void OnFrame(const Key& key, const FrameHeader& frame);

    /// Fails the channel if it has been silent for too long, and else looks again when it could be.
    void Watch(Key key);

    /// Closes a channel, and fails the answers that are due on it.
    void Fail(Key key, Outcome outcome);

    TcpTransport& m_transport;         //!< Knows where the servers listen
    NetworkView& m_network;            //!< Has the delays to them
    NodeId m_node;                     //!< Where this runs
    Time m_timeout;                    //!< How long a server that owes an answer may be silent
    std::map<Key, Channel> m_channels; //!< The connections that are open
    std::map<ServerId, int> m_strikes; //!< Timeouts in a row; each doubles the next
};

} // namespace ns3::coopcache

#endif // COOP_TCP_REQUESTER_H
