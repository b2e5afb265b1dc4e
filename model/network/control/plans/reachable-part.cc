// SPDX-License-Identifier: GPL-2.0-only

#include "reachable-part.h"

#include "model/scenario/requests/workloads.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

void
ReachablePart::SetFailed(NodeId cache, bool isFailed)
{
    m_failed.erase(cache);
    if (isFailed)
    {
        m_failed.insert(cache);
    }
}

bool
ReachablePart::IsCutOff(NodeId node) const
{
    const DelayMatrix& delays = m_context.network.GetDelays();
    if (std::isfinite(delays(m_node, node)) || (!m_solution && m_state.givenPlan))
    {
        return false;
    }
    // A part of the network with an origin of its own is planned for, unless a failure cut it off.
    return (m_solution && !m_context.network.changesUnannounced) ||
           std::none_of(m_state.origins.begin(), m_state.origins.end(), [&](const auto& origin) {
               return std::isfinite(delays(node, origin->GetNodeIndex()));
           });
}

std::set<NodeId>
ReachablePart::FindUnavailable() const
{
    std::set<NodeId> unavailable = m_failed;
    for (const auto& [node, cache] : m_state.caches)
    {
        if (IsCutOff(node) || m_context.stopped.count(PeekPointer(cache)) > 0)
        {
            unavailable.insert(node);
        }
    }
    return unavailable;
}

Problem
ReachablePart::GetProblem(const Placement& initial) const
{
    Problem problem = m_state.GetProblem(true);
    problem.initial = initial;
    const std::set<NodeId> unavailable = FindUnavailable();
    for (CacheSite& cache : problem.caches)
    {
        if (unavailable.count(cache.node) > 0)
        {
            cache.capacity = Capacity{0};
        }
    }
    for (const Copy& copy : unavailable.empty() ? std::vector<Copy>() : initial.GetCopies())
    {
        if (unavailable.count(copy.node) > 0)
        {
            problem.initial.Remove(copy.node, copy.object);
        }
    }

    std::vector<bool> isCutOff;
    bool isWhole = true;
    for (NodeId node = 0; node < problem.nodes.size(); ++node)
    {
        isCutOff.push_back(IsCutOff(node));
        isWhole = isWhole && std::isfinite(problem.delays(m_node, node));
    }
    if (!isWhole)
    {
        const bool needsOrigin = m_context.network.changesUnannounced;
        problem.demand = DropDemand(problem.demand, [&](NodeId node, ObjectId object) {
            const NodeId origin = problem.catalog[object].origin;
            return isCutOff[node] ||
                   (needsOrigin && origin != NO_NODE && std::isinf(problem.delays(node, origin)));
        });
    }
    return problem;
}

} // namespace ns3::coopcache
