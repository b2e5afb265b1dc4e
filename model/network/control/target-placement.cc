// SPDX-License-Identifier: GPL-2.0-only

#include "target-placement.h"

namespace ns3::coopcache
{

TargetPlacement::TargetPlacement(ApplicationContext& context)
    : m_caches(context.caches),
      m_failed(context.failedCaches)
{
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
        Usage& usage = m_usages[site.node];
        usage = {untouched.count(site.node) > 0 ? usage.capacity : site.capacity};
    }
    const std::vector<Copy> held = m_caches.GetPlanned().GetCopies();
    for (const auto& [node, object] : held)
    {
        if (untouched.count(node) > 0)
        {
            m_goal.Add(node, object);
        }
        else if (!goal.Has(node, object))
        {
            m_usages[node].dropped.insert(object);
        }
    }
    for (const auto& [node, object] : m_goal.GetCopies())
    {
        m_usages[node].awaited += m_usages[node].capacity.GetWeight(m_caches.GetSize(object));
    }
    for (const Copy& copy : held)
    {
        Count(copy, 1);
    }
}

void
TargetPlacement::Count(const Copy& copy, int sign)
{
    Usage& usage = m_usages[copy.node];
    const uint64_t change = sign * usage.capacity.GetWeight(m_caches.GetSize(copy.object));
    usage.held += change;
    usage.awaited -= m_goal.Has(copy.node, copy.object) ? change : 0;
}

bool
TargetPlacement::Insert(const Copy& copy, uint32_t version)
{
    if (m_failed.count(copy.node) > 0 || !m_caches.GetStore(copy.node).Pin(copy.object, version))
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
    if (m_caches.GetStore(copy.node).Unpin(copy.object))
    {
        Count(copy, -1);
        m_usages[copy.node].dropped.erase(copy.object);
    }
}

bool
TargetPlacement::Admits(const Copy& copy, bool takesAny) const
{
    const Usage& usage = m_usages.at(copy.node);
    const uint64_t weight = usage.capacity.GetWeight(m_caches.GetSize(copy.object));
    return m_goal.Has(copy.node, copy.object) ||
           (takesAny && !m_hasBudget &&
            usage.held + usage.awaited + weight <= usage.capacity.amount);
}

bool
TargetPlacement::IsIndispensable(const Copy& copy) const
{
    return m_caches.GetOrigin(copy.object) == NO_NODE && !m_goal.GetHolders(copy.object).empty() &&
           std::none_of(m_goal.GetHolders(copy.object).begin(),
                        m_goal.GetHolders(copy.object).end(),
                        [&](NodeId node) { return m_caches.GetPlanned().Has(node, copy.object); });
}

void
TargetPlacement::Trim(NodeId node, bool all)
{
    Usage& usage = m_usages[node];
    // Catalogues list their popular objects first, as a rule.
    for (auto next = usage.dropped.end();
         next != usage.dropped.begin() && (all || usage.held > usage.capacity.amount);)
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

} // namespace ns3::coopcache
