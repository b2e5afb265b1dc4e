// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-meter.h"

#include "model/network/support/events.h"

#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/node-list.h"
#include "ns3/node.h"

namespace ns3::coopcache
{

namespace
{

void
CountFrame(TrafficMeter::Count* count, Ptr<const Packet> packet)
{
    ++count->packets;
    count->bytes += packet->GetSize();
}

template <typename Stack>
void
CountDatagram(TrafficMeter::Count* count,
              const NetDevice* device,
              Ptr<const Packet> packet,
              Ptr<Stack> stack,
              uint32_t interface)
{
    if (PeekPointer(stack->GetNetDevice(interface)) == device)
    {
        CountFrame(count, packet);
    }
}

template <typename Stack>
void
WatchDatagrams(TrafficMeter::Count& count, const Ptr<NetDevice>& device)
{
    if (const auto stack = device->GetNode()->GetObject<Stack>();
        stack && stack->GetInterfaceForDevice(device) > 0)
    {
        const NetDevice* watched = PeekPointer(device);
        stack->TraceConnectWithoutContext(
            "Tx",
            MakeBoundCallback(&CountDatagram<Stack>, &count, watched));
    }
}

} // namespace

void
TrafficMeter::Start()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(index);
            const auto [entry, isNew] = m_counts.try_emplace(PeekPointer(device));
            if (isNew &&
                !device->TraceConnectWithoutContext("PhyTxBegin",
                                                    MakeBoundCallback(&CountFrame, &entry->second)))
            {
                WatchDatagrams<Ipv4>(entry->second, device);
                WatchDatagrams<Ipv6>(entry->second, device);
            }
        }
    }
}

void
TrafficMeter::Reset()
{
    for (auto& [device, count] : m_counts)
    {
        count = {};
    }
    for (auto& [device, bytes] : m_flowBytes)
    {
        bytes = 0;
    }
    m_start = GetSecondsNow();
}

TrafficMeter::Count
TrafficMeter::Get(Ptr<const NetDevice> device) const
{
    const auto count = m_counts.find(PeekPointer(device));
    const auto flows = m_flowBytes.find(PeekPointer(device));
    Count sum = count == m_counts.end() ? Count() : count->second;
    sum.bytes += flows == m_flowBytes.end() ? 0 : flows->second;
    return sum;
}

double
TrafficMeter::GetSeconds() const
{
    return GetSecondsNow() - m_start;
}

} // namespace ns3::coopcache
