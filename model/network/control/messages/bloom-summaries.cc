// SPDX-License-Identifier: GPL-2.0-only

#include "bloom-summaries.h"

#include <algorithm>

namespace ns3::coopcache
{

BloomSummaries::BloomSummaries(ApplicationContext& context,
                               std::vector<NodeId> caches,
                               Time period,
                               double bitsPerObject,
                               bool listsCached)
    : m_context(context),
      m_caches(std::move(caches)),
      m_bitsPerObject(bitsPerObject),
      m_listsCached(listsCached),
      m_timer([this] { Exchange(); })
{
    m_timer.Set(Time(), period);
}

std::map<NodeId, std::vector<ObjectId>>
BloomSummaries::ListContents() const
{
    std::vector<Copy> copies = m_context.caches.GetPlanned().GetCopies();
    if (m_listsCached)
    {
        // Only a cache's own rank knows what requests have left there.
        std::vector<Copy> cached;
        for (const NodeId node : m_caches)
        {
            const CacheStore& store = m_context.caches.GetStore(node);
            for (const ObjectId object : store.ListCached())
            {
                if (m_context.ranks->IsOwn(node) && store.IsCached(object, GetSecondsNow()))
                {
                    cached.push_back({node, object});
                }
            }
        }
        for (const std::string& ofRank : m_context.ranks->GatherAll(PackAll(cached)))
        {
            UnpackAll(ofRank, cached);
            copies.insert(copies.end(), cached.begin(), cached.end());
        }
    }
    std::map<NodeId, std::vector<ObjectId>> contents;
    for (const auto& [node, object] : copies)
    {
        contents[node].push_back(object);
    }
    for (auto& [node, objects] : contents)
    {
        std::sort(objects.begin(), objects.end());
    }
    return contents;
}

void
BloomSummaries::Exchange()
{
    m_context.ranks->CatchUp();
    std::map<NodeId, std::vector<ObjectId>> contents = ListContents();
    for (const NodeId from : m_caches)
    {
        auto& [content, filter] = m_latest[from];
        if (content != contents[from])
        {
            content = std::move(contents[from]);
            filter = std::make_shared<BloomFilter>(content, m_bitsPerObject, from);
        }
        for (const NodeId to : m_caches)
        {
            if (filter && to != from && m_context.failedCaches.count(from) == 0 &&
                m_received[to][from] != filter)
            {
                m_context.channel.Send(
                    {ControlMessage::PERIODIC,
                     from,
                     to,
                     filter->GetBytes(),
                     [this, to, from, filter = filter] { m_received[to][from] = filter; }});
            }
        }
    }
}

std::vector<NodeId>
BloomSummaries::FindHolders(NodeId node, ObjectId object) const
{
    if (m_context.caches.GetPlanned().Has(node, object))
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

} // namespace ns3::coopcache
