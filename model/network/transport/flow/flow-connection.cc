// SPDX-License-Identifier: GPL-2.0-only

#include "flow-connection.h"

#include "model/network/support/events.h"

namespace ns3::coopcache
{

FlowConnection::FlowConnection(std::shared_ptr<FlowLinks> network,
                               NodeId client,
                               std::shared_ptr<FlowServer> server,
                               bool isForPushes,
                               Handlers handlers)
    : m_network(std::move(network)),
      m_client(client),
      m_server(std::move(server)),
      m_isForPushes(isForPushes),
      m_handlers(std::move(handlers)),
      m_isMute(m_server->isSilent)
{
}

template <typename Action>
void
FlowConnection::CallAt(double time, Action action)
{
    ScheduleCall(std::max(ToTime(time) - Simulator::Now(), Time()),
                 [connection = weak_from_this(), action = std::move(action)] {
                     if (const auto self = connection.lock(); self && !self->m_isClosed)
                     {
                         action(*self);
                     }
                 });
}

bool
FlowConnection::FindPath()
{
    if (!m_path && (m_path = m_network->FindPath(m_client, m_server->node)) && !m_opened)
    {
        m_opened = GetSecondsNow() + 2 * m_path->GetPacketTime(WireFormat::PACKET_HEADERS);
    }
    return m_path != nullptr;
}

void
FlowConnection::Ask(uint32_t stream, const Query& query)
{
    const WireFormat& wire = m_network->GetWire();
    if (FindPath() && m_unsent.empty() && m_piped.empty() &&
        query.GetBodyBytes() + WireFormat::FRAME_HEADER <= wire.segmentSize)
    {
        const double bytes = wire.GetFramedBytes(query.GetBodyBytes());
        m_path->Count(bytes);
        m_lastArrival =
            std::max(m_lastArrival,
                     std::max(GetSecondsNow(), *m_opened) + m_path->GetPacketTime(bytes));
        CallAt(m_lastArrival, [stream, query](FlowConnection& self) { self.Serve(stream, query); });
        return;
    }
    m_unsent.emplace_back(stream, query);
    if (m_path && m_unsent.size() == 1)
    {
        CallAt(*m_opened, [](FlowConnection& self) { self.SendQueries(); });
    }
}

void
FlowConnection::SendQueries()
{
    if (!m_bodies)
    {
        // A query that the pipe has brought is served in an event of its own, like a short one.
        const auto receive = [this](uint32_t /* stream */, const AnswerPart& /* part */) {
            CallAt(m_lastArrival, [query = std::move(m_piped.front())](FlowConnection& self) {
                self.Serve(query.first, query.second);
            });
            m_piped.pop_front();
        };
        m_bodies = std::make_shared<FlowPipe>(m_network,
                                              m_client,
                                              m_server->node,
                                              FlowPipe::QUERIES,
                                              receive);
    }
    while (!m_unsent.empty())
    {
        m_piped.splice(m_piped.end(), m_unsent, m_unsent.begin());
        m_bodies->Send(std::make_shared<FlowStream>(), {m_piped.back().second.GetBodyBytes()});
    }
}

void
FlowConnection::Serve(uint32_t stream, const Query& query)
{
    if (!m_server->service)
    {
        HangUp();
    }
    if (m_isMute)
    {
        return;
    }
    if (!m_answers)
    {
        m_answers = std::make_shared<FlowPipe>(
            m_network,
            m_server->node,
            m_client,
            m_isForPushes ? FlowPipe::PUSHES : FlowPipe::ANSWERS,
            [this](uint32_t id, const AnswerPart& part) { Receive(id, part); });
    }
    const auto answer =
        std::make_shared<FlowStream>(FlowStream{stream, GetSecondsNow(), query.amount});
    m_server->service(query, [pipe = std::weak_ptr(m_answers), answer](const AnswerPart& part) {
        if (const auto open = pipe.lock())
        {
            open->Send(answer, part);
        }
    });
}

void
FlowConnection::Receive(uint32_t stream, const AnswerPart& part)
{
    const auto self = shared_from_this();
    m_lastHeard =
        std::max({m_lastHeard, Simulator::Now(), part.last ? Time() : ToTime(part.flowsUntil)});
    m_handlers.part(stream, part);
}

Time
FlowConnection::GetLastHeard() const
{
    return m_answers && m_answers->IsFlowing() ? Simulator::Now()
                                               : std::min(m_lastHeard, Simulator::Now());
}

void
FlowConnection::Mute()
{
    m_isMute = true;
    if (m_answers)
    {
        m_answers->Mute();
    }
}

void
FlowConnection::HangUp()
{
    Mute();
    m_isHungUp = true;
    if (FindPath())
    {
        CallAt(GetSecondsNow() + m_path->GetPacketTime(WireFormat::PACKET_HEADERS),
               [](FlowConnection& self) {
                   self.Close();
                   self.m_handlers.lost();
               });
    }
}

void
FlowConnection::Close()
{
    m_isClosed = true;
    for (const auto& pipe : {std::exchange(m_answers, nullptr), std::exchange(m_bodies, nullptr)})
    {
        if (pipe)
        {
            pipe->Mute();
        }
    }
}

void
FlowConnection::Suspend()
{
    m_path = nullptr;
    for (FlowPipe* pipe : {m_answers.get(), m_bodies.get()})
    {
        if (pipe)
        {
            pipe->Suspend();
        }
    }
}

void
FlowConnection::Resume()
{
    for (FlowPipe* pipe : {m_answers.get(), m_bodies.get()})
    {
        if (pipe)
        {
            pipe->Resume();
        }
    }
    if (m_isHungUp)
    {
        HangUp();
    }
    else if (!m_unsent.empty() && FindPath())
    {
        CallAt(*m_opened, [](FlowConnection& self) { self.SendQueries(); });
    }
}

} // namespace ns3::coopcache
