// SPDX-License-Identifier: GPL-2.0-only

#include "room.h"

namespace ns3::coopcache
{

std::set<Constraint>
ListRoomConstraints()
{
    return {Constraint::SIZES,
            Constraint::NO_ORIGIN,
            Constraint::COPY_LIMITS,
            Constraint::BUDGET,
            Constraint::UPDATE_LATENCY_LIMITS,
            Constraint::COPY_COSTS,
            Constraint::LENGTH_WEIGHTS,
            Constraint::REACH};
}

Room::Room(const Problem& problem)
    : m_problem(&problem),
      m_budget(problem.budget.amount)
{
    for (const CacheSite& cache : problem.caches)
    {
        m_free.push_back(cache.capacity.amount);
    }
}

bool
Room::Fits(CacheId cache, ObjectId object) const
{
    const CacheSite& site = m_problem->caches[cache];
    const ObjectInfo& info = m_problem->catalog[object];
    return site.capacity.GetWeight(info.size) <= m_free[cache] &&
           m_problem->budget.GetWeight(info.size) <= m_budget &&
           (!info.maxCopies || m_placement.GetHolders(object).size() < *info.maxCopies) &&
           !m_placement.Has(site.node, object) && IsNearWriter(*m_problem, site.node, object);
}

void
Room::Add(CacheId cache, ObjectId object)
{
    const CacheSite& site = m_problem->caches[cache];
    const uint64_t size = m_problem->catalog[object].size;
    m_free[cache] -= site.capacity.GetWeight(size);
    m_budget -= m_problem->budget.GetWeight(size);
    m_placement.Add(site.node, object);
}

bool
Room::AddWhatFits(const Placement& placement)
{
    const std::vector<CacheId> caches = IndexCaches(*m_problem);
    const size_t before = m_placement.GetNCopies();
    for (const auto& [node, object] : placement.GetCopies())
    {
        if (m_problem->demand.IsRequested(object) && Fits(caches[node], object))
        {
            Add(caches[node], object);
        }
    }
    return m_placement.GetNCopies() > before;
}

void
Room::Remove(CacheId cache, ObjectId object)
{
    const CacheSite& site = m_problem->caches[cache];
    const uint64_t size = m_problem->catalog[object].size;
    m_free[cache] += site.capacity.GetWeight(size);
    m_budget += m_problem->budget.GetWeight(size);
    m_placement.Remove(site.node, object);
}

void
Room::Close(CacheId cache)
{
    m_free[cache] = 0;
}

uint64_t
Room::GetFree(CacheId cache) const
{
    return m_free[cache];
}

uint64_t
Room::GetFreeBudget() const
{
    return m_budget;
}

const Placement&
Room::GetPlacement() const
{
    return m_placement;
}

} // namespace ns3::coopcache
