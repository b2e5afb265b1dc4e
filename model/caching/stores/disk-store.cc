// SPDX-License-Identifier: GPL-2.0-only

#include "disk-store.h"

#include "model/caching/policies/lru.h"

namespace ns3::coopcache
{

DiskStore::DiskStore(const CacheSite& site,
                     uint32_t server,
                     const Maker& makeDisk,
                     const Owner& owner)
    : m_owner(owner),
      m_memorySize(site.memory),
      m_memory({std::make_unique<Lru>(), nullptr, site.memory.amount},
               {m_memoryCounts, nullptr, [](ObjectId) {}})
{
    Owner ofDisk = owner;
    ofDisk.onRemoved = [this](ObjectId object) {
        m_memory.Remove(object);
        m_owner.onRemoved(object);
    };
    m_disk = makeDisk(site, server, ofDisk);
}

bool
DiskStore::Touch(ObjectId object)
{
    const Access access{object, 0, m_memorySize.GetWeight(m_owner.getSize(object))};
    if (m_memory.Lookup(access, 0))
    {
        return true;
    }
    m_memory.Insert({access, INFINITY}, 0, false);
    return false;
}

Reading
DiskStore::Read(const Access& access, double /* time */)
{
    const bool isInMemory = Touch(access.object);
    ++(isInMemory ? m_owner.counts.memoryHits : m_owner.counts.diskHits);
    return {0, !isInMemory};
}

bool
DiskStore::Insert(const Held& copy, double time, bool asksAdmission)
{
    if (!m_disk->Insert(copy, time, asksAdmission))
    {
        return false;
    }
    m_owner.counts.diskWrittenBytes += m_owner.getSize(copy.access.object);
    Touch(copy.access.object);
    return true;
}

void
DiskStore::Remove(ObjectId object)
{
    m_memory.Remove(object);
    m_disk->Remove(object);
}

} // namespace ns3::coopcache
