// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TCP_LISTENER_H
#define COOP_TCP_LISTENER_H

#include "model/network/transport/transport.h"
#include "tcp-session.h"

#include <list>

namespace ns3::coopcache
{

/// Accepts the TCP connections to one server, and hands their queries to its service.
class TcpListener : public Listener
{
  public:
    /// Listens on the server's port, and unless it is an agent, for pushes on the next. The view
    /// must outlive this.
    TcpListener(NetworkView& network,
                ServerId server,
                Transport::Options options,
                Service service,
                bool usesTimestamps);

    /// Releases the sockets without closing them.
    ~TcpListener() override;

    TcpListener(const TcpListener&) = delete;
    TcpListener& operator=(const TcpListener&) = delete;

    void SetSilent(bool isSilent) override;
    void Close() override;

  private:
    /// Opens a listening socket.
    void Listen(const Address& address, uint16_t port, bool isForPushes);

    /// Starts a session on a new connection.
    static void OnAccept(TcpListener* self,
                         bool isForPushes,
                         Ptr<Socket> socket,
                         const Address& from);

    NetworkView& m_network;             //!< Tells the limits of the paths to the peers
    NodeId m_node;                      //!< Where the server runs
    bool m_paces;                       //!< Whether answers keep to the rate of their path
    bool m_usesTimestamps;              //!< Whether its sockets send timestamps
    Service m_service;                  //!< Answers queries; empty once this is closed
    bool m_isSilent = false;            //!< Whether sessions, new ones too, ignore their queries
    std::vector<Ptr<Socket>> m_sockets; //!< The listening sockets
    /// The open sessions: one list for requests, and one for pushes
    std::array<std::list<std::shared_ptr<TcpSession>>, 2> m_sessions;
};

} // namespace ns3::coopcache

#endif // COOP_TCP_LISTENER_H
