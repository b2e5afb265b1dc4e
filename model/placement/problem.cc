// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/scenario/loading/capacities.h"
#include "model/scenario/reach/reach-rules.h"
#include "model/scenario/shortest-paths.h"
#include "model/transfer/link-network.h"
#include "queries.h"

#include "ns3/coop-error.h"
#include "ns3/coop-problem.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

[[noreturn]] void
Refuse(const std::string& complaint)
{
    throw Error("the problem is inconsistent: " + complaint);
}

void
Require(bool condition, const char* complaint)
{
    if (!condition)
    {
        Refuse(complaint);
    }
}

} // namespace

void
Problem::Validate() const
{
    Require(nodes.size() == delays.GetNNodes(),
            "Problem::nodes and Problem::delays have different numbers of nodes");
    Require(demand.GetNObjects() <= catalog.GetNObjects(),
            "the demand has requests for an object that is not in the catalogue");
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        const auto require = [&](bool condition, const char* complaint) {
            if (!condition)
            {
                Refuse(Concat(complaint, ", for the object ", Quote(catalog.GetName(object))));
            }
        };
        const ObjectInfo& info = catalog[object];
        require(info.origin == NO_NODE || info.origin < nodes.size(),
                "the origin is at an unknown node (ObjectInfo::origin)");
        require(info.writer == NO_NODE || info.writer < nodes.size(),
                "the writer is at an unknown node (ObjectInfo::writer)");
        require(info.updateRate >= 0 && std::isfinite(info.updateRate),
                "the update rate is negative or not finite (ObjectInfo::updateRate)");
        require(info.size > 0, "the size is 0 bytes (ObjectInfo::size)");
        if (demand.IsRequested(object) && (object == 0 || !demand.ShareProfile(object - 1, object)))
        {
            require(demand.GetRates(object).back().node < nodes.size(),
                    "the demand has requests from an unknown node");
        }
    }
    std::vector<bool> hasCache(nodes.size());
    for (const CacheSite& cache : caches)
    {
        Require(cache.node < nodes.size(), "a cache is at an unknown node (CacheSite::node)");
        Require(!hasCache[cache.node], "a node has two caches; merge them into one");
        hasCache[cache.node] = true;
        Require(cache.serviceRate.value_or(1) > 0,
                "a cache's service rate is not above 0 (CacheSite::serviceRate)");
    }
    for (const auto& [node, rate] : originServiceRates)
    {
        Require(rate > 0,
                "an origin's service rate is not above 0 (Deployment::originServiceRates)");
    }
    for (const auto& [node, line] : lastMiles)
    {
        Require(line.delayMs >= 0 && std::isfinite(line.delayMs) && line.rate.value_or(1) > 0,
                "a last mile needs a finite delay that is not negative, and a rate above 0");
    }
    Require(maxUtilization.value_or(1) > 0 && maxUtilization.value_or(1) <= 1,
            "the limit on the links' utilisation (maxUtilization) must be above 0 and at most 1");
    for (const auto& [copy, cost] : storageCosts)
    {
        Require(cost >= 0 && std::isfinite(cost),
                "a storage cost is negative or not finite (Deployment::storageCosts)");
    }
    Require(moveCost >= 0 && std::isfinite(moveCost),
            "the cost of moves is negative or not finite (Deployment::moveCost)");
    for (const auto& [origin, parents] : originTrees)
    {
        const auto isNode = [&](NodeId node) { return node == NO_NODE || node < nodes.size(); };
        Require(parents.size() == nodes.size() &&
                    std::all_of(parents.begin(), parents.end(), isNode),
                "a tree in Deployment::originTrees must have one entry for each node, which is a "
                "known node or NO_NODE");
    }
    for (const Copy& copy : initial.GetCopies())
    {
        Require(copy.node < nodes.size() && hasCache[copy.node] &&
                    copy.object < catalog.GetNObjects(),
                "an initial copy is of an unknown object, or at a node without a cache");
    }
}

void
SetNetwork(const Topology& topology, Problem& problem)
{
    problem.network = MakeLinkNetwork(topology);
    const ShortestPaths paths(topology.GetNNodes(), topology.GetLinks());
    for (NodeId server = 0; server < topology.GetNNodes(); ++server)
    {
        const PathTree tree = paths.To(server);
        for (NodeId client = 0; client < topology.GetNNodes(); ++client)
        {
            problem.delays.Set(client, server, tree.delayMs[client]);
        }
    }
    if (topology.CountComponents() == 1)
    {
        problem.delays.AssumeMetric();
    }
}

Problem
MakeProblem(const Scenario& scenario)
{
    const Topology& topology = scenario.topology;
    Problem problem{scenario, topology.GetNames(), DelayMatrix(topology.GetNNodes())};
    ResolveShares(problem, scenario.sample);
    SetNetwork(topology, problem);
    problem.mayUse = ReachRules(scenario).GetRule(0, {problem.caches, GetRouteFinder(topology)});
    return problem;
}

} // namespace ns3::coopcache
