// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-listener.h"

#include "model/network/topology/ip-versions.h"
#include "wan-socket.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/simulator.h"

namespace ns3::coopcache
{

TcpListener::TcpListener(NetworkView& network,
                         ServerId server,
                         Transport::Options options,
                         Service service,
                         bool usesTimestamps)
    : m_network(network),
      m_node(server.node),
      m_paces(options.paces),
      m_usesTimestamps(usesTimestamps),
      m_service(std::move(service))
{
    const Ptr<Node> node = network.GetNodes()[m_node];
    NS_ABORT_MSG_UNLESS(node->GetObject<Ipv4>() || node->GetObject<Ipv6>(),
                        "coop-cache: node "
                            << node->GetId()
                            << " has no internet stack; install one with InternetStackHelper");
    for (int offset = 0; offset < (server.role == ServerId::AGENT ? 1 : 2); ++offset)
    {
        const uint16_t port = options.port + offset;
        if (node->GetObject<Ipv4>())
        {
            Listen(InetSocketAddress(Ipv4Address::GetAny(), port), port, offset > 0);
        }
        if (node->GetObject<Ipv6>())
        {
            Listen(Inet6SocketAddress(Ipv6Address::GetAny(), port), port, offset > 0);
        }
    }
}

void
TcpListener::Listen(const Address& address, uint16_t port, bool isForPushes)
{
    const Ptr<Node> node = m_network.GetNodes()[m_node];
    const bool isIpv6 = Inet6SocketAddress::IsMatchingType(address);
    const Ptr<Socket> socket =
        m_sockets.emplace_back(CreateWanSocket(node, isForPushes, isIpv6, m_usesTimestamps));
    const bool isBound = socket->Bind(address) == 0;
    // On a node without an IPv6 address, another application may have that version's port.
    NS_ABORT_MSG_UNLESS(isBound || (isIpv6 && ListAddresses<IpV6>(node).empty()),
                        "coop-cache: port "
                            << port << " of node " << node->GetId()
                            << " is in use; if a cache or an origin needs it, change that server's "
                               "attribute Port (a server also takes the next higher port)");
    socket->Listen();
    socket->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                              MakeBoundCallback(&TcpListener::OnAccept, this, isForPushes));
}

TcpListener::~TcpListener()
{
    for (const Ptr<Socket>& socket : m_sockets)
    {
        socket->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                  MakeNullCallback<void, Ptr<Socket>, const Address&>());
    }
}

void
TcpListener::SetSilent(bool isSilent)
{
    m_isSilent = isSilent;
    for (auto& sessions : m_sessions)
    {
        for (const auto& session : isSilent ? sessions : std::exchange(sessions, {}))
        {
            if (isSilent)
            {
                session->Mute();
            }
            else
            {
                session->Close();
            }
        }
    }
}

void
TcpListener::Close()
{
    for (const Ptr<Socket>& socket : m_sockets)
    {
        socket->Close();
    }
    m_service = nullptr;
    SetSilent(false);
}

void
TcpListener::OnAccept(TcpListener* self, bool isForPushes, Ptr<Socket> socket, const Address& from)
{
    // A handshake that began before Close() can still end after it.
    if (!self->m_service)
    {
        Simulator::ScheduleNow(&CloseWanSocket, socket);
        return;
    }
    const bool isIpv6 = Inet6SocketAddress::IsMatchingType(from);
    SetTrafficClass(socket, isForPushes, isIpv6);
    PathGauge gauge;
    if (const NodeId peer = self->m_network.FindNode(
            isIpv6 ? Address(Inet6SocketAddress::ConvertFrom(from).GetIpv6())
                   : Address(InetSocketAddress::ConvertFrom(from).GetIpv4()));
        self->m_paces && !isForPushes && peer != NO_NODE)
    {
        gauge = [self, peer] { return self->m_network.GetPathLimits(self->m_node, peer); };
    }
    auto& sessions = self->m_sessions[isForPushes];
    const auto session = sessions.insert(sessions.end(), std::make_shared<TcpSession>());
    (*session)->Open(socket, self->m_service, gauge, [&sessions, session] {
        sessions.erase(session);
    });
    if (self->m_isSilent)
    {
        (*session)->Mute();
    }
}

} // namespace ns3::coopcache
