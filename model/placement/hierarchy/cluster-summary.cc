// SPDX-License-Identifier: GPL-2.0-only

#include "cluster-summary.h"

#include <algorithm>

namespace ns3::coopcache
{

void
ClusterSummary::Add(const ClusterSummary& part)
{
    nodes.insert(nodes.end(), part.nodes.begin(), part.nodes.end());
    spaces.insert(spaces.end(), part.spaces.begin(), part.spaces.end());
    copies.insert(copies.end(), part.copies.begin(), part.copies.end());
    potential += part.potential;
    std::vector<std::pair<ObjectId, double>> both(rates.size() + part.rates.size());
    std::merge(rates.begin(), rates.end(), part.rates.begin(), part.rates.end(), both.begin());
    rates.clear();
    for (const auto& [object, rate] : both)
    {
        if (rates.empty() || rates.back().first != object)
        {
            rates.emplace_back(object, 0);
        }
        rates.back().second += rate;
    }
}

uint64_t
ClusterSummary::CountBytes() const
{
    constexpr uint64_t index = 4;
    constexpr uint64_t number = 8;
    constexpr uint64_t lists = 4; // each begins with its length
    return lists * index + nodes.size() * index + spaces.size() * (index + 2 * number) +
           copies.size() * (2 * index + number) + rates.size() * (index + number) + number;
}

NodeSummaries::NodeSummaries(const Problem& problem, const FillLimits& limits)
    : m_problem(problem),
      m_limits(limits),
      m_caches(IndexCaches(problem)),
      m_runs(problem.nodes.size()),
      m_initial(problem.nodes.size())
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    for (size_t first = 0, end = 1; first < objects.size(); first = end++)
    {
        while (end < objects.size() && problem.demand.ShareProfile(objects[end] - 1, objects[end]))
        {
            ++end;
        }
        for (const auto& [node, rate] : problem.demand.GetRates(objects[first]))
        {
            m_runs[node].push_back({objects[first],
                                    objects[end - 1] + 1,
                                    rate / problem.demand.GetTotal(objects[first])});
        }
    }
    for (const auto& [node, object] : problem.initial.GetCopies())
    {
        m_initial[node].push_back({INFINITY, m_caches[node], object});
    }
}

ClusterSummary
NodeSummaries::Get(NodeId node) const
{
    ClusterSummary summary;
    summary.nodes = {node};
    summary.copies = m_initial[node];
    if (m_caches[node] != NO_CACHE)
    {
        summary.spaces = {m_limits.GetInitialSpace(m_caches[node])};
    }
    for (const Run& run : m_runs[node])
    {
        for (ObjectId object = run.first; object < run.end; ++object)
        {
            summary.rates.emplace_back(object, run.share * m_problem.demand.GetTotal(object));
        }
    }
    return summary;
}

} // namespace ns3::coopcache
