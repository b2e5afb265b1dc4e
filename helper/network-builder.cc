// SPDX-License-Identifier: GPL-2.0-only

#include "network-builder.h"

#include "model/network/support/attribute-defaults.h"
#include "model/network/support/events.h"
#include "model/network/topology/yielding-queue.h"

#include "ns3/coop-routing-helper.h"
#include "ns3/data-rate.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/queue-size.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return for each kind of packet, the classic buffer of 250 ms, and at least Linux's 1,000
/// packets. A buffer shorter than the round trip overflows whenever two answers overlap.
QueueSize
ChooseQueueSize(double rate)
{
    return {QueueSizeUnit::PACKETS,
            2 * static_cast<uint32_t>(std::clamp(rate * 0.25 / 8 / 1500, 1000.0, 1e9))};
}

/// Ipv4AddressHelper would also install a queue disc, which halves the simulation's speed.
void
AssignAddress(Ptr<NetDevice> device, uint32_t address)
{
    const Ptr<Ipv4> ipv4 = device->GetNode()->GetObject<Ipv4>();
    const uint32_t interface = ipv4->AddInterface(device);
    ipv4->AddAddress(interface, Ipv4InterfaceAddress(Ipv4Address(address), Ipv4Mask(0xfffffffc)));
    ipv4->SetUp(interface);
}

/// ns-3 takes a rank's lookahead from its own links. Idle ones between spare nodes make it the same
/// for all; see Ranks.
void
LevelLookaheads(const Partition& partition)
{
    PointToPointHelper links;
    links.SetChannelAttribute("Delay", TimeValue(ToTime(partition.lookaheadMs / 1e3)));
    for (uint32_t rank = 1; rank < partition.count; ++rank)
    {
        links.Install(CreateObject<Node>(rank - 1), CreateObject<Node>(rank));
    }
}

} // namespace

void
SetRate(NetDevice& device, double rate)
{
    auto& sender = dynamic_cast<PointToPointNetDevice&>(device);
    sender.SetDataRate(DataRate(std::llround(rate)));
    // A queue cannot become shorter than it is at present.
    if (const Ptr<Queue<Packet>> queue = sender.GetQueue();
        HasOriginalDefault(YieldingQueue::GetTypeId(), "MaxSize") &&
        queue->GetNPackets() <= ChooseQueueSize(rate).GetValue())
    {
        queue->SetMaxSize(ChooseQueueSize(rate));
    }
}

Network
BuildNetwork(const Topology& topology, const Partition& partition)
{
    Network network;
    for (NodeId node = 0; node < topology.GetNNodes(); ++node)
    {
        network.nodes.Create(1, partition.ranks.empty() ? 0 : partition.ranks[node]);
    }
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.SetRoutingHelper(LeastDelayRoutingHelper());
    stack.Install(network.nodes);
    for (auto node = network.nodes.Begin(); node != network.nodes.End(); ++node)
    {
        (*node)->GetObject<Ipv4>()->SetAttribute("DefaultTtl", UintegerValue(255));
    }

    PointToPointHelper links;
    links.SetQueue("ns3::coopcache::YieldingQueue");
    uint32_t subnet = Ipv4Address("10.0.0.0").Get();
    for (const Link& link : topology.GetLinks())
    {
        NS_ABORT_MSG_UNLESS(link.rate >= 1,
                            "coop-cache: a link of the topology has no rate; call "
                            "Topology::SetMissingRates() before creating the Experiment");
        links.SetChannelAttribute("Delay",
                                  TimeValue(NanoSeconds(std::llround(link.delayMs * 1e6))));
        const NetDeviceContainer ends =
            links.Install(network.nodes.Get(link.a), network.nodes.Get(link.b));
        SetRate(*ends.Get(0), link.rate);
        SetRate(*ends.Get(1), link.GetRate(link.b));
        AssignAddress(ends.Get(0), subnet + 1);
        AssignAddress(ends.Get(1), subnet + 2);
        subnet += 4;
        network.devices.Add(ends);
    }
    LevelLookaheads(partition);
    return network;
}

} // namespace ns3::coopcache
