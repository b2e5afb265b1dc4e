// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_KNAPSACK_H
#define COOP_KNAPSACK_H

#include <cstdint>
#include <vector>

namespace ns3::coopcache
{

/// Something that may be packed.
struct KnapsackItem
{
    double value;     //!< What it gains; positive
    uint64_t weight;  //!< What it takes of the capacity; positive
    uint32_t id;      //!< The caller's name for it
    double share = 0; //!< How much of it is packed, once BoundKnapsack() has run
};

/**
 * Bounds the 0-1 knapsack problem by best-first branching on the item that fits only in part.
 *
 * \param items the items, which this sorts by value per weight and gives the shares that reach the
 * bound. At most one share is fractional.
 * \param capacity the most that the packed items may weigh
 * \param tolerance the search ends once the fractional item's share is worth no more than this, or
 * after a few hundred branches
 * \return a value that no packing exceeds
 */
double BoundKnapsack(std::vector<KnapsackItem>& items, uint64_t capacity, double tolerance);

} // namespace ns3::coopcache

#endif // COOP_KNAPSACK_H
