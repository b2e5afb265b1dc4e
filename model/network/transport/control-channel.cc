// SPDX-License-Identifier: GPL-2.0-only

#include "control-channel.h"

#include "model/network/support/events.h"

namespace ns3::coopcache
{

namespace
{

constexpr uint16_t PORT = 8082;
constexpr int MAX_SEND_ATTEMPTS = 8;

/// The receiver answers each chunk of a long message, so that the sender does not take it for
/// silent.
constexpr uint64_t CHUNK = 64 * 1024;

} // namespace

ControlChannel::ControlChannel(const std::unique_ptr<Transport>& transport,
                               NetworkView& network,
                               Ranks& ranks)
    : m_transport(transport),
      m_network(network),
      m_ranks(ranks),
      m_announce(
          ranks.MakeBroadcast<Delivery>([this](const Delivery& delivery) { Conclude(delivery); }))
{
}

void
ControlChannel::Send(ControlMessage message)
{
    const uint64_t id = ++m_lastId;
    const NodeId from = message.from;
    const NodeId to = message.to;
    Pending& pending = m_pending.emplace(id, Pending{std::move(message)}).first->second;
    if (from == to)
    {
        pending.retry = Simulator::ScheduleNow(&ControlChannel::Conclude, this, Delivery{id, true});
        return;
    }
    if (std::unique_ptr<Listener>& agent = m_agents[to]; !agent)
    {
        agent = m_transport->Listen({to, ServerId::AGENT},
                                    {PORT, false},
                                    [this](const Query& query, const Reply& reply) {
                                        reply({});
                                        m_announce({query.amount, true});
                                    });
    }
    m_ranks.Hurry();
    if (m_ranks.IsOwn(from))
    {
        Transmit(id);
    }
}

void
ControlChannel::Transmit(uint64_t id)
{
    const ControlMessage& message = m_pending.at(id).message;
    if (m_network.IsCutOff(message.from, message.to))
    {
        OnFailure(id, Outcome::NO_ROUTE);
        return;
    }
    const uint64_t bytes = message.bytes + message.content;
    const uint64_t chunks = std::max<uint64_t>((bytes + CHUNK - 1) / CHUNK, 1);
    if (message.kind != ControlMessage::DATA)
    {
        sent(message.bytes + 2 * chunks * WireFormat::FRAME_HEADER, message.content);
    }

    const ServerId agent{message.to, ServerId::AGENT};
    std::unique_ptr<Requester>& sender = m_senders[message.from];
    if (!sender)
    {
        sender = std::make_unique<Requester>(*m_transport, m_network, message.from, Seconds(10));
    }
    for (uint64_t chunk = 1; chunk < chunks; ++chunk)
    {
        sender->Send(
            agent,
            {Query::MESSAGE, 0, 0, CHUNK},
            [](const AnswerPart&) {},
            Time());
    }
    // The last chunk is longer than a frame, so that it takes the same connection as the others.
    const auto last = static_cast<uint32_t>(
        chunks == 1 ? bytes
                    : std::max<uint64_t>(bytes - (chunks - 1) * CHUNK, WireFormat::MAX_BODY + 1));
    const auto onAnswer = [this, id](const AnswerPart& part) {
        if (part.outcome != Outcome::COMPLETED && m_pending.count(id) > 0)
        {
            OnFailure(id, part.outcome);
        }
    };
    sender->Send(agent, {Query::MESSAGE, 0, id, last}, onAnswer, Time());
}

void
ControlChannel::OnFailure(uint64_t id, Outcome outcome)
{
    Pending& pending = m_pending.at(id);
    const bool isReliable = pending.message.kind == ControlMessage::RELIABLE;
    if (isReliable && outcome == Outcome::NO_ROUTE)
    {
        pending.awaitsRoute = true;
    }
    else if (isReliable && ++pending.attempts < MAX_SEND_ATTEMPTS)
    {
        pending.retry = Simulator::Schedule(Seconds(1), &ControlChannel::Transmit, this, id);
    }
    else
    {
        m_announce({id, false});
    }
}

void
ControlChannel::Conclude(Delivery delivery)
{
    if (const auto pending = m_pending.extract(delivery.id))
    {
        Abandon(pending.mapped().retry);
        const ControlMessage& message = pending.mapped().message;
        if (const auto& act = delivery.hasArrived ? message.onArrival : message.onLoss)
        {
            act();
        }
    }
}

void
ControlChannel::OnRoutesChanged()
{
    for (auto& [id, pending] : m_pending)
    {
        if (std::exchange(pending.awaitsRoute, false))
        {
            pending.retry = Simulator::ScheduleNow(&ControlChannel::Transmit, this, id);
        }
    }
}

void
ControlChannel::Clear()
{
    for (const auto& [id, pending] : std::exchange(m_pending, {}))
    {
        Abandon(pending.retry);
    }
    m_senders.clear();
    m_agents.clear();
}

} // namespace ns3::coopcache
