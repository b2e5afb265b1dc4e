// SPDX-License-Identifier: GPL-2.0-only

#include "cache-store.h"

#include "disk-store.h"

namespace ns3::coopcache
{

CacheStore::CacheStore(NodeId node, Placement& planned)
    : m_node(node),
      m_planned(planned)
{
}

void
CacheStore::Build(const CacheSite& site, const Parts& parts)
{
    const Store::Maker makePlain = [&](const CacheSite& part, uint32_t server, Store::Owner owner) {
        return std::make_unique<PolicyStore>(parts.manage(part, server), std::move(owner));
    };
    const Store::Maker makeDisk =
        [&](const CacheSite& part, uint32_t server, const Store::Owner& owner) {
            return std::make_unique<DiskStore>(part, server, makePlain, owner);
        };
    const auto onRemoved = [this](ObjectId object) {
        if (!IsPinned(object))
        {
            OnRemoved(object);
        }
    };
    const Store::Owner owner{m_counts, parts.getSize, onRemoved, parts.onHandover};
    const Store::Maker& makeServer = HasDisk(site) ? makeDisk : makePlain;

    const std::vector<Store::Held> copies =
        m_store ? m_store->Drain(parts.describe) : std::vector<Store::Held>();
    m_store = site.servers > 1 ? std::make_unique<ShardedStore>(site, m_failed, makeServer, owner)
                               : makeServer(site, 0, owner);
    m_plain = dynamic_cast<PolicyStore*>(m_store.get());
    m_servers = dynamic_cast<ShardedStore*>(m_store.get());
    m_capacity = site.capacity;
    m_getWrittenBytes = HasDisk(site) ? parts.getSize : nullptr;
    m_store->Refill(copies);
}

void
CacheStore::SetFailed(uint32_t server, bool isFailed)
{
    m_failed.erase(server);
    if (isFailed)
    {
        m_failed.insert(server);
        m_servers->Empty(server);
    }
}

bool
CacheStore::Pin(ObjectId object, const Stamp& stamp)
{
    if (!m_planned.Add(m_node, object))
    {
        Renew(object, stamp);
        return false;
    }
    ++m_pinned;
    CountWrite(object);
    OnAdded(object, stamp);
    return true;
}

bool
CacheStore::Unpin(ObjectId object)
{
    if (!m_planned.Remove(m_node, object))
    {
        return false;
    }
    --m_pinned;
    if (!IsCached(object, -INFINITY))
    {
        Remove(object); // from the memory
    }
    OnRemoved(object);
    return true;
}

void
CacheStore::Remove(ObjectId object)
{
    if (m_store)
    {
        m_store->Remove(object);
    }
}

void
CacheStore::OnAdded(ObjectId object, const Stamp& stamp)
{
    if (stamp.version != 0 || m_keepsAges || !m_stamps.empty())
    {
        m_stamps[object] = stamp;
    }
    if (m_listener)
    {
        m_listener(object, true);
    }
}

void
CacheStore::OnRemoved(ObjectId object)
{
    if (!m_stamps.empty() && !IsCached(object, -INFINITY))
    {
        m_stamps.erase(object);
    }
    if (m_listener)
    {
        m_listener(object, false);
    }
}

void
CacheStore::CountWrite(ObjectId object)
{
    m_counts.diskWrittenBytes += m_getWrittenBytes ? m_getWrittenBytes(object) : 0;
}

Stamp
CacheStore::GetStamp(ObjectId object) const
{
    const auto stamp = m_stamps.find(object);
    return stamp == m_stamps.end() ? Stamp() : stamp->second;
}

void
CacheStore::Renew(ObjectId object, const Stamp& stamp)
{
    if (!IsPinned(object) && !IsCached(object, -INFINITY))
    {
        return;
    }
    if (GetStamp(object).version != stamp.version)
    {
        CountWrite(object);
    }
    m_stamps[object] = stamp;
}

} // namespace ns3::coopcache
