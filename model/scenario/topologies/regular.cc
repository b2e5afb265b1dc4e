// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"

#include "ns3/coop-registry.h"
#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

namespace
{

/// \return a full tree whose nodes are n0 (the root), n1, ..., level by level
Topology
MakeTree(uint32_t levels, uint32_t fanout, double delayMs)
{
    uint64_t nodes = 0;
    for (uint64_t level = 0, width = 1; level < levels; ++level, width *= fanout)
    {
        nodes += width;
        if (nodes > MAX_NODES)
        {
            throw Error(Concat("it would have more than ", MAX_NODES, " nodes"));
        }
    }
    Topology topology;
    topology.AddNode("n0");
    for (NodeId node = 1; node < nodes; ++node)
    {
        topology.AddLink(
            {(node - 1) / fanout, topology.AddNode("n" + std::to_string(node)), delayMs, 0});
    }
    return topology;
}

const bool g_path =
    Registry<TopologyGenerator>::Add({"path",
                                      "N nodes in a row, named n0, n1, ...",
                                      {"N"},
                                      [](const std::vector<uint32_t>& values, double delayMs) {
                                          return MakeTree(values[0], 1, delayMs);
                                      }});

const bool g_tree =
    Registry<TopologyGenerator>::Add({"tree",
                                      "A tree in which each inner node has FANOUT children; the "
                                      "nodes are named level by level from the root n0",
                                      {"LEVELS", "FANOUT"},
                                      [](const std::vector<uint32_t>& values, double delayMs) {
                                          return MakeTree(values[0], values[1], delayMs);
                                      }});

} // namespace

} // namespace ns3::coopcache
