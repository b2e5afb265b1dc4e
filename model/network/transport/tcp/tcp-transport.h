// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TCP_TRANSPORT_H
#define COOP_TCP_TRANSPORT_H

#include "model/network/topology/network-view.h"
#include "model/network/transport/transport.h"

namespace ns3::coopcache
{

/// Carries queries and answers as frames over ns-3's TCP. A server takes pushes on the port after
/// its own.
class TcpTransport : public Transport
{
  public:
    /// The view must outlive this.
    explicit TcpTransport(NetworkView& network)
        : m_network(network)
    {
    }

    std::shared_ptr<ClientConnection> Connect(NodeId node,
                                              ServerId server,
                                              bool isForPushes,
                                              ClientConnection::Handlers handlers) override;
    WireFormat GetWireFormat() const override;
    std::vector<std::string> ListCaveats() const override;

  private:
    std::unique_ptr<Listener> DoListen(ServerId server,
                                       Options options,
                                       const Service& service) override;

    /// \return whether sockets are to send timestamps
    bool UsesTimestamps();

    size_t m_checkedNodes = 0;     //!< The number of nodes whose variant of TCP has been looked at
    bool m_usesTimestamps = false; //!< Whether one of those variants needs timestamps
    NetworkView& m_network;        //!< Has the nodes and their paths
    std::map<ServerId, uint16_t> m_ports; //!< The port of each server that has listened
};

} // namespace ns3::coopcache

#endif // COOP_TCP_TRANSPORT_H
