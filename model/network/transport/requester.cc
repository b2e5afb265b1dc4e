// SPDX-License-Identifier: GPL-2.0-only

#include "requester.h"

#include "model/network/support/events.h"

#include "ns3/simulator.h"

#include <cmath>

namespace ns3::coopcache
{

Requester::Requester(Transport& transport, NetworkView& network, NodeId node, Time timeout)
    : m_transport(transport),
      m_network(network),
      m_node(node),
      m_timeout(timeout)
{
}

Requester::~Requester()
{
    for (auto& [key, channel] : m_channels)
    {
        Abandon(channel.watchdog);
    }
}

void
Requester::Send(ServerId server, const Query& query, Reply reply, Time patience)
{
    if (server.node == m_node)
    {
        m_transport.CallDirectly(server, query, std::move(reply));
        return;
    }
    const bool isSmall = (query.kind == Query::MESSAGE ? query.body + query.data.size()
                                                       : query.amount) <= WireFormat::MAX_BODY;
    const Key key{server, query.kind == Query::PUSH ? PUSH : isSmall ? SMALL : LARGE};
    const double delayMs = m_network.GetDelays()(m_node, server.node);
    Channel* channel = m_network.IsCutOff(m_node, server.node) ? nullptr : Open(key);
    if (!channel)
    {
        reply(AnswerPart::Fail(Outcome::NO_ROUTE));
        return;
    }
    if (channel->replies.empty())
    {
        channel->busySince = channel->vouched = Simulator::Now();
        channel->patience = Time();
    }
    channel->patience = std::max(channel->patience, patience);
    channel->roundTrip = NanoSeconds(std::isinf(delayMs) ? 0 : std::llround(2e6 * delayMs));
    channel->lacksRoute = std::isinf(delayMs);
    channel->replies[channel->nextStream] = std::make_shared<Reply>(std::move(reply));
    channel->connection->Ask(channel->nextStream++, query);
    if (channel->watchdog.IsExpired())
    {
        Watch(key);
    }
}

Requester::Channel*
Requester::Open(const Key& key)
{
    if (const auto open = m_channels.find(key); open != m_channels.end())
    {
        return &open->second;
    }
    auto connection = m_transport.Connect(
        m_node,
        key.first,
        key.second == PUSH,
        {[this, key](uint32_t stream, const AnswerPart& part) { OnPart(key, stream, part); },
         [this, key] { Fail(key, Outcome::CONNECTION_LOST); }});
    if (!connection)
    {
        return nullptr;
    }
    Channel& channel = m_channels[key];
    channel.connection = std::move(connection);
    return &channel;
}

void
Requester::OnPart(const Key& key, uint32_t stream, AnswerPart part)
{
    Channel& channel = m_channels.at(key);
    const auto due = channel.replies.find(stream);
    if (due == channel.replies.end())
    {
        return;
    }
    m_strikes.erase(key.first);
    // The query was sent without a known route, so the view lacks one that exists.
    if (std::exchange(channel.lacksRoute, false))
    {
        const Time measured = channel.connection->GetLeastRoundTrip();
        channel.roundTrip =
            measured.IsStrictlyPositive() ? measured : (Simulator::Now() - channel.busySince) / 2;
        m_network.NoteAnswer(m_node, key.first.node, channel.roundTrip);
    }
    part.roundTripNs += channel.roundTrip.GetNanoSeconds();
    // The reply may close the channel, so it must not be called in its place.
    const std::shared_ptr<Reply> reply =
        part.last ? std::move(channel.replies.extract(due).mapped()) : due->second;
    (*reply)(part);
}

void
Requester::Watch(Key key)
{
    Channel& channel = m_channels.at(key);
    if (channel.replies.empty())
    {
        return;
    }
    const Time heard = std::max(channel.busySince, channel.connection->GetLastHeard());
    const auto strikes = m_strikes.find(key.first);
    const Time timeout =
        m_timeout * (strikes == m_strikes.end() ? 1 : 1 << std::min(strikes->second, 4));
    const Time allowed = timeout + channel.patience + 4 * channel.roundTrip;
    const Time left = std::max(heard, channel.vouched) + allowed - Simulator::Now();
    // Other traffic may starve pushes for long, so their server is asked whether it still runs.
    if (key.second == PUSH && left > allowed / 2)
    {
        channel.watchdog = Simulator::Schedule(left - allowed / 2, &Requester::Watch, this, key);
        return;
    }
    if (key.second == PUSH && left.IsStrictlyPositive() &&
        Simulator::Now() - heard < Seconds(MAX_STARVATION_SECONDS))
    {
        const auto vouch = [this, key](const AnswerPart& part) {
            if (const auto open = m_channels.find(key);
                open != m_channels.end() && part.outcome == Outcome::NO_COPY)
            {
                open->second.vouched = Simulator::Now();
                open->second.watchdog.Cancel();
                Watch(key);
            }
        };
        channel.watchdog = Simulator::Schedule(left, &Requester::Watch, this, key);
        Send(key.first, {Query::MESSAGE}, vouch, left);
        return;
    }
    // A cache that has moved out of reach is given up early, because others can stand in for it.
    const Time glance = Seconds(1);
    const bool mayLeave = m_network.changesUnannounced && key.first.role == ServerId::CACHE;
    if (mayLeave && Simulator::Now() - heard >= glance &&
        std::isinf(m_network.GetDelays()(m_node, key.first.node)))
    {
        Fail(key, Outcome::NO_ROUTE);
    }
    else if (left.IsStrictlyPositive())
    {
        channel.watchdog = Simulator::Schedule(mayLeave ? std::min(left, glance) : left,
                                               &Requester::Watch,
                                               this,
                                               key);
    }
    else
    {
        ++m_strikes[key.first];
        Fail(key, Outcome::TIMEOUT);
    }
}

void
Requester::Fail(Key key, Outcome outcome)
{
    Channel channel = std::move(m_channels.extract(key).mapped());
    channel.watchdog.Cancel();
    if (outcome != Outcome::STOPPED)
    {
        m_network.NoteSilence(m_node, key.first.node);
    }
    channel.connection->Close();
    for (const auto& [stream, reply] : std::map(channel.replies.begin(), channel.replies.end()))
    {
        (*reply)(AnswerPart::Fail(outcome));
    }
}

void
Requester::Close()
{
    while (!m_channels.empty())
    {
        Fail(m_channels.begin()->first, Outcome::STOPPED);
    }
}

} // namespace ns3::coopcache
