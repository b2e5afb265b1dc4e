// SPDX-License-Identifier: GPL-2.0-only

#include "cache-store.h"

#include <cmath>

namespace ns3::coopcache
{

CacheStore::CacheStore(NodeId node, Placement& planned)
    : m_node(node),
      m_planned(planned)
{
}

void
CacheStore::SetPolicy(Management management, const std::function<Access(ObjectId)>& describe)
{
    // The copies in the order in which the old policy would evict them, with their times of expiry.
    std::vector<std::pair<Access, double>> copies;
    uint64_t needed = 0;
    for (size_t left = m_entries.GetCount(); left > 0; --left)
    {
        const Slot slot = m_policy->ChooseVictim(describe(m_entries[0].object));
        m_policy->OnRemove(slot);
        copies.emplace_back(describe(m_entries[slot].object),
                            m_getTtl ? m_expiries.GetPriority(slot) : INFINITY);
        needed += copies.back().first.weight;
    }
    m_policy = std::move(management.policy);
    m_capacity = management.capacity;
    m_index = std::move(management.index);
    m_admission = std::move(management.admission);
    m_getTtl = std::move(management.getTtl);
    m_onHandover = std::move(management.onHandover);
    m_entries = {};
    m_expiries = {};
    m_used = 0;

    std::vector<ObjectId> evicted;
    for (const auto& [access, expiry] : copies)
    {
        if (needed > m_capacity.amount)
        {
            needed -= access.weight;
            evicted.push_back(access.object);
            continue;
        }
        m_policy->OnMiss(access);
        m_policy->Admit(access, false);
        Place(access, expiry);
    }
    m_turnover.evictions += evicted.size();
    for (const ObjectId object : evicted)
    {
        if (!IsPinned(object))
        {
            Notify(object, false);
        }
    }
}

void
CacheStore::Place(const Access& access, double expiry)
{
    const Slot slot = m_entries.Add({access.object, access.weight});
    m_used += access.weight;
    m_index.Add(access.object, slot);
    if (m_getTtl)
    {
        m_expiries.Set(slot, expiry);
    }
    m_policy->OnInsert(slot, access); // last, because the policy may look into the store
}

bool
CacheStore::Pin(ObjectId object, uint32_t version)
{
    if (!m_planned.Add(m_node, object))
    {
        SetVersion(object, version);
        return false;
    }
    ++m_pinned;
    Notify(object, true, version);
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
    Notify(object, false);
    return true;
}

bool
CacheStore::CouldKeep(const Access& access, double time)
{
    if (!m_policy || IsPinned(access.object))
    {
        return false;
    }
    Expire(time);
    return access.weight <= m_capacity.amount && m_index.Find(access.object) == SlotIndex::NONE;
}

bool
CacheStore::AskAdmission(const Access& access)
{
    const auto findVictim = [this, &access]() -> std::optional<ObjectId> {
        if (HasSpace(access.weight))
        {
            return std::nullopt;
        }
        return m_entries[m_policy->PeekVictim(access)].object;
    };
    return m_admission->Admit(access, findVictim);
}

void
CacheStore::Insert(const Access& access, double time, uint32_t version)
{
    if (CouldKeep(access, time))
    {
        Keep(access, time, version);
    }
}

void
CacheStore::Offer(const Access& access, double time, uint32_t version)
{
    if (CouldKeep(access, time) && (!m_admission || AskAdmission(access)))
    {
        Keep(access, time, version);
    }
}

void
CacheStore::Keep(const Access& access, double time, uint32_t version)
{
    if (!m_policy->Admit(access, !HasSpace(access.weight)))
    {
        return;
    }
    while (!HasSpace(access.weight))
    {
        const Slot victim = m_policy->ChooseVictim(access);
        if (const std::optional<Handover> handover = m_policy->PassOn(victim, access))
        {
            m_onHandover(m_node, *handover);
        }
        Free(victim);
        ++m_turnover.evictions;
    }
    Place(access, m_getTtl ? time + m_getTtl(access.object) : INFINITY);
    ++m_turnover.insertions;
    Notify(access.object, true, version);
}

void
CacheStore::Remove(ObjectId object)
{
    if (const Slot slot = m_policy ? m_index.Find(object) : SlotIndex::NONE;
        slot != SlotIndex::NONE)
    {
        Free(slot);
    }
}

void
CacheStore::Free(Slot slot)
{
    const Entry& entry = m_entries[slot];
    m_policy->OnRemove(slot);
    m_index.Remove(entry.object, slot);
    m_used -= entry.weight;
    m_entries.Remove(slot);
    if (m_getTtl)
    {
        m_expiries.Remove(slot);
    }
    if (!IsPinned(entry.object))
    {
        Notify(entry.object, false);
    }
}

void
CacheStore::Notify(ObjectId object, bool isAdded, uint32_t version)
{
    if (version != 0 || !m_versions.empty())
    {
        SetVersion(object, version);
    }
    if (m_listener)
    {
        m_listener(object, isAdded);
    }
}

uint32_t
CacheStore::GetVersion(ObjectId object) const
{
    const auto version = m_versions.find(object);
    return version == m_versions.end() ? 0 : version->second;
}

void
CacheStore::SetVersion(ObjectId object, uint32_t version)
{
    m_versions.erase(object);
    if (version != 0)
    {
        m_versions[object] = version;
    }
}

} // namespace ns3::coopcache
