// SPDX-License-Identifier: GPL-2.0-only

#include "origin-tree.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return the node and those above it
std::vector<NodeId>
ListWay(const std::vector<NodeId>& parents, NodeId node)
{
    std::vector<NodeId> way;
    for (; node != NO_NODE; node = parents[node])
    {
        way.push_back(node);
        if (way.size() > parents.size())
        {
            throw Error("the problem is inconsistent: an origin's tree has a cycle; in "
                        "Deployment::originTrees, the next nodes must lead to the origin");
        }
    }
    return way;
}

OriginTree
MakeTree(const Problem& problem, NodeId origin, bool peering)
{
    const auto given = problem.originTrees.find(origin);
    const std::vector<NodeId> parents =
        given != problem.originTrees.end() ? given->second : FindParents(problem, origin);
    const std::vector<CacheId> caches = IndexCaches(problem);
    std::map<NodeId, std::vector<NodeId>> siblings;
    for (NodeId node = 0; peering && node < parents.size(); ++node)
    {
        siblings[parents[node]].push_back(node);
    }
    siblings.erase(NO_NODE);

    OriginTree tree;
    for (NodeId client = 0; client < parents.size(); ++client)
    {
        std::vector<OriginTree::Stop>& stops = tree.stops.emplace_back();
        CacheId& entry = tree.entries.emplace_back(NO_CACHE);
        uint32_t level = 0;
        const auto add = [&](NodeId node) {
            if (caches[node] != NO_CACHE &&
                problem.delays(client, node) < problem.delays(client, origin))
            {
                stops.push_back({caches[node], level, problem.delays(client, node)});
            }
        };
        for (const NodeId node : ListWay(parents, client))
        {
            if (entry == NO_CACHE)
            {
                entry = caches[node];
            }
            add(node);
            for (const NodeId peer : siblings[parents[node]])
            {
                if (peer != node)
                {
                    add(peer);
                }
            }
            ++level;
        }
        std::stable_sort(stops.begin(), stops.end(), [](const auto& a, const auto& b) {
            return a.delay < b.delay;
        });
    }

    tree.children.resize(problem.caches.size());
    for (CacheId cache = 0; cache < problem.caches.size(); ++cache)
    {
        const NodeId parent = parents[problem.caches[cache].node];
        const CacheId father =
            tree.fathers.emplace_back(parent == NO_NODE ? NO_CACHE : tree.entries[parent]);
        (father == NO_CACHE ? tree.tops : tree.children[father]).push_back(cache);
    }
    return tree;
}

} // namespace

std::vector<NodeId>
FindParents(const Problem& problem, NodeId origin)
{
    // Of nodes in one place, those with a cache are put above the others, so that all can use them.
    const std::vector<CacheId> caches = IndexCaches(problem);
    const auto rank = [&](NodeId node) {
        return std::tuple(node != origin,
                          problem.delays(node, origin),
                          caches[node] == NO_CACHE,
                          node);
    };
    std::vector<NodeId> order(problem.nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](NodeId a, NodeId b) { return rank(a) < rank(b); });

    std::vector<NodeId> parents(order.size(), NO_NODE);
    std::vector<double> hops(order.size(), INFINITY);
    for (auto above = order.begin(); above != order.end(); ++above)
    {
        for (auto below = above + 1; below != order.end(); ++below)
        {
            const double hop = problem.delays(*below, *above);
            const double rest = *above == origin ? 0 : problem.delays(*above, origin);
            if (std::isfinite(hop + rest) && hop <= hops[*below] &&
                hop + rest <= problem.delays(*below, origin) * (1 + 1e-12))
            {
                parents[*below] = *above;
                hops[*below] = hop;
            }
        }
    }
    return parents;
}

OriginTrees::OriginTrees(const Problem& problem, bool peering)
    : m_problem(problem),
      m_peering(peering)
{
    std::map<NodeId, double> rates;
    for (const ObjectId object : ListRequested(problem))
    {
        rates[problem.catalog[object].origin] += problem.demand.GetTotal(object);
    }
    for (const auto& [origin, rate] : rates)
    {
        m_trees.emplace(origin, MakeTree(problem, origin, peering));
        if (m_main == NO_NODE || rate > rates[m_main])
        {
            m_main = origin;
        }
    }
}

const OriginTree&
OriginTrees::For(ObjectId object) const
{
    return m_trees.at(m_problem.catalog[object].origin);
}

const OriginTree*
OriginTrees::GetMain() const
{
    return m_trees.empty() ? nullptr : &m_trees.at(m_main);
}

bool
OriginTrees::HasPeering() const
{
    return m_peering;
}

bool
OriginTrees::HasShortcuts() const
{
    for (const auto& [origin, tree] : m_trees)
    {
        for (const std::vector<OriginTree::Stop>& stops : tree.stops)
        {
            if (!std::is_sorted(stops.begin(), stops.end(), [](const auto& a, const auto& b) {
                    return a.level < b.level;
                }))
            {
                return true;
            }
        }
    }
    return false;
}

} // namespace ns3::coopcache
