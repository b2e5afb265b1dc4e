// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/network/transport/tcp/lean-socket.h"
#include "test/network/own-networks.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/ipv4.h"
#include "ns3/pointer.h"
#include "ns3/tcp-socket-factory.h"

namespace ns3::coopcache
{

namespace
{

/// Whether TCP tells its congestion control that the window is full, as it does from ns-3.42 on.
template <typename State, typename = void>
constexpr bool TRACKS_FULL_WINDOW = false;

template <typename State>
constexpr bool TRACKS_FULL_WINDOW<State, std::void_t<decltype(State::m_isCwndLimited)>> = true;

/// The time and the bytes of each packet on a link.
using Packets = std::vector<std::pair<Time, std::vector<uint8_t>>>;

void
NotePacket(Packets* packets, Ptr<const Packet> packet)
{
    std::vector<uint8_t> bytes(packet->GetSize());
    packet->CopyData(bytes.data(), bytes.size());
    packets->emplace_back(Simulator::Now(), std::move(bytes));
}

/// Sends what the socket's buffer takes, in writes that do not end with a segment.
void
Write(uint32_t* unsent, Ptr<Socket> socket, uint32_t /* room */)
{
    while (const uint32_t bytes = std::min({*unsent, socket->GetTxAvailable(), 5000U}))
    {
        *unsent -= bytes;
        socket->Send(Create<Packet>(bytes));
    }
}

void
Drain(Ptr<Socket> socket)
{
    while (socket->Recv())
    {
    }
}

void
Accept(Ptr<Socket> socket, const Address& /* peer */)
{
    socket->SetRecvCallback(MakeCallback(Drain));
}

/// \return the packets of 400 kB over one link, which loses those with these numbers
Packets
Transfer(bool isLean, const std::list<uint32_t>& lost)
{
    const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 10, 2e7}});
    Packets packets;
    for (uint32_t node = 0; node < 2; ++node)
    {
        nodes.Get(node)->GetDevice(1)->TraceConnectWithoutContext(
            "PhyTxBegin",
            MakeBoundCallback(NotePacket, &packets));
    }
    const auto errors = CreateObject<ReceiveListErrorModel>();
    errors->SetList(lost);
    nodes.Get(1)->GetDevice(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));

    const auto open = [&](uint32_t node) {
        return isLean ? LeanSocket::Open(nodes.Get(node))
                      : Socket::CreateSocket(nodes.Get(node), TcpSocketFactory::GetTypeId());
    };
    const InetSocketAddress address(nodes.Get(1)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(),
                                    9);
    const Ptr<Socket> receiver = open(1);
    receiver->Bind(address);
    receiver->Listen();
    receiver->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                MakeCallback(Accept));
    uint32_t unsent = 400'000;
    const Ptr<Socket> sender = open(0);
    sender->SetSendCallback(MakeBoundCallback(Write, &unsent));
    Simulator::Schedule(Seconds(1), &Socket::Connect, sender, Address(address));
    Simulator::Stop(Seconds(30));
    Simulator::Run();
    Simulator::Destroy();
    COOP_EQUAL(unsent, 0U);
    return packets;
}

COOP_TEST("lean-socket", SendsTheSamePacketsAtTheSameTimesAsNs3sSocket)
{
    for (const auto& [name, value] : {std::pair("TcpL4Protocol::SocketType", "ns3::TcpNewReno"),
                                      std::pair("TcpL4Protocol::SocketType", "ns3::TcpCubic"),
                                      std::pair("TcpSocket::TcpNoDelay", "false"),
                                      std::pair("TcpSocket::RcvBufSize", "9000"),
                                      std::pair("TcpSocketBase::Sack", "false"),
                                      std::pair("TcpSocketState::EnablePacing", "true")})
    {
        Config::Reset();
        Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
        // These two settings bring out the fault of ns-3.42 that LeanSocket mends. NewReno does not
        // ask whether the window is full, so the two sockets can be compared under it.
        if (TRACKS_FULL_WINDOW<TcpSocketState> &&
            (test::Contains(name, "Sack") || test::Contains(name, "Pacing")))
        {
            Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
        }
        Config::SetDefault(Concat("ns3::", name), StringValue(value));
        for (const std::list<uint32_t>& lost :
             {std::list<uint32_t>(), {60}, {5, 100, 101, 102, 140, 277}})
        {
            test::SetContext(Concat(name, '=', value, " with ", lost.size(), " losses"));
            // ns-3.37's own socket crashes when it repairs a loss with the receiver's window full.
            COOP_CHECK((test::Contains(name, "RcvBufSize") && !lost.empty()) ||
                       Transfer(true, lost) == Transfer(false, lost));
        }
    }
}

} // namespace

} // namespace ns3::coopcache
