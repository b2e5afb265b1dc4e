// SPDX-License-Identifier: GPL-2.0-only

#include "link-survey.h"

#include "ns3/channel.h"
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
            const Ptr<Channel> channel = device->GetChannel();
            DataRateValue rate;
            const bool isShared = channel && channel->GetAttributeFailSafe("DataRate", rate);
            const Ptr<Object> holder = isShared ? Ptr<Object>(channel) : Ptr<Object>(device);
            const auto [entry, isNew] = m_indices.emplace(PeekPointer(holder), m_links.size());
            const uint32_t index = entry->second;
            m_indices[PeekPointer(device)] = index;
            if (isNew)
            {
                const bool hasPeer = !isShared && channel && channel->GetNDevices() == 2;
                m_rateHolders.push_back(holder);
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
    DataRateValue rate;
    return m_rateHolders[link]->GetAttributeFailSafe("DataRate", rate) &&
                   rate.Get().GetBitRate() > 0
               ? 1.0 * rate.Get().GetBitRate()
               : INFINITY;
}

} // namespace ns3::coopcache
