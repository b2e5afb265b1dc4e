// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_CHANNEL_H
#define COOP_CONTROL_CHANNEL_H

#include "model/network/parallel/ranks.h"
#include "model/network/topology/network-view.h"
#include "requester.h"

#include "ns3/event-id.h"
#include "ns3/traced-callback.h"

namespace ns3::coopcache
{

/// A message between two nodes. It has its true size on the wire, and its meaning is an action that
/// is taken when its last byte arrives.
struct ControlMessage
{
    /// Decides whether a message is sent again, and how it is counted.
    enum Kind
    {
        RELIABLE, //!< Control data that is sent again if it is lost
        PERIODIC, //!< Control data that the next period's message replaces
        DATA, //!< An object or a request's query, which is neither repeated nor counted as control
    };

    Kind kind;                              //!< How the message is treated
    NodeId from;                            //!< The sender
    NodeId to;                              //!< The receiver
    uint64_t bytes;                         //!< The size of the message, without `content`
    std::function<void()> onArrival;        //!< Called at most once
    std::function<void()> onLoss = nullptr; //!< Called instead if the message is given up; optional
    uint64_t content = 0; //!< The bytes of an object that the message brings along
};

/// Carries control messages, and copies that no query awaits, over the transport. Every rank must
/// send every message.
class ControlChannel
{
  public:
    /// The references must outlive this.
    ControlChannel(const std::unique_ptr<Transport>& transport, NetworkView& network, Ranks& ranks);

    ControlChannel(const ControlChannel&) = delete;
    ControlChannel& operator=(const ControlChannel&) = delete;

    /// Sends a message. One to the sender's own node takes no packets, and is not traced.
    void Send(ControlMessage message);

    /// Sends the messages again that had no route.
    void OnRoutesChanged();

    /// \return whether a message is under way
    bool IsBusy() const
    {
        return !m_pending.empty();
    }

    /// Drops all messages and connections, at the end of the simulation.
    void Clear();

    /// Fires for each attempt at a control message, with its bytes of control data and of content.
    TracedCallback<uint64_t, uint64_t> sent;

  private:
    /// A message that has not arrived.
    struct Pending
    {
        ControlMessage message;   //!< What is to be delivered
        int attempts = 0;         //!< How often it has failed
        bool awaitsRoute = false; //!< Whether it waits for the routes to change
        EventId retry{};          //!< The next attempt
    };

    /// What has become of a message.
    struct Delivery
    {
        uint64_t id;     //!< Names the message
        bool hasArrived; //!< False if it is given up
    };

    /// Makes an attempt at a message.
    void Transmit(uint64_t id);

    /// Ends an attempt that failed.
    void OnFailure(uint64_t id, Outcome outcome);

    /// Takes the action of a message, unless one has been taken.
    void Conclude(Delivery delivery);

    const std::unique_ptr<Transport>&
        m_transport;        //!< Carries the messages; the attribute Engine may replace it
    NetworkView& m_network; //!< Tells whether there is a route
    Ranks& m_ranks;         //!< Only the sender's rank transmits
    /// A Requester for each node that has sent a message
    std::map<NodeId, std::unique_ptr<Requester>> m_senders;
    /// A Listener for each node to which a message has been sent
    std::map<NodeId, std::unique_ptr<Listener>> m_agents;
    std::map<uint64_t, Pending> m_pending; //!< The messages under way, by id
    /// The id of the latest message. Ids count from 1, because 0 marks a piece that is not the last
    /// of its message.
    uint64_t m_lastId = 0;
    Broadcast<Delivery> m_announce; //!< Tells all ranks what one end of a message has found
};

} // namespace ns3::coopcache

#endif // COOP_CONTROL_CHANNEL_H
