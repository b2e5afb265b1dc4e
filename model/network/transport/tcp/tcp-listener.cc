// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-listener.h"

#include "model/network/topology/yielding-queue.h"
#include "wan-socket.h"

#include "ns3/inet-socket-address.h"
#include "ns3/simulator.h"

namespace ns3::coopcache
{

TcpListener::TcpListener(NetworkView& network,
                         ServerId server,
                         Transport::Options options,
                         Service service)
    : m_network(network),
      m_node(server.node),
      m_paces(options.paces),
      m_service(std::move(service))
{
    const Ptr<Node> node = network.GetNodes()[m_node];
    while (m_sockets.size() < (server.role == ServerId::AGENT ? 1 : 2))
    {
        const bool isForPushes = !m_sockets.empty();
        const uint16_t port = options.port + isForPushes;
        const Ptr<Socket> socket = m_sockets.emplace_back(CreateWanSocket(node, isForPushes));
        NS_ABORT_MSG_IF(socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), port)) != 0,
                        "coop-cache: port " << port << " of node " << node->GetId()
                                            << " is in use");
        socket->Listen();
        socket->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                  MakeBoundCallback(&TcpListener::OnAccept, this, isForPushes));
    }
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
            isSilent ? session->Mute() : session->Close();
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
    socket->SetIpTos(isForPushes ? PUSH_TOS : 0);
    PathGauge gauge;
    if (const NodeId peer =
            self->m_network.FindNode(InetSocketAddress::ConvertFrom(from).GetIpv4());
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
