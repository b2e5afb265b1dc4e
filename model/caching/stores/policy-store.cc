// SPDX-License-Identifier: GPL-2.0-only

#include "policy-store.h"

namespace ns3::coopcache
{

PolicyStore::PolicyStore(Management management, Owner owner)
    : m_policy(std::move(management.policy)),
      m_admission(std::move(management.admission)),
      m_capacity(management.capacity),
      m_index(std::move(management.index)),
      m_expires(management.expires),
      m_owner(std::move(owner))
{
}

bool
PolicyStore::AskAdmission(const Access& access)
{
    const auto findVictim = [this, &access]() -> std::optional<ObjectId> {
        if (Fits(access.weight))
        {
            return std::nullopt;
        }
        return m_entries[m_policy->PeekVictim(access)].object;
    };
    return m_admission->Admit(access, findVictim);
}

bool
PolicyStore::Insert(const Held& copy, double time, bool asksAdmission)
{
    const Access& access = copy.access;
    Expire(time);
    if (!m_policy || access.weight > m_capacity || m_index.Find(access.object) != SlotIndex::NONE ||
        (m_admission && asksAdmission && !AskAdmission(access)) ||
        !m_policy->Admit(access, !Fits(access.weight)))
    {
        return false;
    }
    while (!Fits(access.weight))
    {
        const Slot victim = m_policy->ChooseVictim(access);
        if (const std::optional<Handover> handover = m_policy->PassOn(victim, access))
        {
            m_owner.onHandover(*handover);
        }
        Free(victim);
        ++m_owner.counts.evictions;
    }
    Place(copy);
    ++m_owner.counts.insertions;
    return true;
}

void
PolicyStore::Place(const Held& copy)
{
    const Access& access = copy.access;
    const Slot slot = m_entries.Add({access.object, access.weight});
    m_used += access.weight;
    m_index.Add(access.object, slot);
    if (m_expires)
    {
        m_expiries.Set(slot, copy.expiry);
    }
    m_policy->OnInsert(slot, access); // last, because the policy may look into the store
}

void
PolicyStore::Remove(ObjectId object)
{
    if (const Slot slot = m_index.Find(object); slot != SlotIndex::NONE)
    {
        Free(slot);
    }
}

void
PolicyStore::Free(Slot slot)
{
    const auto [object, weight] = m_entries[slot];
    m_policy->OnRemove(slot);
    m_index.Remove(object, slot);
    m_used -= weight;
    m_entries.Remove(slot);
    if (m_expires)
    {
        m_expiries.Remove(slot);
    }
    m_owner.onRemoved(object);
}

std::vector<Store::Held>
PolicyStore::Drain(const Describer& describe)
{
    std::vector<Held> copies;
    for (size_t left = m_entries.GetCount(); left > 0; --left)
    {
        const Slot slot = m_policy->ChooseVictim(describe(m_entries[0].object));
        m_policy->OnRemove(slot);
        copies.push_back({describe(m_entries[slot].object), GetExpiry(m_entries[slot].object)});
    }
    return copies;
}

void
PolicyStore::Refill(const std::vector<Held>& copies)
{
    size_t firstKept = copies.size();
    for (uint64_t left = m_capacity; firstKept > 0 && copies[firstKept - 1].access.weight <= left;)
    {
        left -= copies[--firstKept].access.weight;
    }
    for (size_t index = firstKept; index < copies.size(); ++index)
    {
        m_policy->OnMiss(copies[index].access);
        m_policy->Admit(copies[index].access, false);
        Place(copies[index]);
    }
    m_owner.counts.evictions += firstKept;
    for (size_t index = 0; index < firstKept; ++index)
    {
        m_owner.onRemoved(copies[index].access.object);
    }
}

} // namespace ns3::coopcache
