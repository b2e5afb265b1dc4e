// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FLOW_CONNECTION_H
#define COOP_FLOW_CONNECTION_H

#include "flow-pipe.h"
#include "model/network/transport/transport.h"

#include <list>

namespace ns3::coopcache
{

class FlowConnection;

/// What the connections to one server know of it.
struct FlowServer
{
    NodeId node;           //!< The node that the server runs on
    Service service;       //!< Answers queries; empty once the server is closed
    bool isSilent = false; //!< Whether connections, new ones too, ignore their queries
    std::vector<std::weak_ptr<FlowConnection>>
        connections{}; //!< The connections to the server, of which some may have ended
};

/**
 * A TCP connection as flows, with both of its ends. It opens with a handshake of one round trip. A
 * query that fits into a segment takes no share of the links, and larger ones go one after another.
 */
class FlowConnection : public ClientConnection, public std::enable_shared_from_this<FlowConnection>
{
  public:
    /// Starts the handshake. Make it with std::make_shared.
    FlowConnection(std::shared_ptr<FlowLinks> network,
                   NodeId client,
                   std::shared_ptr<FlowServer> server,
                   bool isForPushes,
                   Handlers handlers);

    void Ask(uint32_t stream, const Query& query) override;
    Time GetLastHeard() const override;
    void Close() override;

    /// Has the server's end send nothing more, and ignore queries.
    void Mute();

    /// Closes the server's end, which the client learns when a packet has crossed the path.
    void HangUp();

    /// Leaves the links, before the network is surveyed again.
    void Suspend();

    /// Continues on the new paths, after the network has been surveyed again.
    void Resume();

  private:
    /**
     * Looks up the path, and starts the handshake if there is one.
     * \return whether there is a path
     */
    bool FindPath();

    /// Sends the queries that have waited for a route or for the handshake.
    void SendQueries();

    /// Calls a function with this connection at a time in seconds, unless it has ended by then.
    template <typename Action>
    void CallAt(double time, Action action);

    /// Hands a query that has arrived to the server.
    void Serve(uint32_t stream, const Query& query);

    /// Passes a part that has arrived to the owner.
    void Receive(uint32_t stream, const AnswerPart& part);

    std::shared_ptr<FlowLinks> m_network; //!< Finds the paths between the two ends
    NodeId m_client;                      //!< The node that asks
    std::shared_ptr<FlowServer> m_server; //!< The server that answers
    bool m_isForPushes;                   //!< Whether its flows yield to others
    Handlers m_handlers; //!< Tell the owner of each part that arrives, and of a lost server
    std::shared_ptr<const FlowPath> m_path; //!< The path of the queries; null until it is looked up
    std::shared_ptr<FlowPipe> m_answers;    //!< Carries the answers, from the first on
    std::shared_ptr<FlowPipe> m_bodies;     //!< Carries long queries, from the first on
    std::list<std::pair<uint32_t, Query>> m_unsent; //!< Queries that wait, with their streams
    /// The long queries that are being sent, with their streams, in order
    std::list<std::pair<uint32_t, Query>> m_piped;
    std::optional<double> m_opened; //!< When the handshake ends; not set before there is a route
    double m_lastArrival = 0;       //!< When the latest short query arrives
    Time m_lastHeard;               //!< When a part of an answer last arrived
    bool m_isMute = false;          //!< Whether the server's end has fallen silent
    bool m_isHungUp = false;        //!< Whether the server's end is closed
    bool m_isClosed = false;        //!< Whether the client's end is closed
};

} // namespace ns3::coopcache

#endif // COOP_FLOW_CONNECTION_H
