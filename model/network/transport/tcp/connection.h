// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONNECTION_H
#define COOP_CONNECTION_H

#include "frame-header.h"
#include "model/network/transport/transport.h"

#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/sequence-number.h"
#include "ns3/socket.h"

#include <array>
#include <deque>
#include <memory>

namespace ns3::coopcache
{

/// Frames over a TCP socket. The bodies of objects are zeros that take no memory, and are only
/// counted on arrival.
class Connection : public ClientConnection, public std::enable_shared_from_this<Connection>
{
  public:
    /// What the owner is told. A handler may close and drop the connection.
    struct Handlers
    {
        std::function<void(const FrameHeader&)> frame; //!< A frame has wholly arrived
        std::function<void()> writable;                //!< The backlog may have shrunk; optional
        std::function<void()> lost;                    //!< The peer has closed, refused or vanished
    };

    /// Takes over a socket that is connected, or about to connect. Make it with std::make_shared.
    Connection(Ptr<Socket> socket, Handlers handlers);

    /// Lets go of the socket without closing it, which is safe after the simulation too.
    ~Connection() override;

    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    /// Sends the frame of a query, or else of a part, with its body, now or when there is space.
    void Send(uint32_t stream, const std::optional<Query>& query, const AnswerPart& part = {});

    void Ask(uint32_t stream, const Query& query) override
    {
        Send(stream, query);
    }

    /// \return whether enough waits for the wire. More would only delay what is sent next.
    bool HasBacklog() const
    {
        return m_written - m_transmitted >= m_backlog;
    }

    /// \return the bytes that were given to Send() and are not yet acknowledged
    uint32_t GetUnacknowledged() const;

    Time GetLastHeard() const override
    {
        return m_lastHeard;
    }

    Time GetLeastRoundTrip() const override
    {
        return m_leastRoundTrip;
    }

    /// Has TCP wait that much longer before it takes a segment for lost.
    void AllowForQueueing(Time wait);

    void Close() override;

  private:
    /// Disconnects the socket's callbacks from this connection.
    void Detach();

    /// Moves what fits from the outbox to the socket.
    void Flush();

    /// Splits the bytes that have arrived into frames.
    void Parse(Ptr<Packet> packet);

    /// \name Calls from the socket
    /// @{
    void OnReadable(Ptr<Socket> socket);
    void OnWritable(Ptr<Socket> socket, uint32_t space);
    void OnLost(Ptr<Socket> socket);
    void OnTransmitted(SequenceNumber32 before, SequenceNumber32 now);
    void OnRoundTrip(Time before, Time now);
    /// @}

    Ptr<Socket> m_socket;             //!< The TCP socket; null once it is closed
    Handlers m_handlers;              //!< Tell the owner what happens on the connection
    std::deque<Ptr<Packet>> m_outbox; //!< The data that does not yet fit into the socket's buffer
    SequenceNumber32 m_written{1};    //!< The sequence number after the last byte given to Send()
    /// The sequence number after the last byte that TCP has sent; the SYN is 0
    SequenceNumber32 m_transmitted{1};
    int32_t m_backlog = 0; //!< The number of unsent bytes from which HasBacklog() is true
    std::array<uint8_t, FrameHeader::LONGEST> m_head{}; //!< The arriving header
    uint32_t m_headBytes = 0; //!< The bytes of the header that have arrived
    FrameHeader m_frame;      //!< The arriving frame, once its header is here
    uint64_t m_bodyLeft = 0;  //!< The bytes of the frame's body that have yet to arrive
    Time m_lastHeard;         //!< When bytes last arrived
    Time m_leastRoundTrip;    //!< The least of TCP's estimates of the round trip
};

} // namespace ns3::coopcache

#endif // COOP_CONNECTION_H
