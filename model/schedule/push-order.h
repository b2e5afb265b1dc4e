// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_ORDER_H
#define COOP_PUSH_ORDER_H

#include "ns3/coop-problem.h"

#include <vector>

namespace ns3::coopcache
{

/**
 * \return the goal's copies that are not present, most valuable first. A copy's value is what it
 *         saves the clients, for each byte, once the object's more valuable copies are there.
 */
std::vector<Copy> OrderByValue(const Problem& problem,
                               const Placement& present,
                               const Placement& goal);

/// Sorts the copies into the given order. Copies that the order does not list come last, in the
/// sequence that they had.
void FollowOrder(const std::vector<Copy>& order, std::vector<Copy>& copies);

} // namespace ns3::coopcache

#endif // COOP_PUSH_ORDER_H
