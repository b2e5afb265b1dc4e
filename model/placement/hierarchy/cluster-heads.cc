// SPDX-License-Identifier: GPL-2.0-only

#include "cluster-heads.h"

#include "cluster-tree.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// An order is a list with its length. Each of its copies has a cache, an object and a benefit,
/// which orders the pushes.
constexpr uint64_t ORDER_BYTES = 4;
constexpr uint64_t ORDERED_COPY_BYTES = 16;

NodeId
ChooseHead(const Problem& problem, const std::vector<NodeId>& candidates)
{
    std::pair<double, NodeId> best{INFINITY, NO_NODE};
    for (const NodeId head : candidates)
    {
        double farthest = 0;
        for (const NodeId other : candidates)
        {
            farthest = std::max(farthest, GetDistance(problem, head, other));
        }
        best = std::min(best, {farthest, head});
    }
    return best.second;
}

} // namespace

std::vector<PlanMessage>
ListHeadMessages(const Problem& problem, const Hierarchy& hierarchy, const HierarchyFill& fill)
{
    const std::vector<Hierarchy::Cluster>& clusters = hierarchy.clusters;
    const uint32_t count = clusters.size();
    std::vector<uint64_t> copiesAt(problem.nodes.size());
    for (const ValuedCopy& copy : fill.copies)
    {
        ++copiesAt[problem.caches[copy.cache].node];
    }
    std::vector<NodeId> heads;
    std::vector<std::vector<NodeId>> childHeads(count);
    std::vector<uint64_t> copies(count);
    for (uint32_t cluster = 0; cluster < count; ++cluster)
    {
        const auto& [parent, diameter, node] = clusters[cluster];
        heads.push_back(node == NO_NODE ? ChooseHead(problem, childHeads[cluster]) : node);
        copies[cluster] += node == NO_NODE ? 0 : copiesAt[node];
        if (cluster + 1 < count && heads.back() != NO_NODE)
        {
            childHeads[parent].push_back(heads.back());
            copies[parent] += copies[cluster];
        }
    }
    std::vector<PlanMessage> messages;
    for (uint32_t cluster = 0; cluster + 1 < count; ++cluster)
    {
        const uint32_t parent = clusters[cluster].parent;
        if (heads[cluster] != NO_NODE)
        {
            messages.push_back(
                {heads[cluster], heads[parent], fill.summaryBytes[cluster], cluster, parent});
            messages.push_back({heads[parent],
                                heads[cluster],
                                ORDER_BYTES + ORDERED_COPY_BYTES * copies[cluster],
                                parent + 1 == count ? parent : count + parent,
                                count + cluster});
        }
    }
    return messages;
}

} // namespace ns3::coopcache
