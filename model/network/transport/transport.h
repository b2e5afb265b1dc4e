// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRANSPORT_H
#define COOP_TRANSPORT_H

#include "messages.h"
#include "model/transfer/wire-format.h"

#include "ns3/nstime.h"

namespace ns3::coopcache
{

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

/// The side of a transport that asks. Its destructor drops the answers that are due.
class Requester
{
  public:
    virtual ~Requester() = default;

    /// Asks a server that listens. It may be silent for `patience` longer than usual. A server on
    /// the same node is called directly.
    virtual void Send(ServerId server, const Query& query, Reply reply, Time patience) = 0;

    /// Fails the answers that are due. Later queries start afresh.
    virtual void Close() = 0;
};

/// Moves queries and answers between nodes. It is all that the applications know of how bytes
/// travel.
class Transport
{
  public:
    /// How a server listens.
    struct Options
    {
        uint16_t port; //!< Where, if the transport has ports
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

    /// \return a requester at the node. A server that owes it an answer may be silent for the
    /// timeout plus four round trips.
    virtual std::unique_ptr<Requester> Open(NodeId node, Time timeout) = 0;

    /// \return the sizes of its packets and windows, from which plans predict the times of
    /// transfers
    virtual WireFormat GetWireFormat() const = 0;

  private:
    /// Serves the queries that come from other nodes.
    virtual std::unique_ptr<Listener> DoListen(ServerId server,
                                               Options options,
                                               const Service& service) = 0;

    std::map<ServerId, Service> m_services; //!< Of the servers that have listened
};

} // namespace ns3::coopcache

#endif // COOP_TRANSPORT_H
