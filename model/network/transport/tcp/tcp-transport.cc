// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-transport.h"

#include "tcp-listener.h"
#include "tcp-requester.h"
#include "wan-socket.h"

namespace ns3::coopcache
{

InetSocketAddress
TcpTransport::GetAddress(ServerId server, bool isForPushes) const
{
    return {GetServerAddress(m_network.GetNodes()[server.node]),
            static_cast<uint16_t>(m_ports.at(server) + isForPushes)};
}

std::unique_ptr<Requester>
TcpTransport::Open(NodeId node, Time timeout)
{
    return std::make_unique<TcpRequester>(*this, m_network, node, timeout);
}

WireFormat
TcpTransport::GetWireFormat() const
{
    return GetWanFormat();
}

std::unique_ptr<Listener>
TcpTransport::DoListen(ServerId server, Options options, const Service& service)
{
    m_ports[server] = options.port;
    return std::make_unique<TcpListener>(m_network, server, options, service);
}

} // namespace ns3::coopcache
