// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-requester.h"

#include "model/network/support/events.h"
#include "wan-socket.h"

#include "ns3/inet6-socket-address.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::coopcache
{

TcpRequester::TcpRequester(TcpTransport& transport, NetworkView& network, NodeId node, Time timeout)
    : m_transport(transport),
      m_network(network),
      m_node(node),
      m_timeout(timeout)
{
}

TcpRequester::~TcpRequester()
{
    for (auto& [key, channel] : m_channels)
    {
        Abandon(channel.watchdog);
    }
}

void
TcpRequester::Send(ServerId server, const Query& query, Reply reply, Time patience)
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
    channel->replies[channel->nextStream] = std::move(reply);
    channel->connection->Send(channel->nextStream++, query);
    if (channel->watchdog.IsExpired())
    {
        Watch(key);
    }
}

TcpRequester::Channel*
TcpRequester::Open(const Key& key)
{
    if (const auto open = m_channels.find(key); open != m_channels.end())
    {
        return &open->second;
    }
    const bool isForPushes = key.second == PUSH;
    const std::optional<Address> address = m_transport.GetAddress(m_node, key.first, isForPushes);
    if (!address)
    {
        return nullptr;
    }
    const bool isIpv6 = Inet6SocketAddress::IsMatchingType(*address);
    const Ptr<Socket> socket = CreateWanSocket(m_network.GetNodes()[m_node], isForPushes, isIpv6);
    if ((isIpv6 ? socket->Bind6() : socket->Bind()) != 0 || socket->Connect(*address) != 0)
    {
        socket->Close();
        return nullptr;
    }
    SetTrafficClass(socket, isForPushes, isIpv6);
    Channel& channel = m_channels[key];
    channel.connection = std::make_shared<Connection>(
        socket,
        Connection::Handlers{[this, key](const FrameHeader& frame) { OnFrame(key, frame); },
                             nullptr,
                             [this, key] { Fail(key, Outcome::CONNECTION_LOST); }});
    return &channel;
}

void
TcpRequester::OnFrame(const Key& key, const FrameHeader& frame)
{
    Channel& channel = m_channels.at(key);
    const auto due = channel.replies.find(frame.stream);
    if (due == channel.replies.end())
    {
        return;
    }
    m_strikes.erase(key.first);
    AnswerPart part = frame.part;
    part.roundTripNs += channel.roundTrip.GetNanoSeconds();
    const Reply reply = part.last ? std::move(channel.replies.extract(due).mapped()) : due->second;
    reply(part);
}

void
TcpRequester::Watch(Key key)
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
        channel.watchdog = Simulator::Schedule(left - allowed / 2, &TcpRequester::Watch, this, key);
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
        channel.watchdog = Simulator::Schedule(left, &TcpRequester::Watch, this, key);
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
                                               &TcpRequester::Watch,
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
TcpRequester::Fail(Key key, Outcome outcome)
{
    Channel channel = std::move(m_channels.extract(key).mapped());
    channel.watchdog.Cancel();
    channel.connection->Close();
    for (const auto& [stream, reply] : channel.replies)
    {
        reply(AnswerPart::Fail(outcome));
    }
}

void
TcpRequester::Close()
{
    while (!m_channels.empty())
    {
        Fail(m_channels.begin()->first, Outcome::STOPPED);
    }
}

} // namespace ns3::coopcache
