// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CERTIFICATE_H
#define COOP_CERTIFICATE_H

#include "model/base/deadline.h"
#include "model/placement/search/core/packed-problem.h"
#include "model/solver/knapsack.h"

namespace ns3::coopcache
{

/// A solution of the dual of the placement LP, in a PackedProblem's units. Any prices that are not
/// negative give a lower bound.
struct Prices
{
    /// By item and client, laid out as PackedProblem::rates, the price that a request pays.
    std::vector<float> clients;
    std::vector<float> caches; //!< By cache, the price of a unit of capacity
    std::vector<float> items;  //!< By item, the price of a copy, if the item's copies are limited
    /// By item and cache, a copy's share in its update tree; empty if updates do not count.
    std::vector<float> updates{};
    /// Whether each cache solves a knapsack problem, in place of having a price.
    bool packsWhole = false;
};

/// \return a copy of the item with that index, as an item of the cache's knapsack
KnapsackItem MakeOffer(const PackedProblem& packed, uint32_t index, CacheId cache, double value);

/// Solves the cache's knapsack problem over the offered copies, as precisely as a lower bound of
/// about `cost` needs.
/// \return an upper bound on the value of the copies that fit
double PackCache(const PackedProblem& packed,
                 CacheId cache,
                 std::vector<KnapsackItem>& offers,
                 double cost);

/**
 * \return the lower bound that the prices give, in double precision from the original problem:
 *
 *     sum rate x price - sum capacity x price - sum maxCopies x price - sum of all copies' profits
 *
 * A copy's profit is what it saves the clients at their prices, beyond its cost and its own prices.
 * Where caches are opened, each site takes off only what it earns beyond its opening cost. Where
 * updates count, a dual ascent from the clients' prices bounds each object with its tree, for as
 * many objects as the deadline allows.
 */
double Certify(const PackedProblem& packed,
               const Prices& prices,
               const Deadline& deadline = Deadline());

} // namespace ns3::coopcache

#endif // COOP_CERTIFICATE_H
