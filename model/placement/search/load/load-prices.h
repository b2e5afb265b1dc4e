// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOAD_PRICES_H
#define COOP_LOAD_PRICES_H

#include "load-model.h"
#include "model/placement/search/bound/primal-dual.h"

namespace ns3::coopcache
{

/**
 * A price for the load on each Resource. At any prices, the placement problem whose requests pay
 * them, less the resources' profits, is a lower bound on the cost of a plan. Steps along the
 * subgradient raise that bound: a price rises while the LP's point loads its resource more than the
 * price pays for.
 */
class LoadPrices
{
  public:
    /// Starts with these prices. The model and the packed problem must outlive this.
    LoadPrices(const LoadModel& model, const PackedProblem& packed, std::vector<double> prices);

    /// Moves the prices, for a point of the LP under the packed problem's present costs.
    void Step(const std::vector<PrimalDual::Entry>& entries);

    /// Takes the bound that the present prices give, and shortens the steps if it has fallen.
    void Adapt(double bound);

    /// Replaces the prices.
    void Set(const std::vector<double>& prices);

    /// Multiplies the price of a resource, and raises it even if it is zero.
    void Raise(size_t resource, double factor);

    /// \return the prices, by resource
    const std::vector<double>& Get() const;

    /// \return the sum of the resources' profits
    double GetProfit() const;

    /// \return the most that any feasible plan pays at these prices
    double GetHighestCharge() const;

  private:
    /// Requests and bytes a second.
    using Traffic = std::pair<double, double>;

    /// Moves the traffic of the item's clients in a range from its origin to its cheapest parts of
    /// copies.
    void Serve(const PrimalDual::Entry* first,
               const PrimalDual::Entry* last,
               std::pair<uint32_t, uint32_t> clients,
               std::vector<Traffic>& traffic) const;

    /// \return the loads of the resources if every client uses its cheapest parts of copies
    std::vector<double> FindLoads(const std::vector<PrimalDual::Entry>& entries) const;

    const LoadModel* m_model;      //!< Has the resources
    const PackedProblem* m_packed; //!< Has the costs that the clients choose by
    /// By client and server, the traffic if the origins serve everything.
    std::vector<Traffic> m_uncached;
    std::vector<double> m_prices; //!< By resource, the price of a unit of load
    double m_step;                //!< The length of the next step
    double m_bound = -INFINITY;   //!< The bound that was last passed to Adapt()
};

} // namespace ns3::coopcache

#endif // COOP_LOAD_PRICES_H
