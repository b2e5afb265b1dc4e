// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-session.h"

#include "model/network/support/events.h"

namespace ns3::coopcache
{

void
TcpSession::Open(Ptr<Socket> socket,
                 const Service& service,
                 PathGauge gauge,
                 const std::function<void()>& lost)
{
    m_pacer = AnswerPacer(std::move(gauge));
    m_connection = std::make_shared<Connection>(
        socket,
        Connection::Handlers{[this, service](const FrameHeader& frame) { Answer(frame, service); },
                             [this] { TakeTurns(); },
                             lost});
}

void
TcpSession::Close()
{
    Mute();
    m_connection->Close();
}

void
TcpSession::Answer(const FrameHeader& frame, const Service& service)
{
    if (!frame.query || m_isMute)
    {
        return;
    }
    m_pacer.Refresh(*m_connection);
    const auto stream = std::make_shared<Stream>(Stream{frame.stream, Simulator::Now()});
    service(*frame.query, [session = weak_from_this(), stream](const AnswerPart& part) {
        const uint64_t bytes =
            part.outcome == Outcome::COMPLETED ? stream->unsent.bytes + part.bytes : 0;
        stream->unsent = part;
        stream->unsent.bytes = bytes;
        if (const auto self = session.lock(); self && !stream->isWaiting)
        {
            stream->rate = part.pace ? part.pace->bytes / part.pace->seconds : 0;
            self->m_pushRate += stream->rate;
            self->Wait(stream);
            self->TakeTurns();
        }
    });
}

uint64_t
TcpSession::GetNextBody(const Stream& stream)
{
    return std::min<uint64_t>(stream.unsent.bytes,
                              stream.unsent.pace ? stream.unsent.pace->frameBody
                                                 : WireFormat::MAX_BODY);
}

void
TcpSession::Wait(const StreamPtr& stream)
{
    stream->isWaiting = true;
    if (const std::shared_ptr<PushPace>& pace = stream->unsent.pace)
    {
        const double share = 1 - 1.0 * (stream->unsent.bytes - GetNextBody(*stream)) / pace->bytes;
        if (const Time wait = stream->start + ToTime(share * pace->seconds) - Simulator::Now();
            wait.IsStrictlyPositive())
        {
            Simulator::Schedule(wait, &TcpSession::Resume, weak_from_this(), stream);
            return;
        }
    }
    m_turns.push_back(stream);
}

void
TcpSession::Resume(std::weak_ptr<TcpSession> session, StreamPtr stream)
{
    if (const auto self = session.lock())
    {
        self->m_isPaused = self->m_isPaused && stream;
        if (stream)
        {
            self->m_turns.push_back(stream);
        }
        self->TakeTurns();
    }
}

bool
TcpSession::IsWindowFull(const PushPace& pace) const
{
    return m_connection->GetUnacknowledged() >
           std::clamp(m_pushRate, 0.0, pace.topRate) * pace.roundTrip + pace.frameBody;
}

void
TcpSession::Pause(Time wait)
{
    m_isPaused = true;
    Simulator::Schedule(wait, &TcpSession::Resume, weak_from_this(), StreamPtr());
}

void
TcpSession::TakeTurns()
{
    while (!m_isMute && !m_isPaused && !m_turns.empty() && !m_connection->HasBacklog())
    {
        const StreamPtr stream = m_turns.front();
        if (const auto pace = stream->unsent.pace; pace && pace->isCancelled)
        {
            stream->unsent = AnswerPart::Fail(Outcome::STOPPED);
        }
        else if (pace && !stream->isBooked && IsWindowFull(*pace))
        {
            return;
        }
        else if (const double wait =
                     pace && !stream->isBooked ? pace->book(GetNextBody(*stream)) : 0;
                 wait > 0)
        {
            stream->isBooked = true;
            Pause(ToTime(wait));
            return;
        }
        if (m_pacer.IsWindowFull(*m_connection))
        {
            return;
        }
        if (const Time wait = m_pacer.GetWait(); wait.IsStrictlyPositive())
        {
            Pause(wait);
            return;
        }
        m_turns.pop_front();
        AnswerPart part = stream->unsent;
        part.bytes = GetNextBody(*stream);
        stream->unsent.bytes -= part.bytes;
        part.last = part.last && stream->unsent.bytes == 0;
        m_connection->Send(stream->id, std::nullopt, part);
        m_pacer.NoteSent(part.bytes);
        stream->isWaiting = stream->isBooked = false;
        if (stream->unsent.bytes > 0)
        {
            m_pacer.Refresh(*m_connection); // a rate may change in the middle of an answer
            Wait(stream);
        }
        else
        {
            m_pushRate -= stream->rate;
        }
    }
}

} // namespace ns3::coopcache
