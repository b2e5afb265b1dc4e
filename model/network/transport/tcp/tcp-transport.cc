// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-transport.h"

#include "tcp-listener.h"
#include "tcp-requester.h"
#include "wan-socket.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"

namespace ns3::coopcache
{

std::optional<Address>
TcpTransport::GetAddress(NodeId client, ServerId server, bool isForPushes) const
{
    const std::optional<Address> address = m_network.GetAddress(client, server.node);
    const uint16_t port = m_ports.at(server) + isForPushes;
    if (address && Ipv4Address::IsMatchingType(*address))
    {
        return Address(InetSocketAddress(Ipv4Address::ConvertFrom(*address), port));
    }
    if (address)
    {
        return Address(Inet6SocketAddress(Ipv6Address::ConvertFrom(*address), port));
    }
    return std::nullopt;
}

std::unique_ptr<Requester>
TcpTransport::Open(NodeId node, Time timeout)
{
    return std::make_unique<TcpRequester>(*this, m_network, node, timeout);
}

WireFormat
TcpTransport::GetWireFormat() const
{
    return GetWanFormat(m_network.GetReading().hasIpv6);
}

std::unique_ptr<Listener>
TcpTransport::DoListen(ServerId server, Options options, const Service& service)
{
    m_ports[server] = options.port;
    return std::make_unique<TcpListener>(m_network, server, options, service);
}

} // namespace ns3::coopcache
