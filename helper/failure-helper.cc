// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/support/ns3-versions.h"
#include "model/network/topology/devices.h"
#include "model/network/topology/ip-versions.h"

#include "ns3/channel.h"
#include "ns3/coop-failure-helper.h"
#include "ns3/error-model.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <iostream>

namespace ns3::coopcache
{

namespace
{

/// Takes one end of a link down, or brings it up.
void
SetEnd(Ptr<NetDevice> end, bool isUp)
{
    const Ptr<Ipv4> ipv4 = end->GetNode()->GetObject<Ipv4>();
    const int32_t interface = ipv4 ? ipv4->GetInterfaceForDevice(end) : -1;
    if (interface >= 0 && ipv4->IsUp(interface) != isUp)
    {
        isUp ? ipv4->SetUp(interface) : ipv4->SetDown(interface);
    }
    // A bridge's port has no interface, and one of IPv6 would lose its addresses for good.
    const auto addresses = ListAddresses<IpV6>(end->GetNode());
    if (interface < 0 || std::any_of(addresses.begin(), addresses.end(), [&](const auto& address) {
            return address.device == end;
        }))
    {
        if (!SetCut(end, !isUp) && !isUp)
        {
            std::clog << "coop-cache: warning: FailLink cannot cut off the "
                      << end->GetInstanceTypeId().GetName() << " of node "
                      << end->GetNode()->GetId()
                      << ", which has no attribute ReceiveErrorModel, so the device may still "
                         "receive packets\n";
        }
    }
}

void
SetLink(Ptr<Controller> controller, Ptr<NetDevice> device, bool isUp)
{
    const Ptr<Channel> channel = GetChannelOf(device);
    for (size_t i = 0; channel && i < channel->GetNDevices(); ++i)
    {
        SetEnd(channel->GetDevice(i), isUp);
    }
    if (!channel)
    {
        SetEnd(device, isUp);
    }
    if (HasGlobalRouter(device->GetNode()))
    {
        Ipv4GlobalRoutingHelper::RecomputeRoutingTables();
    }
    controller->NotifyRoutesChanged();
}

Ptr<CacheApplication>
FindCache(Ptr<Node> node)
{
    for (uint32_t i = 0; i < node->GetNApplications(); ++i)
    {
        if (const auto cache = DynamicCast<CacheApplication>(node->GetApplication(i)))
        {
            return cache;
        }
    }
    NS_FATAL_ERROR("coop-cache: node "
                   << node->GetId()
                   << " has no cache; install one before calling FailCache() or RestoreCache()");
}

} // namespace

FailureHelper::FailureHelper(Ptr<Controller> controller)
    : m_controller(controller)
{
}

void
FailureHelper::FailLink(Time time, Ptr<NetDevice> device) const
{
    Simulator::Schedule(time, &SetLink, m_controller, device, false);
}

void
FailureHelper::RestoreLink(Time time, Ptr<NetDevice> device) const
{
    Simulator::Schedule(time, &SetLink, m_controller, device, true);
}

void
FailureHelper::FailCache(Time time, Ptr<Node> node) const
{
    Simulator::Schedule(time, &CacheApplication::SetFailed, FindCache(node), true);
}

void
FailureHelper::RestoreCache(Time time, Ptr<Node> node) const
{
    Simulator::Schedule(time, &CacheApplication::SetFailed, FindCache(node), false);
}

void
FailureHelper::FailServer(Time time, Ptr<Node> node, uint32_t server) const
{
    Simulator::Schedule(time, &CacheApplication::SetServerFailed, FindCache(node), server, true);
}

void
FailureHelper::RestoreServer(Time time, Ptr<Node> node, uint32_t server) const
{
    Simulator::Schedule(time, &CacheApplication::SetServerFailed, FindCache(node), server, false);
}

int64_t
FailureHelper::SetLoss(const NetDeviceContainer& devices, double probability, int64_t stream)
{
    int64_t next = stream;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const auto loss = CreateObject<RateErrorModel>();
        loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        loss->SetRate(probability);
        next += loss->AssignStreams(next);
        (*device)->SetAttribute("ReceiveErrorModel", PointerValue(loss));
    }
    return next - stream;
}

} // namespace ns3::coopcache
