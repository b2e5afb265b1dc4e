// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHES_FILE_H
#define COOP_CACHES_FILE_H

#include "ns3/coop-scenario.h"

#include <functional>
#include <ostream>

namespace ns3::coopcache
{

/// A column of the list of caches whose values only a higher layer can check; see Registry.
struct CacheColumn
{
    static constexpr const char* KIND = "column"; //!< What messages call an entry

    std::string name;               //!< The column's name in the header
    std::string CacheSite::*member; //!< Where its value goes
    /// Gives the value for the text of a cell. It throws Error for bad text.
    std::function<std::string(std::string_view)> read;
};

/// Fills the list of caches. Where the table is silent, a cache is like the usual one.
/// \throws Error on bad input
void ReadCaches(const std::string& path,
                const CacheSite& usual,
                bool needsCapacity,
                Scenario& scenario);

/// Writes the table that ReadCaches() reads. Of the rarer columns, it has those that a cache uses.
void WriteCaches(std::ostream& out,
                 const std::vector<std::string>& nodes,
                 const std::vector<CacheSite>& caches);

/// \return the node of a cache whose parent or backup is wrong, and a sentence on what is; nothing
/// if they all are caches and form no cycle
std::optional<std::pair<NodeId, std::string>> FindBadTier(const std::vector<CacheSite>& caches,
                                                          const std::vector<std::string>& nodes);

} // namespace ns3::coopcache

#endif // COOP_CACHES_FILE_H
