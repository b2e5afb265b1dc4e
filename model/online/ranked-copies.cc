// SPDX-License-Identifier: GPL-2.0-only

#include "ranked-copies.h"

#include "model/caching/stores/queues.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// The length of the short list between evictions.
constexpr size_t SHORT_LIST = 6;

/// The further copies that are looked at before an eviction.
constexpr size_t SAMPLES = 24;

} // namespace

RankedCopies::RankedCopies(uint64_t capacity, Valuer getValue)
    : m_capacity(capacity),
      m_getValue(std::move(getValue))
{
}

void
RankedCopies::Add(Slot slot, const Held& copy)
{
    GrowTo(m_slots, slot) = copy;
    m_used += copy.weight;
    ++m_count;
    // A newcomer has often only just beaten its victim.
    const Candidate added = Look(slot);
    m_weakest.insert(std::upper_bound(m_weakest.begin(), m_weakest.end(), added), added);
    m_weakest.resize(std::min(m_weakest.size(), SHORT_LIST));
}

void
RankedCopies::Remove(Slot slot)
{
    m_used -= std::exchange(m_slots[slot].weight, 0);
    --m_count;
    m_weakest.erase(std::remove_if(m_weakest.begin(),
                                   m_weakest.end(),
                                   [slot](const Candidate& each) { return each.slot == slot; }),
                    m_weakest.end());
}

Slot
RankedCopies::Advance()
{
    do
    {
        m_turn = m_turn + 1 < m_slots.size() ? m_turn + 1 : 0;
    } while (m_slots[m_turn].weight == 0);
    return m_turn;
}

bool
RankedCopies::IsListed(Slot slot) const
{
    return std::any_of(m_weakest.begin(), m_weakest.end(), [slot](const Candidate& each) {
        return each.slot == slot;
    });
}

void
RankedCopies::Rank(size_t further)
{
    for (Candidate& candidate : m_weakest)
    {
        candidate = Look(candidate.slot);
    }
    for (const size_t wanted = std::min(m_weakest.size() + further, m_count);
         m_weakest.size() < wanted;)
    {
        if (const Slot slot = Advance(); !IsListed(slot))
        {
            m_weakest.push_back(Look(slot));
        }
    }
    std::sort(m_weakest.begin(), m_weakest.end());
}

float
RankedCopies::EstimatePrice(uint64_t weight)
{
    if (weight > m_capacity)
    {
        return INFINITY;
    }
    if (weight <= m_capacity - m_used)
    {
        return 0;
    }
    Candidate other = Look(Advance());
    if (m_weakest.empty())
    {
        m_weakest.push_back(other);
    }
    m_weakest[0] = Look(m_weakest[0].slot);
    if (other < m_weakest[0] && !IsListed(other.slot))
    {
        m_weakest.insert(m_weakest.begin(), other);
        m_weakest.resize(std::min(m_weakest.size(), SHORT_LIST));
    }
    return (weight - (m_capacity - m_used)) * std::min(other.density, m_weakest[0].density);
}

float
RankedCopies::ChooseVictims(uint64_t weight)
{
    if (weight > m_capacity)
    {
        return INFINITY;
    }
    const uint64_t needed = weight - std::min(weight, m_capacity - m_used);
    if (needed == 0)
    {
        return 0;
    }
    for (size_t further = SAMPLES;; further *= 2)
    {
        Rank(further);
        float value = 0;
        uint64_t freed = 0;
        size_t victims = 0;
        for (; victims < m_weakest.size() && freed < needed; ++victims)
        {
            // What a victim frees beyond the need goes to later copies, so it is not charged here.
            const uint64_t size = m_slots[m_weakest[victims].slot].weight;
            value += m_weakest[victims].density * std::min(size, needed - freed);
            freed += size;
        }
        // The victims must be the weaker part of those that were looked at.
        if (m_weakest.size() == m_count || 2 * victims <= m_weakest.size())
        {
            m_weakest.resize(std::min(m_weakest.size(), victims + SHORT_LIST));
            return value;
        }
    }
}

Slot
RankedCopies::GetVictim()
{
    if (m_weakest.empty())
    {
        Rank(SAMPLES);
    }
    return m_weakest[0].slot;
}

} // namespace ns3::coopcache
