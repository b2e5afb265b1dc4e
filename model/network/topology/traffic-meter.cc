// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-meter.h"

#include "model/network/support/events.h"

#include "ns3/ipv4.h"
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

void
CountDatagram(TrafficMeter::Count* count,
              const NetDevice* device,
              Ptr<const Packet> packet,
              Ptr<Ipv4> ipv4,
              uint32_t interface)
{
    if (PeekPointer(ipv4->GetNetDevice(interface)) == device)
    {
        CountFrame(count, packet);
    }
}

} // namespace

void
TrafficMeter::Start()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const Ptr<Ipv4> ipv4 = (*node)->GetObject<Ipv4>();
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(index);
            const auto [entry, isNew] = m_counts.try_emplace(PeekPointer(device));
            if (isNew &&
                !device->TraceConnectWithoutContext(
                    "PhyTxBegin",
                    MakeBoundCallback(&CountFrame, &entry->second)) &&
                ipv4 && ipv4->GetInterfaceForDevice(device) > 0)
            {
                ipv4->TraceConnectWithoutContext(
                    "Tx",
                    MakeBoundCallback(&CountDatagram, &entry->second, entry->first));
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
    m_start = GetSecondsNow();
}

TrafficMeter::Count
TrafficMeter::Get(Ptr<const NetDevice> device) const
{
    const auto count = m_counts.find(PeekPointer(device));
    return count == m_counts.end() ? Count() : count->second;
}

double
TrafficMeter::GetSeconds() const
{
    return GetSecondsNow() - m_start;
}

} // namespace ns3::coopcache
