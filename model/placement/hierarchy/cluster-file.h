// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CLUSTER_FILE_H
#define COOP_CLUSTER_FILE_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/**
 * Reads a table with the columns name, parent and, optionally, diameter. A name that is no row's
 * parent is a node. A cluster without a diameter gets its real one, and one without a parent is the
 * root. The miss penalty is the root's diameter.
 *
 * \throws Error on bad input
 */
Hierarchy ReadHierarchy(const std::string& path,
                        const Problem& problem,
                        std::vector<std::string>& notices);

/// \return by node, the number of the parent that such a table gives it, or nothing if it gives
/// none. The clusters need no common root. \throws Error on bad input
std::vector<std::optional<uint32_t>> ReadClusterOfNodes(const std::string& path,
                                                        const Problem& problem);

/// \return the parameter that names such a table
Parameter GetClustersParameter();

} // namespace ns3::coopcache

#endif // COOP_CLUSTER_FILE_H
