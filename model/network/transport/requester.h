// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUESTER_H
#define COOP_REQUESTER_H

#include "model/network/topology/network-view.h"
#include "transport.h"

#include "ns3/event-id.h"

#include <map>
#include <unordered_map>

namespace ns3::coopcache
{

/**
 * Asks servers on behalf of one node. It keeps up to three connections to each server and reuses
 * them: one for objects of one frame, one for larger objects, and one for pushes. So a small object
 * shares neither buffer nor congestion window with a large one.
 */
class Requester
{
  public:
    /// A server that owes an answer may be silent for the timeout plus four round trips. The
    /// transport and the view must outlive this.
    Requester(Transport& transport, NetworkView& network, NodeId node, Time timeout);

    /// Drops the answers that are due, and lets go of the connections without closing them.
    ~Requester();

    Requester(const Requester&) = delete;
    Requester& operator=(const Requester&) = delete;

    /// Asks a server that listens. It may be silent for `patience` longer than usual. A server on
    /// the same node is called directly.
    void Send(ServerId server, const Query& query, Reply reply, Time patience);

    /// Fails the answers that are due. Later queries start afresh.
    void Close();

  private:
    /// What a connection is for.
    enum Lane
    {
        SMALL,
        LARGE,
        PUSH
    };

    /// Names a connection.
    using Key = std::pair<ServerId, Lane>;

    /// A connection, and the answers that are due on it.
    struct Channel
    {
        std::shared_ptr<ClientConnection>
            connection; //!< Carries the queries to the server, and its answers back
        Time roundTrip; //!< The propagation delay to the server and back
        std::unordered_map<uint32_t, std::shared_ptr<Reply>>
            replies;             //!< For each stream, who gets the parts of its answer
        uint32_t nextStream = 0; //!< The stream number of the next query
        bool lacksRoute = false; //!< Whether no route was known when the latest query was sent
        Time patience;           //!< The longest extra silence that any of the queries allows
        Time busySince;          //!< When the channel last went from idle to waiting for an answer
        Time vouched; //!< When the server last answered on another connection that it still runs
        EventId watchdog; //!< Fails the channel if the server stays silent for too long
    };

    /// \return the channel, which is opened if need be; null if that fails
    Channel* Open(const Key& key);

    /// Passes a part to whoever asked for it.
    void OnPart(const Key& key, uint32_t stream, AnswerPart part);

    /// Fails the channel if it has been silent for too long, and else looks again when it could be.
    void Watch(Key key);

    /// Closes a channel, and fails the answers that are due on it.
    void Fail(Key key, Outcome outcome);

    Transport& m_transport;            //!< Opens the connections to servers
    NetworkView& m_network;            //!< Gives the round trips to servers
    NodeId m_node;                     //!< The node on whose behalf the servers are asked
    Time m_timeout;                    //!< How long a server that owes an answer may be silent
    std::map<Key, Channel> m_channels; //!< The connections that are open
    /// The number of successive timeouts of each server; each doubles the next timeout
    std::map<ServerId, int> m_strikes;
};

} // namespace ns3::coopcache

#endif // COOP_REQUESTER_H
