// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOAD_MAP_H
#define COOP_LOAD_MAP_H

#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

/// The most links of a map.
constexpr size_t MAX_LINKS = 4'000'000;

/// The most nodes of a matrix or a list of sites, in which every pair has a link.
constexpr size_t MAX_MESH_NODES = 2800;

/// The most nodes of a problem. The delays between all of them then take 3.2 GB.
constexpr uint32_t MAX_PROBLEM_NODES = 20'000;

/// \return the generator that a source such as "tree:3,2" names, or null if the source is a file
const TopologyGenerator* FindGenerator(const std::string& source);

/// \return what LoadTopology() does, with a choice of what the numbers in a matrix are
Topology LoadMap(const std::string& source, double linkDelayMs, bool isMatrixOneWay);

/// \return the map in a matrix of round-trip times, or of one-way delays. \throws Error on bad
/// input
Topology ReadMatrix(const std::string& path, bool isOneWay);

} // namespace ns3::coopcache

#endif // COOP_LOAD_MAP_H
