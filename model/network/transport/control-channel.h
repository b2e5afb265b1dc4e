// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTROL_CHANNEL_H
#define COOP_CONTROL_CHANNEL_H

#include "model/network/parallel/ranks.h"
#include "model/network/transport/tcp/tcp-listener.h"
#include "model/network/transport/tcp/tcp-requester.h"

namespace ns3::coopcache
{

/**
 * Carries control messages, and copies that no request awaits, between nodes over TCP. A message
 * has its true size on the wire; what it says is an action that is taken when its last byte
 * arrives. Every rank must post every message.
 */
class ControlChannel
{
  public:
    /// A message.
    struct Letter
    {
        NodeId from;                   //!< Its sender
        NodeId to;                     //!< Its receiver
        uint64_t bytes;                //!< Of control data
        std::function<void()> arrived; //!< Called at most once
        uint64_t content = 0;          //!< Further bytes, of an object
        bool isRepeated =
            true; //!< Whether it is sent again if it fails; a periodic one need not be
        std::function<void()> abandoned = nullptr; //!< Called if that has failed too; optional
        bool isControl = true;                     //!< Whether it counts as a control message
    };

    /// The directory must outlive this.
    explicit ControlChannel(Directory& directory);

    /// Sends nothing more.
    ~ControlChannel();

    ControlChannel(const ControlChannel&) = delete;
    ControlChannel& operator=(const ControlChannel&) = delete;

    /// Sends a message. One to the sender's own node takes no packets, and is not counted.
    void Post(Letter letter);

    /// Sends the messages again that had no route.
    void OnRoutesChanged();

    /// \return whether a message is under way
    bool IsBusy() const;

  private:
    /// A message that has not arrived.
    struct Posted
    {
        Letter letter;         //!< The message
        int attempts = 0;      //!< That have failed
        bool isParked = false; //!< Until there is a route
        EventId retry{};       //!< The next attempt
    };

    /// Makes an attempt.
    void Send(uint64_t ticket);

    /// Ends an attempt that failed.
    void OnFailure(uint64_t ticket, Outcome outcome);

    /// What has become of a message.
    struct Fate
    {
        uint64_t ticket; //!< Which
        bool hasArrived; //!< Or else it is given up
    };

    /// Takes the action of a message, unless one has been taken.
    void Settle(Fate fate);

    Directory& m_directory;                   //!< Knows the nodes
    std::map<NodeId, TcpRequester> m_senders; //!< Of the nodes that have sent
    std::map<NodeId, TcpListener> m_agents;   //!< Of the nodes that have been sent to
    std::map<uint64_t, Posted> m_posted;      //!< By ticket
    uint64_t m_tickets = 0;  //!< Taken; 0 stands for a chunk that is not its message's last
    Broadcast<Fate> m_fates; //!< Known at one end
};

} // namespace ns3::coopcache

#endif // COOP_CONTROL_CHANNEL_H
