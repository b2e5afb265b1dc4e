// SPDX-License-Identifier: GPL-2.0-only

#include "network-map.h"

#include "devices.h"
#include "model/base/text.h"

#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/names.h"
#include "ns3/nstime.h"

namespace ns3::coopcache
{

NetworkMap
MapNetwork(const NetworkView& view)
{
    NetworkMap map;
    Topology& topology = map.topology;
    const auto addNode = [&](const std::string& name) {
        return topology.AddNode(topology.FindNode(name) ? Concat(name, " #", topology.GetNNodes())
                                                        : name);
    };
    std::map<Ptr<Node>, NodeId> indices;
    for (NodeId node = 0; node < view.GetNodes().size(); ++node)
    {
        indices[view.GetNodes()[node]] = addNode(view.GetNames()[node]);
    }
    const auto findNode = [&](const Ptr<NetDevice>& device) {
        const Ptr<Node> node = device->GetNode();
        if (indices.count(node) == 0)
        {
            const std::string name = Names::FindName(node);
            indices[node] = addNode(name.empty() ? Concat("node ", node->GetId()) : name);
        }
        return indices[node];
    };

    for (auto entry = ChannelList::Begin(); entry != ChannelList::End(); ++entry)
    {
        const Channel& channel = **entry;
        TimeValue delay;
        channel.GetAttributeFailSafe("Delay", delay);
        const auto addLink =
            [&](const Ptr<NetDevice>& from, NodeId to, const Ptr<NetDevice>& back) {
                DataRateValue rate(DataRate(0));
                if (!channel.GetAttributeFailSafe("DataRate", rate))
                {
                    from->GetAttributeFailSafe("DataRate", rate);
                }
                if (findNode(from) != to && !topology.FindLink(findNode(from), to))
                {
                    topology.AddLink({findNode(from),
                                      to,
                                      delay.Get().GetSeconds() * (back ? 1e3 : 500),
                                      1.0 * rate.Get().GetBitRate()});
                    map.devices.Add(from);
                    map.devices.Add(back);
                }
            };
        // A bridge's channel only repeats the devices of the channels that it joins.
        if (IsOfType(channel, "ns3::BridgeChannel") || channel.GetNDevices() < 2)
        {
            continue;
        }
        if (channel.GetNDevices() == 2 &&
            !topology.FindLink(findNode(channel.GetDevice(0)), findNode(channel.GetDevice(1))))
        {
            addLink(channel.GetDevice(0), findNode(channel.GetDevice(1)), channel.GetDevice(1));
            continue;
        }
        const NodeId hub = addNode(Concat("channel ", channel.GetId()));
        for (size_t index = 0; index < channel.GetNDevices(); ++index)
        {
            if (const Ptr<NetDevice> device = channel.GetDevice(index))
            {
                addLink(device, hub, nullptr);
            }
        }
    }
    return map;
}

} // namespace ns3::coopcache
