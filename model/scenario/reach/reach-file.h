// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REACH_FILE_H
#define COOP_REACH_FILE_H

#include "ns3/coop-scenario.h"

#include <functional>

namespace ns3::coopcache
{

/**
 * Reads a table with the columns client and cache, and optionally start and end.
 *
 * \param path the file
 * \param findNode gives the node that has a name, or throws Error
 * \param hasCache says whether a node has a cache
 * \param notices gets a sentence on how the table was read
 * \throws Error on bad input
 */
std::vector<Reach> ReadReach(const std::string& path,
                             const std::function<NodeId(std::string_view)>& findNode,
                             const std::function<bool(NodeId)>& hasCache,
                             std::vector<std::string>& notices);

/// \return a notice if the reach lists no cache for some of the clients, whose nodes have these
/// names
std::optional<std::string> NoteUnlisted(const std::vector<Reach>& reach,
                                        std::vector<NodeId> clients,
                                        const std::vector<std::string>& names);

} // namespace ns3::coopcache

#endif // COOP_REACH_FILE_H
