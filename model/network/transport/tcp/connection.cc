// SPDX-License-Identifier: GPL-2.0-only

#include "connection.h"

#include "wan-socket.h"

#include "ns3/simulator.h"
#include "ns3/tcp-socket-base.h"
#include "ns3/tcp-tx-buffer.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

namespace
{

/// Throws away what a closed connection still receives, so that its peer can finish.
void
Drain(Ptr<Socket> socket)
{
    for (Ptr<Packet> packet = socket->Recv(); packet && packet->GetSize() > 0;)
    {
        packet = socket->Recv();
    }
}

} // namespace

Connection::Connection(Ptr<Socket> socket, Handlers handlers)
    : m_socket(socket),
      m_handlers(std::move(handlers))
{
    // With less than whole segments to send, TCP waits for an ACK each time.
    UintegerValue segment;
    m_socket->GetAttribute("SegmentSize", segment);
    m_backlog = 2 * std::max<int32_t>(WireFormat::MAX_BODY, segment.Get());

    const auto lost = MakeCallback(&Connection::OnLost, this);
    m_socket->SetConnectCallback(MakeNullCallback<void, Ptr<Socket>>(), lost);
    m_socket->SetCloseCallbacks(lost, lost);
    m_socket->SetRecvCallback(MakeCallback(&Connection::OnReadable, this));
    m_socket->SetSendCallback(MakeCallback(&Connection::OnWritable, this));
    m_socket->TraceConnectWithoutContext("HighestSequence",
                                         MakeCallback(&Connection::OnTransmitted, this));
    m_socket->TraceConnectWithoutContext("RTT", MakeCallback(&Connection::OnRoundTrip, this));
}

Connection::~Connection()
{
    Detach();
}

void
Connection::Detach()
{
    if (!m_socket)
    {
        return;
    }
    const auto none = MakeNullCallback<void, Ptr<Socket>>();
    m_socket->SetConnectCallback(none, none);
    m_socket->SetCloseCallbacks(none, none);
    m_socket->SetRecvCallback(MakeCallback(&Drain));
    m_socket->SetSendCallback(MakeNullCallback<void, Ptr<Socket>, uint32_t>());
    m_socket->TraceDisconnectWithoutContext("HighestSequence",
                                            MakeCallback(&Connection::OnTransmitted, this));
    m_socket->TraceDisconnectWithoutContext("RTT", MakeCallback(&Connection::OnRoundTrip, this));
    m_socket = nullptr;
}

void
Connection::Close()
{
    if (m_socket)
    {
        // Later, because the socket may be calling us in the middle of a change of state.
        Simulator::ScheduleNow(&CloseWanSocket, m_socket);
        Detach();
    }
}

void
Connection::Send(uint32_t stream, const std::optional<Query>& query, const AnswerPart& part)
{
    FrameHeader header;
    header.stream = stream;
    header.query = query;
    header.part = part;
    auto packet = query && !query->data.empty()
                      ? Create<Packet>(reinterpret_cast<const uint8_t*>(query->data.data()),
                                       query->data.size())
                      : Create<Packet>(header.GetBodySize());
    packet->AddHeader(header);
    m_written += static_cast<int32_t>(packet->GetSize());
    m_outbox.push_back(packet);
    Flush();
}

void
Connection::Flush()
{
    while (m_socket && !m_outbox.empty() && m_socket->GetTxAvailable() > 0)
    {
        const Ptr<Packet> packet = m_outbox.front();
        const uint32_t space = m_socket->GetTxAvailable();
        const bool fits = packet->GetSize() <= space;
        if (m_socket->Send(fits ? packet : packet->CreateFragment(0, space)) < 0)
        {
            return;
        }
        if (fits)
        {
            m_outbox.pop_front();
        }
        else
        {
            packet->RemoveAtStart(space);
        }
    }
}

uint32_t
Connection::GetUnacknowledged() const
{
    return m_socket ? DynamicCast<TcpSocketBase>(m_socket)->GetTxBuffer()->Size() : 0;
}

void
Connection::AllowForQueueing(Time wait)
{
    if (m_socket)
    {
        coopcache::AllowForQueueing(m_socket, wait);
    }
}

void
Connection::Parse(Ptr<Packet> packet)
{
    while (m_socket && packet->GetSize() > 0)
    {
        if (m_headBytes == 0)
        {
            packet->CopyData(m_head.data(), 1);
        }
        if (const uint32_t size = FrameHeader::GetSize(m_head[0]); m_headBytes < size)
        {
            const uint32_t taken =
                packet->CopyData(m_head.data() + m_headBytes, size - m_headBytes);
            packet->RemoveAtStart(taken);
            if ((m_headBytes += taken) < size)
            {
                return;
            }
            Buffer buffer;
            buffer.AddAtStart(size);
            buffer.Begin().Write(m_head.data(), size);
            m_frame.Deserialize(buffer.Begin());
            m_bodyLeft = m_frame.GetBodySize();
        }
        const uint32_t taken = std::min<uint64_t>(m_bodyLeft, packet->GetSize());
        if (std::string* data = m_frame.query ? &m_frame.query->data : nullptr;
            data && !data->empty())
        {
            packet->CopyData(reinterpret_cast<uint8_t*>(data->data() + data->size() - m_bodyLeft),
                             taken);
        }
        packet->RemoveAtStart(taken);
        if ((m_bodyLeft -= taken) == 0)
        {
            m_headBytes = 0;
            m_handlers.frame(m_frame);
        }
    }
}

void
Connection::OnReadable(Ptr<Socket> socket)
{
    const auto self = shared_from_this();
    m_lastHeard = Simulator::Now();
    for (Ptr<Packet> packet = socket->Recv(); packet && packet->GetSize() > 0;
         packet = socket->Recv())
    {
        Parse(packet);
    }
}

void
Connection::OnWritable(Ptr<Socket> /* socket */, uint32_t /* space */)
{
    const auto self = shared_from_this();
    Flush();
    if (m_handlers.writable)
    {
        m_handlers.writable();
    }
}

void
Connection::OnLost(Ptr<Socket> /* socket */)
{
    const auto self = shared_from_this();
    Close();
    m_handlers.lost();
}

void
Connection::OnTransmitted(SequenceNumber32 /* before */, SequenceNumber32 now)
{
    m_transmitted = now;
}

void
Connection::OnRoundTrip(Time /* before */, Time now)
{
    m_leastRoundTrip = m_leastRoundTrip.IsZero() ? now : std::min(m_leastRoundTrip, now);
}

} // namespace ns3::coopcache
