// SPDX-License-Identifier: GPL-2.0-only

#include "fixed-fill.h"

#include "cluster-step.h"

namespace ns3::coopcache
{

HierarchyFill
FillHierarchy(const Problem& problem,
              const Hierarchy& hierarchy,
              const FillLimits& limits,
              bool amortized,
              const Deadline& deadline)
{
    const std::vector<Hierarchy::Cluster>& clusters = hierarchy.clusters;
    if (clusters.empty())
    {
        return {};
    }
    const uint32_t root = clusters.size() - 1;
    std::vector<std::vector<uint32_t>> waiting(
        clusters.size()); // by cluster, its children that have not reported, the first last
    for (uint32_t cluster = root; cluster-- > 0;)
    {
        waiting[clusters[cluster].parent].push_back(cluster);
    }

    // Depth first, so that only the summaries on one path from the root take memory.
    const NodeSummaries nodes(problem, limits);
    HierarchyFill fill{{}, std::vector<uint64_t>(clusters.size())};
    std::vector<ClusterSummary> summaries(clusters.size());
    for (uint32_t cluster = root;;)
    {
        if (std::vector<uint32_t>& children = waiting[cluster]; !children.empty())
        {
            cluster = children.back();
            children.pop_back();
            continue;
        }
        RequireTime(deadline);
        const auto& [parent, diameter, node] = clusters[cluster];
        ClusterSummary summary = node == NO_NODE ? std::move(summaries[cluster]) : nodes.Get(node);
        const double outside =
            cluster == root ? hierarchy.missPenaltyMs : clusters[parent].diameterMs;
        ImproveCluster(problem,
                       limits,
                       {outside - diameter, hierarchy.lifetime, amortized},
                       summary);
        if (cluster == root)
        {
            fill.copies = std::move(summary.copies);
            return fill;
        }
        fill.summaryBytes[cluster] = summary.CountBytes();
        summaries[parent].Add(summary);
        cluster = parent;
    }
}

} // namespace ns3::coopcache
