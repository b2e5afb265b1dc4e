// SPDX-License-Identifier: GPL-2.0-only

#include "update-trees.h"

#include "model/placement/costs.h"

#include <algorithm>

namespace ns3::coopcache
{

std::vector<Link>
ListDirectLinks(const DelayMatrix& delays)
{
    const auto length = [&](NodeId a, NodeId b) { return std::min(delays(a, b), delays(b, a)); };
    std::vector<Link> links;
    std::vector<std::pair<double, NodeId>> others(delays.GetNNodes());
    for (NodeId a = 0; a < others.size(); ++a)
    {
        for (NodeId b = 0; b < others.size(); ++b)
        {
            others[b] = {a == b ? INFINITY : length(a, b), b};
        }
        std::sort(others.begin(), others.end());
        // A detour begins with a direct link to a nearer node, so only those are tried.
        std::vector<std::pair<double, NodeId>> neighbours;
        for (const auto& [direct, b] : others)
        {
            const auto isDetour =
                [&, direct = direct, b = b](const std::pair<double, NodeId>& via) {
                    const double second = length(via.second, b);
                    return std::max(via.first, second) < direct &&
                           via.first + second <= direct * (1 + 1e-12);
                };
            if (std::isfinite(direct) &&
                std::none_of(neighbours.begin(), neighbours.end(), isDetour))
            {
                neighbours.emplace_back(direct, b);
            }
        }
        for (const auto& [direct, b] : neighbours)
        {
            if (b < a)
            {
                links.push_back({a, b, direct});
            }
        }
    }
    return links;
}

double
GetUpdateWeight(const Problem& problem, ObjectId object)
{
    return problem.catalog[object].updateRate * GetLengthWeight(problem, object);
}

double
UpdateTree::GetLength() const
{
    double length = 0;
    for (const Vertex& vertex : vertices)
    {
        length += vertex.length * std::min(vertex.below, 1.0);
    }
    return length;
}

double
UpdateTree::GetOwnLength(NodeId node) const
{
    const uint32_t leaf = nearest[node];
    double length = 0;
    for (uint32_t at = leaf; at > 0 && vertices[at].children == (at == leaf ? 0 : 1) &&
                             (at == leaf || vertices[at].own == 0);
         at = vertices[at].parent)
    {
        length += vertices[at].length;
    }
    return length;
}

std::vector<double>
UpdateTree::GetSharedLengths() const
{
    // Equal shares would add up to the tree's length, but one more copy adds far less than its
    // share.
    std::vector<double> paths(vertices.size());
    for (size_t at = 1; at < vertices.size(); ++at)
    {
        paths[at] = paths[vertices[at].parent] +
                    vertices[at].length / std::pow(std::max(vertices[at].below, 1.0), 2);
    }
    std::vector<double> lengths = distances;
    for (NodeId node = 0; node < lengths.size(); ++node)
    {
        lengths[node] += paths[nearest[node]];
    }
    return lengths;
}

std::vector<NodeId>
UpdateTree::ListJunctions() const
{
    std::vector<NodeId> nodes;
    for (const Vertex& vertex : vertices)
    {
        if (vertex.children > 1)
        {
            nodes.push_back(vertex.node);
        }
    }
    return nodes;
}

UpdateTrees::UpdateTrees(const Problem& problem)
    : m_problem(problem),
      m_arcs(problem.nodes.size())
{
    for (const Link& link : ListDirectLinks(problem.delays))
    {
        m_arcs[link.a].push_back({link.b, link.delayMs});
        m_arcs[link.b].push_back({link.a, link.delayMs});
    }
}

const std::vector<std::vector<UpdateTrees::Arc>>&
UpdateTrees::GetArcs() const
{
    return m_arcs;
}

NodeId
UpdateTrees::FindNextHop(NodeId from, NodeId to) const
{
    const DelayMatrix& delays = m_problem.delays;
    for (const Arc& arc : m_arcs[from])
    {
        const double rest = delays(arc.from, to);
        if (rest < delays(from, to) &&
            delays(from, arc.from) + rest <= delays(from, to) * (1 + 1e-12))
        {
            return arc.from;
        }
    }
    return to;
}

UpdateTree
UpdateTrees::Grow(ObjectId object, std::vector<std::pair<CacheId, double>> amounts) const
{
    const DelayMatrix& delays = m_problem.delays;
    UpdateTree tree{{},
                    std::vector<double>(m_arcs.size(), INFINITY),
                    std::vector<uint32_t>(m_arcs.size())};
    const auto add = [&](NodeId node, uint32_t parent) {
        const uint32_t at = tree.vertices.size();
        tree.vertices.push_back(
            {node, parent, at == 0 ? 0 : delays(node, tree.vertices[parent].node)});
        for (NodeId other = 0; other < m_arcs.size(); ++other)
        {
            if (other == node || delays(other, node) < tree.distances[other])
            {
                tree.distances[other] = delays(other, node);
                tree.nearest[other] = at;
            }
        }
        return at;
    };
    const auto getNearestNode = [&](NodeId node) { return tree.vertices[tree.nearest[node]].node; };
    const auto rank = [&](const std::pair<CacheId, double>& part) {
        return std::pair(part.second < 0.5, tree.distances[m_problem.caches[part.first].node]);
    };
    add(m_problem.GetWriter(object), 0);
    for (std::vector<NodeId> path; !amounts.empty(); amounts.pop_back())
    {
        std::iter_swap(
            std::min_element(amounts.begin(),
                             amounts.end(),
                             [&](const auto& a, const auto& b) { return rank(a) < rank(b); }),
            amounts.end() - 1);
        NodeId node = m_problem.caches[amounts.back().first].node;
        for (const NodeId target = getNearestNode(node); getNearestNode(node) != node;
             node = FindNextHop(node, target))
        {
            path.push_back(node);
        }
        uint32_t at = tree.nearest[node];
        for (; !path.empty(); path.pop_back())
        {
            ++tree.vertices[at].children;
            at = add(path.back(), at);
        }
        tree.vertices[at].below = tree.vertices[at].own = amounts.back().second;
    }
    for (size_t at = tree.vertices.size() - 1; at > 0; --at)
    {
        tree.vertices[tree.vertices[at].parent].below += tree.vertices[at].below;
    }
    return tree;
}

} // namespace ns3::coopcache
