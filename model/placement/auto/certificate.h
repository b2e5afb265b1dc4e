// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CERTIFICATE_H
#define COOP_CERTIFICATE_H

#include "model/solver/deadline.h"
#include "model/solver/knapsack.h"
#include "packed-problem.h"

namespace ns3::coopcache
{

/// A point of the placement LP's dual, in a PackedProblem's units. Any values that are not negative
/// give a bound.
struct Prices
{
    std::vector<float> clients;   //!< As PackedProblem::rates: what a request may cost
    std::vector<float> caches;    //!< Of a unit of room
    std::vector<float> items;     //!< Of a copy, for an item whose copies are limited
    std::vector<float> updates{}; //!< By item and cache, a copy's share in its update tree; empty
                                  //!< if updates do not count
    bool packsWhole =
        false; //!< Whether each cache solves a knapsack problem, in place of having a price
};

/// \return a copy of the item with that index, as an item of the cache's knapsack
KnapsackItem MakeOffer(const PackedProblem& packed, uint32_t index, CacheId cache, double value);

/// Packs the offers into the cache, as exactly as a bound of about `cost` needs. \return what they
/// are worth at most
double PackCache(const PackedProblem& packed,
                 CacheId cache,
                 std::vector<KnapsackItem>& offers,
                 double cost);

/**
 * \return the lower bound that the prices give, in double precision from the original problem:
 *
 *     sum rate x price - sum room x price - sum maxCopies x price - sum of the profits of all
 * copies
 *
 * A copy's profit is what it saves the clients at their prices, beyond its cost and its own prices.
 * Where caches are opened, each site takes off only what it earns beyond its opening cost.
 * Where updates count, a dual ascent from the clients' prices bounds each object with its tree,
 * for as many objects as the deadline allows.
 */
double Certify(const PackedProblem& packed,
               const Prices& prices,
               const Deadline& deadline = Deadline());

} // namespace ns3::coopcache

#endif // COOP_CERTIFICATE_H
