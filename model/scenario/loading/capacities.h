// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CAPACITIES_H
#define COOP_CAPACITIES_H

#include "ns3/coop-scenario.h"

#include <functional>

namespace ns3::coopcache
{

/// Calls a function with the budget, and with the capacity of each cache and each type of cache.
void ForEachCapacity(Deployment& deployment, const std::function<void(Capacity&)>& visit);

/// \return the capacity that all objects of a sample need together: a count if they have one size
Capacity GetFootprint(const Catalog& catalog, double sample);

/// Removes the caches without capacity, except for those that anything else in the scenario names.
/// One always stays.
void RemoveEmptyCaches(Scenario& scenario);

/**
 * Turns each capacity that is a share of all objects into an amount. That is a count if the
 * objects have one size, and otherwise bytes.
 *
 * \param deployment has the capacities and the catalogue
 * \param sample the share of the objects that a sample keeps; the others do not count
 * \return a sentence that says what the shares refer to, or nothing if there are none
 */
std::optional<std::string> ResolveShares(Deployment& deployment, double sample = 1);

} // namespace ns3::coopcache

#endif // COOP_CAPACITIES_H
