// SPDX-License-Identifier: GPL-2.0-only

#include "objectives.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// \return by node, its cluster; one beyond the root for a node outside the hierarchy
std::vector<size_t>
FindLeaves(const Problem& problem, const Hierarchy& hierarchy)
{
    const size_t count = hierarchy.clusters.size();
    std::vector<size_t> leaves(problem.nodes.size(), count);
    for (size_t index = 0; index < count; ++index)
    {
        const Hierarchy::Cluster& cluster = hierarchy.clusters[index];
        if ((index + 1 < count && (cluster.parent <= index || cluster.parent >= count)) ||
            (cluster.node != NO_NODE && cluster.node >= leaves.size()))
        {
            throw Error(Concat("cluster ",
                               index,
                               " of the hierarchy is not valid: its parent must come later in the "
                               "list, and its node, if it has one, must exist"));
        }
        if (cluster.node != NO_NODE)
        {
            leaves[cluster.node] = index;
        }
    }
    return leaves;
}

} // namespace

std::string
ToString(Objective objective)
{
    constexpr std::array names{"delay",
                               "single-copy",
                               "on-path",
                               "connected",
                               "opening",
                               "single-copy opening",
                               "cache-count",
                               "max-latency",
                               "hierarchical",
                               "connected opening"};
    return names.at(static_cast<size_t>(objective));
}

bool
CountsOpenings(Objective objective)
{
    return objective == Objective::OPENING || objective == Objective::SINGLE_COPY_OPENING ||
           objective == Objective::CONNECTED_OPENING;
}

bool
CountsUpdates(Objective objective)
{
    return objective == Objective::CONNECTED || objective == Objective::CONNECTED_OPENING;
}

double
WeighLength(const Problem& problem, ObjectId object)
{
    return problem.lengthWeighted ? problem.catalog[object].size : 1;
}

double
CostMoves(const Problem& problem, const Placement& placement)
{
    double cost = 0;
    for (const auto& [node, object] :
         problem.moveCost > 0 ? placement.GetCopies() : std::vector<Copy>())
    {
        std::vector<NodeId> sources = problem.initial.GetHolders(object);
        sources.push_back(problem.catalog[object].origin);
        double nearest = INFINITY;
        for (const NodeId source : sources)
        {
            if (source != NO_NODE)
            {
                nearest = std::min(nearest, problem.delays(node, source));
            }
        }
        if (std::isfinite(nearest) && !problem.initial.Has(node, object))
        {
            cost += problem.moveCost * WeighLength(problem, object) * nearest;
        }
    }
    return cost;
}

double
CostTrees(const Problem& problem, const Placement& placement, const std::vector<TreeEdge>& edges)
{
    std::set<std::pair<ObjectId, NodeId>> reached;
    const auto isReached = [&](ObjectId object, NodeId node) {
        return reached.count({object, node}) > 0 ||
               (node != NO_NODE && node == problem.GetWriter(object));
    };
    double cost = 0;
    for (const auto& [object, parent, node] : edges)
    {
        if (object >= problem.catalog.GetNObjects() || node >= problem.nodes.size() ||
            !isReached(object, parent))
        {
            throw Error(Concat("an edge of object ",
                               object,
                               " does not lead from its tree to a known node; list each edge after "
                               "the one that reaches its parent"));
        }
        reached.emplace(object, node);
        if (const double rate = problem.catalog[object].updateRate; rate > 0)
        {
            cost += rate * WeighLength(problem, object) * problem.delays(node, parent);
        }
    }
    for (const auto& [node, object] : placement.GetCopies())
    {
        if (!isReached(object, node))
        {
            throw Error("the update tree of " + Quote(problem.catalog.GetName(object)) +
                        " misses the copy at " + Quote(problem.nodes[node]));
        }
    }
    return cost;
}

double
CostDirectUpdates(const Problem& problem, const Placement& placement)
{
    double cost = 0;
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        const double rate = problem.catalog[object].updateRate;
        if (const NodeId writer = rate > 0 ? problem.GetWriter(object) : NO_NODE; writer != NO_NODE)
        {
            for (const NodeId node : placement.GetHolders(object))
            {
                cost += rate * WeighLength(problem, object) * problem.delays(node, writer);
            }
        }
    }
    return cost;
}

double
CostHierarchy(const Problem& problem, const Placement& placement, const Hierarchy& hierarchy)
{
    const std::vector<Hierarchy::Cluster>& clusters = hierarchy.clusters;
    const std::vector<size_t> leaves = FindLeaves(problem, hierarchy);
    std::vector<double> rates;
    std::vector<char> holds;
    double cost = 0;
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        const ObjectInfo& info = problem.catalog[object];
        rates.assign(clusters.size() + 1, 0);
        holds.assign(clusters.size() + 1, false);
        for (const NodeRate& client : problem.demand.GetRates(object))
        {
            rates[leaves[client.node]] += client.rate;
        }
        if (rates.back() > 0)
        {
            throw Error("a client of " + Quote(problem.catalog.GetName(object)) +
                        " is outside the hierarchy; give each client a cluster");
        }
        for (const NodeId holder : placement.GetHolders(object))
        {
            holds[leaves[holder]] = true;
        }
        holds[info.origin == NO_NODE ? clusters.size() : leaves[info.origin]] = true;

        // Requests are Poisson, so 1 - prod(1 - p) over a cluster's nodes has this closed form.
        const double lifetime = std::min(hierarchy.lifetime.value_or(0), 1 / info.updateRate);
        for (size_t index = 0; index < clusters.size(); ++index)
        {
            const bool isRoot = index + 1 == clusters.size();
            const size_t parent = isRoot ? clusters.size() : clusters[index].parent;
            if (!holds[index] && rates[index] > 0)
            {
                const double outside =
                    isRoot ? hierarchy.missPenaltyMs : clusters[parent].diameterMs;
                cost +=
                    (hierarchy.lifetime ? -std::expm1(-rates[index] * lifetime) : rates[index]) *
                    (outside - clusters[index].diameterMs);
            }
            rates[parent] += rates[index];
            holds[parent] |= holds[index];
        }
    }
    return cost;
}

} // namespace ns3::coopcache
