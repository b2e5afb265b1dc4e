// SPDX-License-Identifier: GPL-2.0-only

#include "target-placement.h"

#include "model/network/directory.h"

namespace ns3::coopcache
{

TargetPlacement::TargetPlacement(Directory& directory, const CacheMap& caches)
    : m_directory(directory)
{
    for (const auto& [node, cache] : caches)
    {
        m_stores[node].cache = cache;
    }
}

void
TargetPlacement::SetGoal(const Problem& problem,
                         const Placement& goal,
                         const std::set<NodeId>& untouched)
{
    m_goal = goal;
    m_hasBudget = problem.budget.amount != Capacity::UNLIMITED;
    for (const CacheSite& site : problem.caches)
    {
        Store& store = m_stores.at(site.node);
        store = {store.cache, untouched.count(site.node) > 0 ? store.capacity : site.capacity};
    }
    const std::vector<Copy> held = m_directory.GetCopies().GetCopies();
    for (const auto& [node, object] : held)
    {
        if (untouched.count(node) > 0)
        {
            m_goal.Add(node, object);
        }
        else if (!goal.Has(node, object))
        {
            m_stores.at(node).dropped.insert(object);
        }
    }
    for (const auto& [node, object] : m_goal.GetCopies())
    {
        m_stores.at(node).awaited +=
            m_stores.at(node).capacity.GetWeight(m_directory.GetCatalog()[object].size);
    }
    for (const Copy& copy : held)
    {
        Count(copy, 1);
    }
}

const Placement&
TargetPlacement::GetGoal() const
{
    return m_goal;
}

void
TargetPlacement::Count(const Copy& copy, int sign)
{
    Store& store = m_stores.at(copy.node);
    const uint64_t change =
        sign * store.capacity.GetWeight(m_directory.GetCatalog()[copy.object].size);
    store.held += change;
    store.awaited -= m_goal.Has(copy.node, copy.object) ? change : 0;
}

bool
TargetPlacement::Insert(const Copy& copy, uint32_t version)
{
    CacheApplication& cache = GetCache(copy.node);
    if (cache.IsFailed() || !cache.Insert(copy.object, version))
    {
        return false;
    }
    Count(copy, 1);
    Trim(copy.node, false);
    return true;
}

void
TargetPlacement::Evict(const Copy& copy)
{
    if (GetCache(copy.node).Evict(copy.object))
    {
        Count(copy, -1);
        m_stores.at(copy.node).dropped.erase(copy.object);
    }
}

bool
TargetPlacement::Admits(const Copy& copy, bool takesAny) const
{
    const Store& store = m_stores.at(copy.node);
    const uint64_t weight = store.capacity.GetWeight(m_directory.GetCatalog()[copy.object].size);
    return m_goal.Has(copy.node, copy.object) ||
           (takesAny && !m_hasBudget &&
            store.held + store.awaited + weight <= store.capacity.amount);
}

bool
TargetPlacement::IsIndispensable(const Copy& copy) const
{
    return m_directory.GetCatalog()[copy.object].origin == NO_NODE &&
           !m_goal.GetHolders(copy.object).empty() &&
           std::none_of(
               m_goal.GetHolders(copy.object).begin(),
               m_goal.GetHolders(copy.object).end(),
               [&](NodeId node) { return m_directory.GetCopies().Has(node, copy.object); });
}

void
TargetPlacement::Trim(NodeId node, bool all)
{
    Store& store = m_stores.at(node);
    // Catalogues list their popular objects first, as a rule.
    for (auto next = store.dropped.end();
         next != store.dropped.begin() && (all || store.held > store.capacity.amount);)
    {
        const Copy copy{node, *std::prev(next)};
        if (IsIndispensable(copy))
        {
            --next;
        }
        else
        {
            Evict(copy);
        }
    }
}

CacheApplication&
TargetPlacement::GetCache(NodeId node) const
{
    return *m_stores.at(node).cache;
}

} // namespace ns3::coopcache
