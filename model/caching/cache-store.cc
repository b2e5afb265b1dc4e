// SPDX-License-Identifier: GPL-2.0-only

#include "cache-store.h"

namespace ns3::coopcache
{

CacheStore::CacheStore(const CacheSite& site,
                       uint32_t objects,
                       std::unique_ptr<EvictionPolicy> policy,
                       std::optional<double> ttl,
                       const Listener& listener)
    : m_site(site),
      m_policy(std::move(policy)),
      m_ttl(ttl),
      m_listener(&listener),
      m_index(objects)
{
}

void
CacheStore::Insert(const Access& access, double time)
{
    Expire(time);
    if (access.weight > m_site.capacity.amount || m_index.Find(access.object) != SlotIndex::NONE ||
        !m_policy->Admit(access, !HasRoom(access.weight)))
    {
        return;
    }
    while (!HasRoom(access.weight))
    {
        const Slot victim = m_policy->ChooseVictim(access);
        const std::optional<Handover> handover = m_policy->PassOn(victim, access);
        if (handover)
        {
            m_listener->passed(m_site.node, *handover);
        }
        Free(victim);
    }

    const Slot slot = m_free.empty() ? m_entries.size() : m_free.back();
    m_free.resize(m_free.size() - (m_free.empty() ? 0 : 1));
    Reach(m_entries, slot) = {access.object, access.weight};
    m_used += access.weight;
    m_index.Add(access.object, slot);
    if (m_ttl)
    {
        m_ages.Push(slot);
        Reach(m_expiries, slot) = m_latest = std::max(m_latest, time + *m_ttl);
    }
    m_policy->OnInsert(slot, access);
    if (m_listener->changed)
    {
        m_listener->changed({m_site.node, access.object}, true);
    }
}

void
CacheStore::Remove(ObjectId object)
{
    if (const Slot slot = m_index.Find(object); slot != SlotIndex::NONE)
    {
        Free(slot);
    }
}

void
CacheStore::Free(Slot slot)
{
    const Entry& entry = m_entries[slot];
    m_policy->OnRemove(slot);
    m_index.Remove(entry.object);
    m_used -= entry.weight;
    m_free.push_back(slot);
    if (m_ttl)
    {
        m_ages.Remove(slot);
    }
    if (m_listener->changed)
    {
        m_listener->changed({m_site.node, entry.object}, false);
    }
}

} // namespace ns3::coopcache
