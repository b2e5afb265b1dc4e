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
CountFrame(TrafficMeter::Counter* count, Ptr<const Packet> packet)
{
    count->Add(packet->GetSize(), 1);
}

template <typename Stack>
void
CountDatagram(TrafficMeter::Counter* count,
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
WatchDatagrams(TrafficMeter::Counter& count, const Ptr<NetDevice>& device)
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
TrafficMeter::Counter::Add(uint64_t bytes, uint64_t packets)
{
    m_count.packets += packets;
    m_count.bytes += bytes;
    m_peak.Add(GetSecondsNow() - m_start, bytes);
}

TrafficMeter::Counter&
TrafficMeter::GetCounter(const NetDevice* device)
{
    Counter& counter = m_counters[device];
    counter.m_start = m_start;
    return counter;
}

void
TrafficMeter::Start()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(index);
            Counter& counter = GetCounter(PeekPointer(device));
            if (m_watched.insert(PeekPointer(device)).second &&
                !device->TraceConnectWithoutContext("PhyTxBegin",
                                                    MakeBoundCallback(&CountFrame, &counter)))
            {
                WatchDatagrams<Ipv4>(counter, device);
                WatchDatagrams<Ipv6>(counter, device);
            }
        }
    }
}

void
TrafficMeter::Reset()
{
    m_start = GetSecondsNow();
    for (auto& [device, counter] : m_counters)
    {
        counter = {};
        counter.m_start = m_start;
    }
}

TrafficMeter::Count
TrafficMeter::Get(Ptr<const NetDevice> device) const
{
    const auto counter = m_counters.find(PeekPointer(device));
    if (counter == m_counters.end())
    {
        return {};
    }
    Count count = counter->second.m_count;
    count.peakRate = counter->second.m_peak.Get(GetSeconds());
    return count;
}

double
TrafficMeter::GetSeconds() const
{
    return GetSecondsNow() - m_start;
}

} // namespace ns3::coopcache
