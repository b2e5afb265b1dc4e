// SPDX-License-Identifier: GPL-2.0-only

#include "neighbour-discovery.h"

#include "model/network/topology/ip-versions.h"

#include "ns3/inet-socket-address.h"
#include "ns3/ipv4-packet-info-tag.h"
#include "ns3/udp-socket-factory.h"

namespace ns3::coopcache
{

namespace
{

constexpr uint32_t BEACON_BYTES = 8;

/// Nobody acknowledges a broadcast, so each router sends more than one.
constexpr size_t BEACONS_PER_ROUND = 2;

} // namespace

NeighbourDiscovery::NeighbourDiscovery(const std::vector<Ptr<Node>>& routers)
{
    while (m_sockets.size() < routers.size())
    {
        const Ptr<Socket> socket =
            Socket::CreateSocket(routers[m_sockets.size()], UdpSocketFactory::GetTypeId());
        m_sockets.push_back(socket);
        if (socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), m_port)) != 0)
        {
            for (const Ptr<Socket>& opened : std::exchange(m_sockets, {}))
            {
                opened->Close();
            }
            ++m_port;
        }
    }
    for (const Ptr<Socket>& socket : m_sockets)
    {
        socket->SetAllowBroadcast(true);
        socket->SetRecvPktInfo(true);
        socket->SetRecvCallback(MakeCallback(&NeighbourDiscovery::Receive, this));
    }
}

NeighbourDiscovery::~NeighbourDiscovery()
{
    for (const Ptr<Socket>& socket : m_sockets)
    {
        socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
    }
}

void
NeighbourDiscovery::Discover(std::function<void(std::vector<HopEnds>)> onDone)
{
    m_onDone = std::move(onDone);
    m_beacons = 0;
    m_heard.clear();
    m_devices.clear();
    for (const Ptr<Socket>& socket : m_sockets)
    {
        for (const auto& [address, device, isUp] : ListAddresses<IpV4>(socket->GetNode()))
        {
            m_devices[address] = device;
        }
    }
    Proceed();
}

void
NeighbourDiscovery::Proceed()
{
    const size_t all = BEACONS_PER_ROUND * m_sockets.size();
    if (m_beacons == all)
    {
        std::vector<HopEnds> hops;
        for (const auto& [addresses, ends] : m_heard)
        {
            hops.push_back(ends);
        }
        std::exchange(m_onDone, nullptr)(hops);
        return;
    }
    const auto packet = Create<Packet>(BEACON_BYTES);
    SocketIpTtlTag oneHop; // AODV would flood a broadcast that may make more
    oneHop.SetTtl(1);
    packet->AddPacketTag(oneHop);
    sent(BEACON_BYTES);
    m_sockets[m_beacons++ % m_sockets.size()]->SendTo(
        packet,
        0,
        InetSocketAddress(Ipv4Address::GetBroadcast(), m_port));
    m_timer.Set(MilliSeconds(m_beacons == all ? 100 : 5));
}

void
NeighbourDiscovery::Receive(Ptr<Socket> socket)
{
    Address from;
    while (const Ptr<Packet> packet = socket->RecvFrom(from))
    {
        Ipv4PacketInfoTag arrival;
        packet->RemovePacketTag(arrival);
        const auto sender = m_devices.find(InetSocketAddress::ConvertFrom(from).GetIpv4());
        for (const auto& [address, device, isUp] : ListAddresses<IpV4>(socket->GetNode()))
        {
            if (sender != m_devices.end() && device->GetIfIndex() == arrival.GetRecvIf())
            {
                m_heard[{address, sender->first}] = {device, sender->second};
                m_heard[{sender->first, address}] = {sender->second, device};
            }
        }
    }
}

} // namespace ns3::coopcache
