// SPDX-License-Identifier: GPL-2.0-only

#include "tcp-transport.h"

#include "tcp-listener.h"
#include "tcp-variants.h"
#include "wan-socket.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"

namespace ns3::coopcache
{

std::shared_ptr<ClientConnection>
TcpTransport::Connect(NodeId node,
                      ServerId server,
                      bool isForPushes,
                      ClientConnection::Handlers handlers)
{
    const std::optional<Address> host = m_network.GetAddress(node, server.node);
    if (!host)
    {
        return nullptr;
    }
    const uint16_t port = m_ports.at(server) + isForPushes;
    const bool isIpv6 = Ipv6Address::IsMatchingType(*host);
    const Address address = isIpv6
                                ? Address(Inet6SocketAddress(Ipv6Address::ConvertFrom(*host), port))
                                : Address(InetSocketAddress(Ipv4Address::ConvertFrom(*host), port));
    const Ptr<Socket> socket =
        CreateWanSocket(m_network.GetNodes()[node], isForPushes, isIpv6, UsesTimestamps());
    if ((isIpv6 ? socket->Bind6() : socket->Bind()) != 0 || socket->Connect(address) != 0)
    {
        socket->Close();
        return nullptr;
    }
    SetTrafficClass(socket, isForPushes, isIpv6);
    const auto onFrame = [onPart = std::move(handlers.part)](const FrameHeader& frame) {
        onPart(frame.stream, frame.part);
    };
    return std::make_shared<Connection>(
        socket,
        Connection::Handlers{onFrame, nullptr, std::move(handlers.lost)});
}

WireFormat
TcpTransport::GetWireFormat() const
{
    return GetWanFormat(m_network.GetReading().hasIpv6);
}

std::vector<std::string>
TcpTransport::ListCaveats() const
{
    return ListVariantCaveats(m_network.GetNodes());
}

std::unique_ptr<Listener>
TcpTransport::DoListen(ServerId server, Options options, const Service& service)
{
    m_ports[server] = options.port;
    return std::make_unique<TcpListener>(m_network, server, options, service, UsesTimestamps());
}

bool
TcpTransport::UsesTimestamps()
{
    if (std::exchange(m_checkedNodes, m_network.GetNodes().size()) != m_network.GetNodes().size())
    {
        m_usesTimestamps = NeedsTimestamps(m_network.GetNodes());
    }
    return m_usesTimestamps;
}

} // namespace ns3::coopcache
