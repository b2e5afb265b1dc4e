// SPDX-License-Identifier: GPL-2.0-only

#include "random-embedding.h"

#include "cluster-tree.h"

#include <algorithm>
#include <random>

namespace ns3::coopcache
{

namespace
{

class Embedding
{
  public:
    Embedding(const Problem& problem, std::vector<NodeId> order)
        : m_problem(problem),
          m_order(std::move(order))
    {
    }

    /// Adds the cluster of nodes that have stayed together down to that radius, after its parts.
    /// \return its index
    uint32_t Add(const std::vector<NodeId>& members, double radius)
    {
        std::map<size_t, std::vector<NodeId>> parts;
        const bool isOnePlace = std::all_of(members.begin(), members.end(), [&](NodeId node) {
            return GetDistance(m_problem, node, members[0]) == 0;
        });
        for (; !isOnePlace && parts.size() < 2 && radius > 0; radius /= 2)
        {
            parts = Split(members, radius / 2);
        }
        if (parts.size() < 2 && members.size() > 1)
        {
            parts.clear();
            for (const NodeId node : members)
            {
                parts[node] = {node};
            }
        }
        std::vector<uint32_t> children;
        children.reserve(parts.size());
        for (const auto& [centre, part] : parts)
        {
            children.push_back(Add(part, radius));
        }
        for (const uint32_t child : children)
        {
            hierarchy.clusters[child].parent = hierarchy.clusters.size();
        }
        // The members were last together within twice the radius of their parts.
        hierarchy.clusters.push_back(
            {0, isOnePlace ? 0 : 4 * radius, members.size() == 1 ? members[0] : NO_NODE});
        return hierarchy.clusters.size() - 1;
    }

    Hierarchy hierarchy;

  private:
    /// \return the members, by the place in the order of the first node within the radius
    std::map<size_t, std::vector<NodeId>> Split(const std::vector<NodeId>& members,
                                                double radius) const
    {
        std::map<size_t, std::vector<NodeId>> parts;
        for (const NodeId node : members)
        {
            const auto centre = std::find_if(m_order.begin(), m_order.end(), [&](NodeId other) {
                return other == node || GetDistance(m_problem, node, other) <= radius;
            });
            parts[centre - m_order.begin()].push_back(node);
        }
        return parts;
    }

    const Problem& m_problem;
    std::vector<NodeId> m_order;
};

} // namespace

Hierarchy
DrawHierarchy(const Problem& problem, std::vector<NodeId> nodes, uint64_t seed)
{
    if (nodes.empty())
    {
        return {};
    }
    // The standard's shuffle and distributions differ between libraries.
    std::mt19937_64 random(seed);
    double widest = 0;
    for (size_t k = 0; k < nodes.size(); ++k)
    {
        for (const NodeId other : nodes)
        {
            widest = std::max(widest, GetDistance(problem, nodes[k], other));
        }
        std::swap(nodes[k], nodes[random() % (k + 1)]);
    }
    Embedding embedding(problem, nodes);
    embedding.Add(nodes, 2 * widest * std::exp2(std::ldexp(random() >> 11, -53)));
    embedding.hierarchy.missPenaltyMs = embedding.hierarchy.clusters.back().diameterMs;
    return embedding.hierarchy;
}

double
GetExpectedDistortion(size_t nodes)
{
    // The k-th nearest node of a pair parts it at radius r with probability dr / (k r ln 2), over a
    // range of r no longer than the pair's distance. The pair is then at most 4r apart.
    double harmonic = 0;
    for (size_t k = 1; k <= nodes; ++k)
    {
        harmonic += 1.0 / k;
    }
    return 4 / std::log(2) * harmonic;
}

} // namespace ns3::coopcache
