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

/// A map, and how the user wants it to be read.
struct MapSource
{
    std::string path;            //!< A file, or a generator such as tree:3,2
    double usualDelayMs = 5;     //!< The delay of a link for which the map gives nothing
    bool isMatrixOneWay = false; //!< Whether a matrix holds one-way delays, and not round trips
    /// The name or the number of the column for some of from, to, delay, rtt, length and rate.
    std::map<std::string, std::string> columns{};
};

/// The `read` of a built-in format, through which LoadMap() can pass more than a plug-in is given.
struct MapReader
{
    Topology (*read)(const MapSource&); //!< Throws Error on bad input
    bool hasColumns = false;            //!< Whether the format's files name what a link has

    /// \return the map in a file
    Topology operator()(const std::string& path, double usualDelayMs) const
    {
        return read({path, usualDelayMs});
    }
};

/// \return what LoadTopology() does, with the user's further choices
Topology LoadMap(const MapSource& source);

} // namespace ns3::coopcache

#endif // COOP_LOAD_MAP_H
