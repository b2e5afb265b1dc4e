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
    Floats clients;
    std::vector<float> caches; //!< By cache, the price of a unit of capacity
    std::vector<float> items;  //!< By item, the price of a copy, if the item's copies are limited
    Terms terms{};             //!< The terms, with their prices
    /// Whether each cache solves a knapsack problem, in place of having a price.
    bool packsWhole = false;

    /// \return what each copy of the item with that index pays, wherever it is
    float GetItemPrice(const PackedProblem& packed, size_t index) const
    {
        return items[index] + terms.PriceSize(packed.items[index].size);
    }

    /// \return the part of the lower bound that belongs neither to an item nor to a cache. The
    /// packed problem must have these prices.
    double GetCommonPart(const PackedProblem& packed) const
    {
        return packed.outsideCost - packed.costs.rebate - terms.GetRebate();
    }
};

/// One item's part in the lower bound, in double precision and the problem's unit.
class ItemBound
{
  public:
    /// Computes it for the item with that index. The arguments must outlive this.
    ItemBound(const PackedProblem& packed, const Prices& prices, size_t item);

    /// \return what all requests of the item's j-th client cost at a server
    double GetAccessCost(size_t j, uint32_t server) const
    {
        return m_clients[j].rate * m_costs(m_packed.model.clientOf[m_clients[j].node], server);
    }

    /// \return the fixed cost of a copy, with the prices of its cache and its item
    double GetCopyCost(CacheId cache) const;

    size_t index;                 //!< The index of the item
    std::vector<double> payments; //!< By client, what it pays for all its requests
    double income = 0;            //!< What the clients pay together
    /// Each cache at which a copy makes a profit, with that profit.
    std::vector<std::pair<CacheId, double>> profits;

  private:
    const PackedProblem& m_packed;   //!< What is planned
    const Prices& m_prices;          //!< The prices that give the bound
    std::vector<NodeRate> m_clients; //!< The item's clients
    CostModel::ObjectCosts m_costs;  //!< What their requests cost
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
 * Makes the requests pay the terms' prices, and computes the lower bound that all prices give, in
 * double precision from the original problem:
 *
 *     sum rate x price - sum capacity x price - sum maxCopies x price - profits - rebates
 *
 * A copy's profit is what it saves the clients at their prices, beyond its cost and its own prices.
 * Where caches are opened, each site takes off only what it earns beyond its opening cost. The
 * terms that couple copies add their parts for as many items as the deadline allows.
 */
double Certify(PackedProblem& packed, const Prices& prices, const Deadline& deadline = Deadline());

} // namespace ns3::coopcache

#endif // COOP_CERTIFICATE_H
