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
      m_budget(problem.budget.amount),
      m_copies(problem.caches.size())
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
    return site.capacity.GetWeight(info.size) <= m_free[cache] && !IsBarred(cache) &&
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
    Count(cache, object, 1);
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
    Count(cache, object, -1);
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
    return IsBarred(cache) ? 0 : m_free[cache];
}

bool
Room::IsBarred(CacheId cache) const
{
    return m_problem->newCaches && m_newCaches >= *m_problem->newCaches && m_copies[cache] == 0 &&
           !m_problem->caches[cache].isExisting;
}

void
Room::Count(CacheId cache, ObjectId object, int step)
{
    if (m_copies[cache] == (step > 0 ? 0 : 1) && !m_problem->caches[cache].isExisting)
    {
        m_newCaches += step;
    }
    m_copies[cache] += step;
    if (m_problem->minCopies > 1)
    {
        const size_t copies = m_placement.GetHolders(object).size();
        m_scarce += copies == 1 ? step : copies == m_problem->minCopies ? -step : 0;
    }
}

size_t
Room::CountBreaches() const
{
    return m_scarce + m_newCaches -
           std::min<size_t>(m_newCaches, m_problem->newCaches.value_or(MAX_NODES));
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
