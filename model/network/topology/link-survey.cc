// SPDX-License-Identifier: GPL-2.0-only

#include "link-survey.h"

#include "devices.h"

#include "ns3/data-rate.h"
#include "ns3/node-list.h"

#include <cmath>
#include <utility>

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
        if (const auto stack = (*node)->GetObject<Ipv4>())
        {
            m_ipv4.push_back(stack);
        }
        if (const auto stack = (*node)->GetObject<Ipv6>())
        {
            m_ipv6.push_back(stack);
        }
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
                m_sources.push_back({{holder, "DataRate"},
                                     {channel, "Delay"},
                                     isShared,
                                     GetWireDelay(channel).value_or(Time()).GetNanoSeconds()});
                m_senders.push_back(PeekPointer(device));
                m_links.push_back(
                    {GetPresentRate(index),
                     nameNode(device),
                     hasPeer ? nameNode(channel->GetDevice(channel->GetDevice(0) == device ? 1 : 0))
                             : ""});
            }
        }
    }
    m_areUp = ListInterfaces();
}

LinkSurvey::Attribute::Attribute(Ptr<Object> object, const char* name)
    : owner(object)
{
    if (TypeId::AttributeInformation info;
        owner && owner->GetInstanceTypeId().LookupAttributeByName(name, &info) &&
        info.accessor->HasGetter())
    {
        accessor = info.accessor;
    }
}

std::vector<bool>
LinkSurvey::ListInterfaces() const
{
    std::vector<bool> areUp;
    const auto add = [&areUp](const auto& stacks) {
        for (const auto& stack : stacks)
        {
            for (uint32_t interface = 1; interface < stack->GetNInterfaces(); ++interface)
            {
                areUp.push_back(stack->IsUp(interface));
            }
        }
    };
    add(m_ipv4);
    add(m_ipv6);
    return areUp;
}

LinkSurvey::Changes
LinkSurvey::FindChanges()
{
    Changes changes;
    for (uint32_t link = 0; link < m_links.size(); ++link)
    {
        Source& source = m_sources[link];
        if (const int64_t delay = source.delay.Get(TimeValue()).GetNanoSeconds();
            delay != source.nanoseconds)
        {
            changes.delays.resize(m_links.size());
            changes.delays[link] = delay - std::exchange(source.nanoseconds, delay);
        }
        const double rate = GetPresentRate(link);
        changes.hasRates = std::exchange(m_links[link].rate, rate) != rate || changes.hasRates;
    }
    const std::vector<bool> wereUp = std::exchange(m_areUp, ListInterfaces());
    changes.hasInterfaces = wereUp != m_areUp;
    return changes;
}

double
LinkSurvey::GetPresentRate(uint32_t link) const
{
    const Source& source = m_sources[link];
    const double rate = source.rate.Get(DataRateValue(DataRate(0))).GetBitRate();
    // A CSMA channel stays busy while a frame propagates, and TCP acknowledges every second frame.
    constexpr double frameBits = 8 * 1500;
    const double busy = source.isShared ? source.delay.Get(TimeValue()).GetSeconds() : 0;
    return rate > 0 ? rate / (1 + 1.5 * busy * rate / frameBits) : INFINITY;
}

} // namespace ns3::coopcache
