// SPDX-License-Identifier: GPL-2.0-only

#include "link-survey.h"

#include "devices.h"

#include "ns3/data-rate.h"
#include "ns3/node-list.h"

#include <cmath>

namespace ns3::coopcache
{

LinkSurvey::LinkSurvey(const std::vector<Ptr<Node>>& nodes, const std::vector<std::string>& names)
{
    std::unordered_map<uint32_t, std::string> known;
    for (NodeId node = 0; node < nodes.size(); ++node)
    {
        known[nodes[node]->GetId()] = names[node];
    }
    const auto nameNode = [&](const Ptr<NetDevice>& device) {
        const uint32_t id = device->GetNode()->GetId();
        return known.count(id) > 0 ? known[id] : "node " + std::to_string(id);
    };

    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(i);
            const Ptr<Channel> channel = GetChannelOf(device);
            DataRateValue rate;
            const bool isShared = channel && channel->GetAttributeFailSafe("DataRate", rate);
            const Ptr<Object> holder = isShared ? Ptr<Object>(channel) : Ptr<Object>(device);
            const auto [entry, isNew] = m_indices.emplace(PeekPointer(holder), m_links.size());
            const uint32_t index = entry->second;
            m_indices[PeekPointer(device)] = index;
            if (isNew)
            {
                const bool hasPeer =
                    !isShared && GetWireDelay(channel) && channel->GetNDevices() == 2;
                m_rateHolders.push_back(holder);
                m_senders.push_back(PeekPointer(device));
                m_links.push_back(
                    {GetPresentRate(index),
                     nameNode(device),
                     hasPeer ? nameNode(channel->GetDevice(channel->GetDevice(0) == device ? 1 : 0))
                             : ""});
            }
        }
    }
}

double
LinkSurvey::GetPresentRate(uint32_t link) const
{
    DataRateValue value(DataRate(0));
    m_rateHolders[link]->GetAttributeFailSafe("DataRate", value);
    const double rate = value.Get().GetBitRate();
    // A CSMA channel stays busy while a frame propagates, and TCP acknowledges every second frame.
    constexpr double frameBits = 8 * 1500;
    const Time busy = GetWireDelay(DynamicCast<Channel>(m_rateHolders[link])).value_or(Time());
    return rate > 0 ? rate / (1 + 1.5 * busy.GetSeconds() * rate / frameBits) : INFINITY;
}

} // namespace ns3::coopcache
