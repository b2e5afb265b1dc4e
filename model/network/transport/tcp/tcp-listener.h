// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TCP_LISTENER_H
#define COOP_TCP_LISTENER_H

#include "tcp-session.h"

#include <list>

namespace ns3::coopcache
{

/// The serving side of the protocol. It accepts connections, and hands their queries to a service.
class TcpListener
{
  public:
    /// Gives the gauge of the path to a peer; an empty one if its answers are not to be paced.
    using GaugeMaker = std::function<PathGauge(Ipv4Address peer)>;

    /// Listens on a port of the node, for pushes or for all else.
    TcpListener(Ptr<Node> node,
                uint16_t port,
                bool isForPushes,
                Service service,
                GaugeMaker makeGauge = nullptr);

    /// Lets go of the sockets without closing them, which is safe after the simulation too.
    ~TcpListener();

    TcpListener(const TcpListener&) = delete;
    TcpListener& operator=(const TcpListener&) = delete;

    /// Falls silent on every connection, new ones too; or closes those, and answers on new ones
    /// again.
    void SetSilent(bool isSilent);

    /// Closes the listener and every connection.
    void Close();

  private:
    /// Starts a session on a new connection.
    void OnAccept(Ptr<Socket> socket, const Address& from);

    Ptr<Socket> m_listener;                            //!< Accepts connections
    bool m_isForPushes;                                //!< Whether its packets yield
    bool m_isSilent = false;                           //!< See SetSilent()
    Service m_service;                                 //!< Answers queries
    GaugeMaker m_makeGauge;                            //!< Empty if no answer is paced by its path
    std::list<std::shared_ptr<TcpSession>> m_sessions; //!< One for each connection
};

} // namespace ns3::coopcache

#endif // COOP_TCP_LISTENER_H
