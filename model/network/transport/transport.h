// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRANSPORT_H
#define COOP_TRANSPORT_H

#include "messages.h"
#include "model/transfer/wire-format.h"

#include "ns3/nstime.h"

namespace ns3::coopcache
{

/// How long a push may go without a byte, while its source runs, before it is started afresh.
constexpr uint32_t MAX_STARVATION_SECONDS = 900;

/// The side of a transport that serves. Its destructor is safe after the simulation too.
class Listener
{
  public:
    virtual ~Listener() = default;

    /// Falls silent, as a crashed server does; or drops what it left unanswered, and serves again.
    virtual void SetSilent(bool isSilent) = 0;

    /// Stops serving for good, and lets those who wait for answers know.
    virtual void Close() = 0;
};

/// A connection to a server, as the side that asks sees it. Its destructor is safe after the
/// simulation too.
class ClientConnection
{
  public:
    /// What its owner is told. A handler may close and drop the connection.
    struct Handlers
    {
        std::function<void(uint32_t stream, const AnswerPart&)> part; //!< A part has arrived
        std::function<void()> lost; //!< The server has closed, refused or vanished
    };

    virtual ~ClientConnection() = default;

    /// Sends a query. The parts of its answer will carry the same stream number.
    virtual void Ask(uint32_t stream, const Query& query) = 0;

    /// \return when bytes last arrived
    virtual Time GetLastHeard() const = 0;

    /// \return the shortest round trip that the connection has measured; zero if it has none
    virtual Time GetLeastRoundTrip() const
    {
        return {};
    }

    /// Closes the connection. No handler is called afterwards.
    virtual void Close() = 0;
};

/// Moves queries and answers between nodes, as packets or as flows. Servers listen here, and those
/// who ask use it through a Requester.
class Transport
{
  public:
    /// How a server listens.
    struct Options
    {
        uint16_t port; //!< The port to listen on, if the transport has ports
        bool paces;    //!< Whether answers keep to the rate of their path
    };

    virtual ~Transport() = default;

    /// Has the queries to a server answered by a service.
    std::unique_ptr<Listener> Listen(ServerId server, Options options, const Service& service)
    {
        m_services[server] = service;
        return DoListen(server, options, service);
    }

    /// Hands a query to a server that listens, as from its own node.
    void CallDirectly(ServerId server, const Query& query, Reply reply) const
    {
        m_services.at(server)(query, std::move(reply));
    }

    /// \return a new connection from a node to a server that has listened; null if no attempt can
    /// be made. One for pushes yields to other traffic.
    virtual std::shared_ptr<ClientConnection> Connect(NodeId node,
                                                      ServerId server,
                                                      bool isForPushes,
                                                      ClientConnection::Handlers handlers) = 0;

    /// \return the sizes of its packets and windows, from which plans predict the times of
    /// transfers
    virtual WireFormat GetWireFormat() const = 0;

    /// \return a warning for each of its settings that may not behave as a user expects
    virtual std::vector<std::string> ListCaveats() const
    {
        return {};
    }

  private:
    /// Serves the queries that come from other nodes.
    virtual std::unique_ptr<Listener> DoListen(ServerId server,
                                               Options options,
                                               const Service& service) = 0;

    std::map<ServerId, Service> m_services; //!< The service of each server that has listened
};

} // namespace ns3::coopcache

#endif // COOP_TRANSPORT_H
