// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_YIELDING_QUEUE_H
#define COOP_YIELDING_QUEUE_H

#include "model/network/support/ns3-versions.h"

#include "ns3/packet.h"

namespace ns3::coopcache
{

/// The IP type of service of pushes, which marks bulk traffic.
constexpr uint8_t PUSH_TOS = 0x08;

/**
 * A queue for point-to-point devices in which pushes go only when nothing else waits. Each of the
 * two kinds has half of MaxSize, and is dropped at its own tail. Unlike a queue disc above a short
 * device queue, it costs the simulation next to nothing.
 */
class YieldingQueue : public PacketQueue
{
  public:
    /// \return the TypeId, whose name is ns3::coopcache::YieldingQueue<Packet>
    static TypeId GetTypeId();

    bool Enqueue(Ptr<Packet> packet) override;
    Ptr<Packet> Dequeue() override;
    Ptr<Packet> Remove() override;
    Ptr<const Packet> Peek() const override;

  private:
    /// \return the packet's size in the unit of MaxSize
    uint32_t Weigh(const Packet& packet) const;

    /// Notes that the first packet is about to leave. \return its place
    ConstIterator Advance();

    uint32_t m_pushes = 0; //!< The size of the queued pushes, which are at the back of the queue
    ConstIterator m_firstPush; //!< The first queued push; valid only if there is one
};

} // namespace ns3::coopcache

#endif // COOP_YIELDING_QUEUE_H
