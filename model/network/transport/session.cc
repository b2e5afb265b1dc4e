// SPDX-License-Identifier: GPL-2.0-only

#include "session.h"

#include "model/network/events.h"

namespace ns3::coopcache
{

void
Session::Open(Ptr<Socket> socket,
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
Session::Mute()
{
    m_isMute = true;
}

void
Session::Close()
{
    Mute();
    m_connection->Close();
}

void
Session::Answer(const FrameHeader& frame, const Service& service)
{
    if (!frame.GetQuery() || m_isMute)
    {
        return;
    }
    m_pacer.Refresh(*m_connection);
    const auto stream = std::make_shared<Stream>(Stream{frame.GetStream(), Simulator::Now()});
    service(*frame.GetQuery(), [session = weak_from_this(), stream](const Part& part) {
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
Session::GetNextBody(const Stream& stream)
{
    return std::min<uint64_t>(stream.unsent.bytes,
                              stream.unsent.pace ? stream.unsent.pace->frameBody
                                                 : FrameHeader::MAX_BODY);
}

void
Session::Wait(const StreamPtr& stream)
{
    stream->isWaiting = true;
    if (const std::shared_ptr<Pace>& pace = stream->unsent.pace)
    {
        const double share = 1 - 1.0 * (stream->unsent.bytes - GetNextBody(*stream)) / pace->bytes;
        if (const Time wait = stream->start + ToTime(share * pace->seconds) - Simulator::Now();
            wait.IsStrictlyPositive())
        {
            Simulator::Schedule(wait, &Session::Resume, weak_from_this(), stream);
            return;
        }
    }
    m_turns.push_back(stream);
}

void
Session::Resume(std::weak_ptr<Session> session, StreamPtr stream)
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
Session::IsWindowFull(const Pace& pace) const
{
    return m_connection->GetUnacknowledged() >
           std::clamp(m_pushRate, 0.0, pace.topRate) * pace.roundTrip + pace.frameBody;
}

void
Session::Pause(Time wait)
{
    m_isPaused = true;
    Simulator::Schedule(wait, &Session::Resume, weak_from_this(), StreamPtr());
}

void
Session::TakeTurns()
{
    while (!m_isMute && !m_isPaused && !m_turns.empty() && !m_connection->HasBacklog())
    {
        const StreamPtr stream = m_turns.front();
        if (const auto pace = stream->unsent.pace; pace && pace->isCancelled)
        {
            stream->unsent = Part::Fail(Outcome::STOPPED);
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
        Part part = stream->unsent;
        part.bytes = GetNextBody(*stream);
        stream->unsent.bytes -= part.bytes;
        part.last = part.last && stream->unsent.bytes == 0;
        m_connection->Send(FrameHeader(stream->id, part));
        m_pacer.NoteSent(part.bytes);
        stream->isWaiting = stream->isBooked = false;
        if (stream->unsent.bytes > 0)
        {
            Wait(stream);
        }
        else
        {
            m_pushRate -= stream->rate;
        }
    }
}

} // namespace ns3::coopcache
