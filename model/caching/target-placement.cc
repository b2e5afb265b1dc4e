// SPDX-License-Identifier: GPL-2.0-only

#include "target-placement.h"

#include "cache-system.h"

namespace ns3::coopcache
{

TargetPlacement::TargetPlacement(CacheSystem& caches)
    : m_caches(caches)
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
    for (const auto& [node, object] : m_lost.GetCopies())
    {
        if (!m_goal.Has(node, object))
        {
            m_lost.Remove(node, object);
        }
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
TargetPlacement::Insert(const Copy& copy, const Stamp& stamp)
{
    if (m_caches.GetFailed().count(copy.node) > 0 ||
        m_caches.GetStore(copy.node).IsHomeless(copy.object) ||
        !m_caches.GetStore(copy.node).Pin(copy.object, stamp))
    {
        return false;
    }
    m_lost.Remove(copy.node, copy.object);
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

void
TargetPlacement::Invalidate(const Copy& copy)
{
    Evict(copy);
    if (m_goal.Has(copy.node, copy.object))
    {
        m_lost.Add(copy.node, copy.object);
        m_hasLost = true;
    }
}

std::vector<Move>
TargetPlacement::ListMoves(const DelayMatrix& delays, const std::set<NodeId>& untouched) const
{
    const Placement& held = m_caches.GetPlanned();
    std::map<ObjectId, std::vector<NodeId>> holders; // with those of the moves so far
    std::vector<Move> moves;
    for (const Copy& copy : m_goal.GetCopies())
    {
        if (untouched.count(copy.node) > 0 || held.Has(copy.node, copy.object))
        {
            continue;
        }
        std::vector<NodeId>& nodes =
            holders.try_emplace(copy.object, held.GetHolders(copy.object)).first->second;
        ServerId source{m_caches.GetOrigin(copy.object), ServerId::ORIGIN};
        for (const NodeId node : nodes)
        {
            if (source.node == NO_NODE || delays(copy.node, node) < delays(copy.node, source.node))
            {
                source = {node};
            }
        }
        if (source.node != NO_NODE)
        {
            nodes.push_back(copy.node);
        }
        moves.push_back({copy, source});
    }
    return moves;
}

bool
TargetPlacement::Admits(const Copy& copy) const
{
    const Usage& usage = m_usages.at(copy.node);
    const uint64_t weight = usage.capacity.GetWeight(m_caches.GetSize(copy.object));
    return m_goal.Has(copy.node, copy.object) ||
           (!m_hasBudget && usage.held + usage.awaited + weight <= usage.capacity.amount);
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
