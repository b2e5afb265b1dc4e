// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_KNAPSACK_PRICES_H
#define COOP_KNAPSACK_PRICES_H

#include "primal-dual.h"

namespace ns3::coopcache
{

/**
 * Raises the bound above the LP's where objects are large. The LP may fill a cache with part of an
 * object; here each cache packs whole objects, by what they save at the clients' prices. The prices
 * move by the volume algorithm of Barahona and Anbil.
 */
class KnapsackPrices
{
  public:
    /// \return whether this bound exists for the problem, and may exceed the LP's
    static bool Suits(const PackedProblem& packed);

    /// Starts from good prices of the LP. The packed problem must outlive this, and have the terms'
    /// part of these prices whenever this is called.
    KnapsackPrices(const PackedProblem& packed, Prices prices);

    /// Tries new prices, given the cost of the best plan.
    /// \return the best bound found, in single precision
    double Step(double cost);

    /// Takes a step of a dive, which gives no bound. Each cache prefers the copies that it has
    /// packed lately, by that share of their value, so that the caches come to agree on a plan.
    void Pull(float pull);

    /// \return the prices that gave the best bound
    const Prices& GetPrices() const;

    /// \return the copies that the caches have packed, averaged over the recent steps
    std::vector<CopyFraction> GetAverage() const;

  private:
    /// Packs the caches at these prices, and adds the result to the averages. \return the bound
    double Pack(const Prices& prices, float weight, float pull = 0);

    /// \return the prices after a step of that length, as a share of what a request pays
    Prices Move(double length) const;

    const PackedProblem& m_packed; //!< What is planned
    Prices m_best;                 //!< The prices of the best bound
    /// By item, the mean price of a request, to which its steps are proportional.
    std::vector<float> m_scales;
    std::vector<float> m_gains; //!< By item and cache, what a copy saves at the last prices
    /// By item and cache, how often the copy was packed in recent steps.
    std::vector<float> m_amounts;
    /// By item and client, how much of a copy the client lacked in recent steps.
    std::vector<float> m_direction;
    double m_bound = 0;        //!< The best lower bound found
    double m_stepFactor = 0.1; //!< The share of the gap at which a step aims
    int m_failures = 0;        //!< Steps in a row that have not raised the bound
};

} // namespace ns3::coopcache

#endif // COOP_KNAPSACK_PRICES_H
