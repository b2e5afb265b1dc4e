// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FIRST_COPIES_H
#define COOP_FIRST_COPIES_H

#include "model/placement/room.h"

namespace ns3::coopcache
{

/**
 * Gives one copy to each requested object that has no origin. The most requested object chooses
 * first, and takes the cheapest cache. If sizes then leave an object out, the objects are packed
 * largest first instead.
 *
 * \param problem what is planned
 * \param preferred copies to take before cheaper ones
 * \throws Error if neither order places all of these objects
 */
Room PlaceFirstCopies(const Problem& problem, const Placement& preferred = {});

/// \return what PlaceFirstCopies() returns, or empty caches if that finds no way
Room TryFirstCopies(const Problem& problem, const Placement& preferred = {});

} // namespace ns3::coopcache

#endif // COOP_FIRST_COPIES_H
