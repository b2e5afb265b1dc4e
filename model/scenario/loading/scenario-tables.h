// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SCENARIO_TABLES_H
#define COOP_SCENARIO_TABLES_H

#include "ns3/coop-scenario.h"

#include <functional>
#include <string>
#include <vector>

// Readers of the tables that describe a scenario. Each throws Error on bad input.

namespace ns3::coopcache
{

/**
 * Fills the catalogue. Where the table is silent, an object is like the usual one.
 * \return by object, the node that its origin is attached to: nothing if the table is silent, and
 *         NO_NODE if it says "none"
 */
std::vector<std::optional<NodeId>> ReadCatalog(const std::string& path,
                                               const ObjectInfo& usual,
                                               Scenario& scenario);

/// \return the object of that name, which is added with size 0 if it is new
ObjectId FindOrAddObject(Catalog& catalog, std::string_view name);

/// Sets the demand, of one period if that is named, and adds the objects that the catalogue lacks.
void ReadDemand(const std::string& path, const std::string& period, Scenario& scenario);

/// Fills the nodes of a trace's clients.
void ReadClients(const std::string& path, Scenario& scenario);

/// Fills the list of cache types.
void ReadCacheTypes(const std::string& path, Scenario& scenario);

/// \return a limit on copies
uint32_t ParseCopies(std::string_view text);

/// \return what ReadPlacement() does, and adds to the notices how the table was read
Placement ReadCopies(const std::string& path,
                     const Scenario& scenario,
                     std::vector<std::string>& notices);

/// Fills the storage costs.
void ReadStorageCosts(const std::string& path, Scenario& scenario);

/// \return the seconds of a time to live; 0 for "0", "-" and "-1", which files write for none
double ParseTtl(std::string_view text);

} // namespace ns3::coopcache

#endif // COOP_SCENARIO_TABLES_H
