// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FLOW_TRANSPORT_H
#define COOP_FLOW_TRANSPORT_H

#include "flow-connection.h"
#include "model/network/support/scoped-timer.h"

namespace ns3::coopcache
{

/// Carries queries and answers as flows that share the links, and sends no packets. It takes the
/// routes, delays and rates from the view of the network, and reads them again when that changes.
class FlowTransport : public Transport
{
  public:
    /**
     * \param network must outlive this
     * \param meter gets the bytes that cross each link, and must outlive the simulation
     * \param findWire gives the settings of the TCP that flows imitate
     * \param loss the probability that a link loses a packet, which is read when flows start
     */
    FlowTransport(NetworkView& network,
                  TrafficMeter& meter,
                  std::function<WireFormat()> findWire,
                  const double& loss);

    /// Stops listening to the view.
    ~FlowTransport() override;

    FlowTransport(const FlowTransport&) = delete;
    FlowTransport& operator=(const FlowTransport&) = delete;

    std::shared_ptr<ClientConnection> Connect(NodeId node,
                                              ServerId server,
                                              bool isForPushes,
                                              ClientConnection::Handlers handlers) override;
    WireFormat GetWireFormat() const override;

  private:
    std::unique_ptr<Listener> DoListen(ServerId server,
                                       Options options,
                                       const Service& service) override;

    /// Moves all flows to the links and routes as they are now.
    void Survey();

    NetworkView& m_view;                  //!< Tells when routes have changed
    std::shared_ptr<FlowLinks> m_network; //!< The links and paths, shared with the connections
    std::map<ServerId, std::shared_ptr<FlowServer>> m_servers; //!< The servers that have listened
    bool m_hasSurveyed = false;                //!< Whether any connection has been made
    ScopedTimer m_timer{[this] { Survey(); }}; //!< Surveys again after a change of the view
};

} // namespace ns3::coopcache

#endif // COOP_FLOW_TRANSPORT_H
