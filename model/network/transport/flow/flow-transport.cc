// SPDX-License-Identifier: GPL-2.0-only

#include "flow-transport.h"

namespace ns3::coopcache
{

namespace
{

/// \return the connections to a server that have not ended, which are all that it lists afterwards
std::vector<std::shared_ptr<FlowConnection>>
ListConnections(FlowServer& server)
{
    std::vector<std::shared_ptr<FlowConnection>> open;
    for (const auto& connection : server.connections)
    {
        if (!connection.expired())
        {
            open.push_back(connection.lock());
        }
    }
    server.connections.assign(open.begin(), open.end());
    return open;
}

class FlowListener : public Listener
{
  public:
    explicit FlowListener(std::shared_ptr<FlowServer> server)
        : m_server(std::move(server))
    {
    }

    void SetSilent(bool isSilent) override
    {
        m_server->isSilent = isSilent;
        for (const auto& connection : ListConnections(*m_server))
        {
            if (isSilent)
            {
                connection->Mute();
            }
            else
            {
                connection->HangUp();
            }
        }
    }

    void Close() override
    {
        m_server->service = nullptr;
        SetSilent(false);
    }

  private:
    std::shared_ptr<FlowServer> m_server;
};

} // namespace

FlowTransport::FlowTransport(NetworkView& network,
                             TrafficMeter& meter,
                             std::function<WireFormat()> findWire,
                             const double& loss)
    : m_view(network),
      m_network(std::make_shared<FlowLinks>(network, meter, std::move(findWire), loss))
{
    m_view.onChanged = [this] {
        if (m_hasSurveyed)
        {
            m_timer.Set(Time());
        }
    };
    m_view.onRetimed = [this] {
        if (m_hasSurveyed)
        {
            m_timer.Cancel();
            Survey();
        }
    };
}

FlowTransport::~FlowTransport()
{
    m_view.onChanged = m_view.onRetimed = nullptr;
}

std::shared_ptr<ClientConnection>
FlowTransport::Connect(NodeId node,
                       ServerId server,
                       bool isForPushes,
                       ClientConnection::Handlers handlers)
{
    if (!m_hasSurveyed)
    {
        Survey();
    }
    const std::shared_ptr<FlowServer>& end = m_servers.at(server);
    if (end->connections.size() == end->connections.capacity())
    {
        ListConnections(*end); // so that those which have ended take no memory for long
    }
    const auto connection =
        std::make_shared<FlowConnection>(m_network, node, end, isForPushes, std::move(handlers));
    end->connections.push_back(connection);
    return connection;
}

WireFormat
FlowTransport::GetWireFormat() const
{
    return m_network->FindWire();
}

std::unique_ptr<Listener>
FlowTransport::DoListen(ServerId server, Options /* options */, const Service& service)
{
    std::shared_ptr<FlowServer>& end = m_servers[server];
    end = end ? end : std::make_shared<FlowServer>(FlowServer{server.node, nullptr});
    end->service = service;
    return std::make_unique<FlowListener>(end);
}

void
FlowTransport::Survey()
{
    m_hasSurveyed = true;
    std::vector<std::shared_ptr<FlowConnection>> connections;
    for (const auto& [id, server] : m_servers)
    {
        for (const auto& connection : ListConnections(*server))
        {
            connections.emplace_back(connection)->Suspend();
        }
    }
    m_network->Survey();
    for (const auto& connection : connections)
    {
        connection->Resume();
    }
}

} // namespace ns3::coopcache
