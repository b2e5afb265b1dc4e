// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PENALTIES_H
#define COOP_PENALTIES_H

#include "resource.h"

#include <algorithm>
#include <vector>

namespace ns3::coopcache
{

/**
 * The costs of the resources, with their limits as penalties of an augmented Lagrangian. A load
 * above its limit raises the limit's multiplier from round to round, until the cheapest routing
 * keeps the limit by itself.
 */
class Penalties
{
  public:
    /// Starts from prices that are thought to be near the right ones. The resources must outlive
    /// this.
    Penalties(const std::vector<Resource>& resources, const std::vector<double>& prices);

    /// \return the cost of the resource with that index, with its penalty
    double GetCost(size_t index, double load) const
    {
        const Limit& limit = m_limits[index];
        const double pressure = GetPressure(index, load);
        return (*m_resources)[index].GetCost(load) +
               (pressure * pressure - limit.multiplier * limit.multiplier) / (2 * limit.stiffness);
    }

    /// \return the derivative of GetCost() with respect to the load
    double GetSlope(size_t index, double load) const
    {
        return (*m_resources)[index].GetSlope(load) + GetPressure(index, load);
    }

    /**
     * Moves the multipliers for the loads of a routing that has settled.
     * \param loads the load of each resource
     * \param stiffens whether to steepen the penalty of each limit that is broken
     * \return the most by which a load misses its limit: above it, or below it while it has a price
     */
    double Update(const std::vector<double>& loads, bool stiffens);

  private:
    /// The state of one limit.
    struct Limit
    {
        double target;     //!< A load just below the limit, so that coming near it is enough
        double stiffness;  //!< How steeply the price rises with the load
        double multiplier; //!< The price at the target
    };

    /// \return the derivative of the penalty
    double GetPressure(size_t index, double load) const
    {
        const Limit& limit = m_limits[index];
        return std::max(limit.multiplier + limit.stiffness * (load - limit.target), 0.0);
    }

    const std::vector<Resource>* m_resources; //!< The resources, with their costs and limits
    std::vector<Limit> m_limits;              //!< By resource, the state of its limit
};

} // namespace ns3::coopcache

#endif // COOP_PENALTIES_H
