// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STORAGE_BOUND_H
#define COOP_STORAGE_BOUND_H

#include "sites.h"
#include "targets.h"

namespace ns3::coopcache
{

/**
 * Proves how much storage any one fixed placement needs, for the targets on a mean latency or
 * round trip, a hit ratio or the offload.
 *
 * \param options describe the run
 * \param sites have the scenario and the limits
 * \param targets what must be met
 * \param enough a total that is known to meet the targets
 * \return the bound; nothing if the method is not one fixed plan, or no target is of those kinds
 */
std::optional<uint64_t> BoundStorage(Options& options,
                                     const Sites& sites,
                                     const std::vector<Target>& targets,
                                     uint64_t enough);

} // namespace ns3::coopcache

#endif // COOP_STORAGE_BOUND_H
