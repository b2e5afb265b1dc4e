// SPDX-License-Identifier: GPL-2.0-only

#include "yielding-queue.h"

#include <array>

namespace ns3::coopcache
{

NS_OBJECT_ENSURE_REGISTERED(YieldingQueue);

TypeId
YieldingQueue::GetTypeId()
{
    // PointToPointHelper::SetQueue looks for a name that ends in <Packet>.
    static TypeId tid =
        TypeId("ns3::coopcache::YieldingQueue<Packet>")
            .SetParent<Queue<Packet>>()
            .SetGroupName("CoopCache")
            .AddConstructor<YieldingQueue>()
            .AddAttribute("MaxSize",
                          "The size of the whole queue. Half of it is for the packets of pushes, "
                          "and half for all other packets.",
                          QueueSizeValue(QueueSize("200p")),
                          MakeQueueSizeAccessor(&QueueBase::SetMaxSize, &QueueBase::GetMaxSize),
                          MakeQueueSizeChecker());
    return tid;
}

uint32_t
YieldingQueue::Weigh(const Packet& packet) const
{
    return GetMaxSize().GetUnit() == QueueSizeUnit::PACKETS ? 1 : packet.GetSize();
}

bool
YieldingQueue::Enqueue(Ptr<Packet> packet)
{
    // After PPP's protocol number comes the type of service, or IPv6's traffic class.
    std::array<uint8_t, 4> start{};
    packet->CopyData(start.data(), start.size());
    const int service = start[1] == 0x21   ? start[3]
                        : start[1] == 0x57 ? start[2] << 4 | start[3] >> 4
                                           : 0;
    const bool isPush = (service & 0xfc) == PUSH_TOS;
    const uint32_t used = isPush ? m_pushes : GetCurrentSize().GetValue() - m_pushes;
    if (used + Weigh(*packet) > GetMaxSize().GetValue() / 2)
    {
        // A drop before the queue would make flow control stop the device, for the other kind too.
        if (DoEnqueue(End(), packet))
        {
            DoRemove(std::prev(End()));
        }
        return false;
    }
    DoEnqueue(isPush || m_pushes == 0 ? End() : m_firstPush, packet);
    if (isPush)
    {
        if (m_pushes == 0)
        {
            m_firstPush = std::prev(End());
        }
        m_pushes += Weigh(*packet);
    }
    return true;
}

YieldingQueue::ConstIterator
YieldingQueue::Advance()
{
    const auto first = Begin();
    if (m_pushes > 0 && first == m_firstPush)
    {
        m_pushes -= Weigh(**m_firstPush++);
    }
    return first;
}

Ptr<Packet>
YieldingQueue::Dequeue()
{
    return DoDequeue(Advance());
}

Ptr<Packet>
YieldingQueue::Remove()
{
    return DoRemove(Advance());
}

Ptr<const Packet>
YieldingQueue::Peek() const
{
    return DoPeek(Begin());
}

} // namespace ns3::coopcache
