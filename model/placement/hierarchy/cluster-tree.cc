// SPDX-License-Identifier: GPL-2.0-only

#include "cluster-tree.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

double
GetDistance(const Problem& problem, NodeId a, NodeId b)
{
    const double distance = std::max(problem.delays(a, b), problem.delays(b, a));
    if (std::isinf(distance))
    {
        throw Error("cannot build a hierarchy without routes in both directions between " +
                    Quote(problem.nodes[a]) + " and " + Quote(problem.nodes[b]) +
                    "; connect them, or use another algorithm");
    }
    return distance;
}

Hierarchy
DeriveHierarchy(const Problem& problem, const std::vector<NodeId>& nodes)
{
    // A merged cluster takes over the row of one of its parts.
    Hierarchy hierarchy;
    std::vector<std::vector<double>> widths;
    for (const NodeId a : nodes)
    {
        hierarchy.clusters.push_back({0, 0, a});
        widths.emplace_back();
        for (const NodeId b : nodes)
        {
            widths.back().push_back(GetDistance(problem, a, b));
        }
    }
    std::vector<uint32_t> rows(nodes.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<uint32_t> clusterOf = rows;

    // A chain of nearest neighbours ends in two that are each other's, and those can merge at once.
    for (std::vector<uint32_t> chain; rows.size() > 1;)
    {
        if (chain.empty())
        {
            chain.push_back(rows[0]);
        }
        const uint32_t a = chain.back();
        const uint32_t previous = chain.size() > 1 ? chain[chain.size() - 2] : a;
        uint32_t b = previous;
        for (const uint32_t other : rows)
        {
            if (other != a && (b == a || widths[a][other] < widths[a][b]))
            {
                b = other;
            }
        }
        if (b != previous)
        {
            chain.push_back(b);
            continue;
        }
        chain.resize(chain.size() - 2);
        hierarchy.clusters[clusterOf[a]].parent = hierarchy.clusters[clusterOf[b]].parent =
            hierarchy.clusters.size();
        clusterOf[a] = hierarchy.clusters.size();
        hierarchy.clusters.push_back({0, widths[a][b]});
        rows.erase(std::find(rows.begin(), rows.end(), b));
        for (const uint32_t other : rows)
        {
            widths[a][other] = widths[other][a] = std::max(widths[a][other], widths[b][other]);
        }
    }
    hierarchy.missPenaltyMs = nodes.empty() ? 0 : hierarchy.clusters.back().diameterMs;
    return MergeEqualLevels(hierarchy);
}

void
VisitPairs(const Hierarchy& hierarchy, const std::function<void(uint32_t, NodeId, NodeId)>& visit)
{
    std::vector<std::vector<NodeId>> members(hierarchy.clusters.size());
    for (size_t index = 0; index + 1 < members.size(); ++index)
    {
        const Hierarchy::Cluster& cluster = hierarchy.clusters[index];
        const std::vector<NodeId> own =
            cluster.node == NO_NODE ? std::move(members[index]) : std::vector{cluster.node};
        std::vector<NodeId>& earlier = members[cluster.parent];
        for (const NodeId a : earlier)
        {
            for (const NodeId b : own)
            {
                visit(cluster.parent, a, b);
            }
        }
        earlier.insert(earlier.end(), own.begin(), own.end());
    }
}

Distortion
MeasureDistortion(const Problem& problem, const Hierarchy& hierarchy)
{
    Distortion distortion{INFINITY, 0, 0};
    double delays = 0;
    VisitPairs(hierarchy, [&](uint32_t cluster, NodeId a, NodeId b) {
        const double diameter = hierarchy.clusters[cluster].diameterMs;
        if (const double delay = GetDistance(problem, a, b); delay > 0)
        {
            distortion = {std::min(distortion.least, diameter / delay),
                          distortion.mean + diameter,
                          std::max(distortion.most, diameter / delay)};
            delays += delay;
        }
    });
    return delays > 0 ? Distortion{distortion.least, distortion.mean / delays, distortion.most}
                      : Distortion{};
}

double
GetSeparation(const Hierarchy& hierarchy)
{
    double separation = INFINITY;
    for (const Hierarchy::Cluster& cluster : hierarchy.clusters)
    {
        const bool isRoot = &cluster == &hierarchy.clusters.back();
        const double outside =
            isRoot ? hierarchy.missPenaltyMs : hierarchy.clusters[cluster.parent].diameterMs;
        // A root that is as wide as the penalty costs nothing to leave, so it is no level of its
        // own.
        if (cluster.diameterMs > 0 && !(isRoot && outside == cluster.diameterMs))
        {
            separation = std::min(separation, outside / cluster.diameterMs);
        }
    }
    return separation;
}

Hierarchy
MergeEqualLevels(const Hierarchy& hierarchy)
{
    const std::vector<Hierarchy::Cluster>& clusters = hierarchy.clusters;
    const auto isKept = [&](size_t index) {
        return index + 1 == clusters.size() || clusters[index].node != NO_NODE ||
               clusters[index].diameterMs < clusters[clusters[index].parent].diameterMs;
    };
    Hierarchy merged = hierarchy;
    merged.clusters.clear();
    std::vector<uint32_t> places(clusters.size());
    for (size_t index = 0; index < clusters.size(); ++index)
    {
        if (isKept(index))
        {
            places[index] = merged.clusters.size();
            merged.clusters.push_back(clusters[index]);
        }
    }
    for (size_t index = clusters.size(); index-- > 0;)
    {
        const uint32_t parent = index + 1 == clusters.size() ? 0 : places[clusters[index].parent];
        (isKept(index) ? merged.clusters[places[index]].parent : places[index]) = parent;
    }
    return merged;
}

Hierarchy
RoundDiameters(Hierarchy hierarchy, double separation)
{
    for (Hierarchy::Cluster& cluster : hierarchy.clusters)
    {
        if (cluster.diameterMs > 0)
        {
            const double steps = std::floor(std::log(hierarchy.missPenaltyMs / cluster.diameterMs) /
                                                std::log(separation) +
                                            1e-12);
            cluster.diameterMs = hierarchy.missPenaltyMs / std::pow(separation, steps);
        }
    }
    return MergeEqualLevels(hierarchy);
}

} // namespace ns3::coopcache
