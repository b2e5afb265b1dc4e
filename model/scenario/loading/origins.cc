// SPDX-License-Identifier: GPL-2.0-only

#include "origins.h"

#include "model/base/hash.h"
#include "model/base/text.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/coop-error.h"

namespace ns3::coopcache
{

namespace
{

/// \return the nodes that the origins of objects without one of their own are attached to
std::vector<NodeId>
ChooseOriginNodes(const ScenarioOptions& options, const Topology& topology)
{
    const std::string& name = options.origin;
    if (options.origins != 1)
    {
        if (!name.empty() || options.origins == 0 || options.origins > topology.GetNNodes())
        {
            throw Error(Concat("--origins must be from 1 to ",
                               topology.GetNNodes(),
                               ", the number of nodes, and cannot be combined with --origin"));
        }
        SplitMix random(Hash("origins", options.seed));
        std::vector<NodeId> nodes = DrawOrder(topology.GetNNodes(), random);
        nodes.resize(options.origins);
        return nodes;
    }
    if (name.empty() || name == "none")
    {
        return {name.empty() ? FindMostCentralNode(topology) : NO_NODE};
    }
    try
    {
        std::vector<NodeId> nodes;
        for (const std::string& each :
             topology.FindNode(name) ? std::vector{name} : Split(name, ';'))
        {
            nodes.push_back(topology.GetNode(each));
        }
        return nodes;
    }
    catch (const Error& error)
    {
        throw Error(Concat("origin ", error.what()));
    }
}

} // namespace

void
AttachOrigins(const ScenarioOptions& options,
              std::vector<std::optional<NodeId>> attachments,
              Scenario& scenario)
{
    Topology& topology = scenario.topology;
    const std::vector<NodeId> usual = ChooseOriginNodes(options, topology);
    const NodeId common = usual.size() == 1 ? usual[0] : NO_NODE;
    attachments.resize(scenario.catalog.GetNWholeObjects());
    std::map<NodeId, NodeId> hosts{{NO_NODE, NO_NODE}};
    for (ObjectId object = 0; object < attachments.size(); ++object)
    {
        const NodeId node = attachments[object].value_or(usual[object % usual.size()]);
        if (hosts.count(node) == 0)
        {
            std::string name = node == common ? "origin" : "origin@" + topology.GetNames()[node];
            while (topology.FindNode(name))
            {
                name += "@" + topology.GetNames()[node];
            }
            hosts[node] = topology.AddNode(name);
            topology.AddLink({node,
                              hosts[node],
                              options.originDelayMs,
                              options.originRate.value_or(options.linkRate)});
            if (options.serviceRate)
            {
                scenario.originServiceRates[hosts[node]] = *options.serviceRate;
            }
        }
        const NodeId host = hosts[node];
        for (uint32_t index = 0; index < scenario.catalog.GetNChunks(object); ++index)
        {
            scenario.catalog[scenario.catalog.GetChunk(object, index)].origin = host;
        }
    }
    if (options.origin.empty() && usual.size() == 1 && hosts.count(common) > 0)
    {
        scenario.notices.push_back("the origin is attached to the most central node, " +
                                   Quote(topology.GetNames()[common]));
    }
}

void
LinkPeers(Link link, uint32_t routers, Scenario& scenario)
{
    Topology& topology = scenario.topology;
    const ShortestPaths paths(topology.GetNNodes(), topology.GetLinks());
    for (NodeId origin = routers; origin < topology.GetNNodes(); ++origin)
    {
        const std::vector<NodeId>& parents = scenario.originTrees[origin] = paths.To(origin).parent;
        std::map<NodeId, std::vector<NodeId>> children;
        for (link.b = 0; link.b < routers; ++link.b)
        {
            std::vector<NodeId>& siblings = children[parents[link.b]];
            if (constexpr size_t most = 1000; siblings.size() == most)
            {
                throw Error(Concat("links between peers can join ",
                                   most,
                                   " siblings, and ",
                                   Quote(topology.GetNames()[link.b]),
                                   " has more; leave out --peerDelay"));
            }
            for (const NodeId sibling : siblings)
            {
                link.a = sibling;
                topology.AddLink(link);
            }
            siblings.push_back(link.b);
        }
    }
}

std::set<NodeId>
ListOrigins(const Catalog& catalog)
{
    std::set<NodeId> origins;
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        origins.insert(catalog[object].origin);
    }
    origins.erase(NO_NODE);
    return origins;
}

NodeId
FindFirstOrigin(const Catalog& catalog)
{
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        if (catalog[object].origin != NO_NODE)
        {
            return catalog[object].origin;
        }
    }
    return 0;
}

} // namespace ns3::coopcache
