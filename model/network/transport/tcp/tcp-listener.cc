// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-listener.h"

#include "wan-socket.h"

#include "ns3/inet-socket-address.h"
#include "ns3/simulator.h"

namespace ns3::coopcache
{

TcpListener::TcpListener(Ptr<Node> node,
                         uint16_t port,
                         bool isForPushes,
                         Service service,
                         GaugeMaker makeGauge)
    : m_listener(CreateWanSocket(node, isForPushes)),
      m_isForPushes(isForPushes),
      m_service(std::move(service)),
      m_makeGauge(std::move(makeGauge))
{
    NS_ABORT_MSG_IF(m_listener->Bind(InetSocketAddress(Ipv4Address::GetAny(), port)) != 0,
                    "coop-cache: port " << port << " of node " << node->GetId() << " is in use");
    m_listener->Listen();
    m_listener->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                  MakeCallback(&TcpListener::OnAccept, this));
}

TcpListener::~TcpListener()
{
    m_listener->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                  MakeNullCallback<void, Ptr<Socket>, const Address&>());
}

void
TcpListener::SetSilent(bool isSilent)
{
    m_isSilent = isSilent;
    for (const auto& session : isSilent ? m_sessions : std::exchange(m_sessions, {}))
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

void
TcpListener::Close()
{
    m_listener->Close();
    m_service = nullptr;
    SetSilent(false);
}

void
TcpListener::OnAccept(Ptr<Socket> socket, const Address& from)
{
    // A handshake that began before Close() can still end after it.
    if (!m_service)
    {
        Simulator::ScheduleNow(&CloseWanSocket, socket);
        return;
    }
    socket->SetIpTos(m_isForPushes ? PUSH_TOS : 0);
    const auto session = m_sessions.insert(m_sessions.end(), std::make_shared<TcpSession>());
    (*session)->Open(socket,
                     m_service,
                     m_makeGauge ? m_makeGauge(InetSocketAddress::ConvertFrom(from).GetIpv4())
                                 : nullptr,
                     [this, session] { m_sessions.erase(session); });
    if (m_isSilent)
    {
        (*session)->Mute();
    }
}

} // namespace ns3::coopcache
