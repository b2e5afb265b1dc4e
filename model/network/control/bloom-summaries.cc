// SPDX-License-Identifier: GPL-2.0-only

#include "bloom-summaries.h"

#include "model/network/directory.h"
#include "model/network/reactive/reactive-caches.h"

namespace ns3::coopcache
{

BloomSummaries::BloomSummaries(Directory& directory,
                               const CacheMap& caches,
                               ControlChannel& channel,
                               Time period,
                               double bitsPerObject)
    : m_directory(directory),
      m_caches(caches),
      m_channel(channel),
      m_bitsPerObject(bitsPerObject),
      m_timer([this] { Exchange(); })
{
    m_timer.Set(Time(), period);
}

void
BloomSummaries::Exchange()
{
    m_directory.GetRanks().CatchUp();
    std::map<NodeId, std::vector<ObjectId>> contents;
    for (const auto& [node, object] : m_directory.GetCopies().GetCopies())
    {
        contents[node].push_back(object);
    }
    if (const ReactiveCaches* reactive = m_directory.GetHooks().reactive)
    {
        reactive->Advertise(contents);
    }
    for (const auto& [from, cache] : m_caches)
    {
        auto& [content, filter] = m_latest[from];
        if (content != contents[from])
        {
            content = std::move(contents[from]);
            filter = std::make_shared<BloomFilter>(content, m_bitsPerObject, from);
        }
        for (const auto& [to, peer] : m_caches)
        {
            if (filter && to != from && !cache->IsFailed() && m_received[to][from] != filter)
            {
                m_channel.Post({from,
                                to,
                                filter->GetBytes(),
                                [this, to = to, from = from, filter = filter] {
                                    m_received[to][from] = filter;
                                },
                                0,
                                false});
            }
        }
    }
}

std::vector<NodeId>
BloomSummaries::FindHolders(NodeId node, ObjectId object) const
{
    if (m_directory.GetCopies().Has(node, object))
    {
        return {node};
    }
    std::vector<NodeId> holders;
    if (const auto received = m_received.find(node); received != m_received.end())
    {
        for (const auto& [from, filter] : received->second)
        {
            if (filter && filter->MayHave(object))
            {
                holders.push_back(from);
            }
        }
    }
    return holders;
}

void
BloomSummaries::Forget(NodeId node)
{
    m_received.erase(node);
}

void
BloomSummaries::Stop()
{
    m_timer.Cancel();
}

} // namespace ns3::coopcache
