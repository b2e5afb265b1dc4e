// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SHIELD_CHOICE_H
#define COOP_SHIELD_CHOICE_H

#include "ns3/coop-problem.h"

namespace ns3::coopcache
{

/**
 * Chooses the cache that should be the parent of all others. It predicts the mean delay with each
 * cache in that role, by Che's approximation for LRU.
 *
 * \param problem the caches, the delays and the demand
 * \param usesDemand whether the demand may be looked at. If not, or if there is none, all caches
 * are taken to get as many requests, by Zipf's law.
 * \return the cache with the least delay; NO_NODE if there are fewer than two caches, or no routes
 * yet
 */
NodeId ChooseShield(const Problem& problem, bool usesDemand);

} // namespace ns3::coopcache

#endif // COOP_SHIELD_CHOICE_H
