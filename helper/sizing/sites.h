// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SITES_H
#define COOP_SITES_H

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

/// The capacity of each of a scenario's caches, in its order.
using Division = std::vector<uint64_t>;

/// \return the capacity of all caches together
uint64_t AddUp(const Division& division);

/// The sites among which storage is divided, with their limits, and ways to divide it.
class Sites
{
  public:
    /// Takes each cache's capacity as its limit, or as fixed if the cache exists already. The
    /// scenario must outlive this. \throws Error if the capacities are in different units
    explicit Sites(const Scenario& given);

    /// \return the scenario with those capacities, and without the caches that get none
    Scenario Apply(const Division& division) const;

    /// \return the scenario in which each cache may grow to its limit, and all share a budget
    Scenario Share(uint64_t budget) const;

    /// \return whether a division opens no more new caches than it may
    bool IsAllowed(const Division& division) const;

    /// \return for each site, 1 if it may get more storage than in that division, and else 0
    std::vector<double> ListOpen(const Division& division) const;

    /// \return weights for each way to move one new cache of a division to a site that has none,
    /// if the number of new caches is limited
    std::vector<std::vector<double>> ListMoves(const Division& division) const;

    /// \return the total in proportion to the weights, as far as the limits allow
    Division Divide(uint64_t total, std::vector<double> weights) const;

    /// \return the total as a rule of --sizing divides it among the sites whose weight is not 0
    Division DivideByRule(uint64_t total,
                          const std::string& rule,
                          const std::vector<double>& open) const;

    /// \return the storage that the planner's placement takes at each site under that budget
    std::vector<double> WeighByPlan(uint64_t budget) const;

    /// \return the request rate at each site
    std::vector<double> WeighByDemand() const;

    /// \return 1 for the site that is nearest to each origin, and 0 for the others
    std::vector<double> WeighByOrigins() const;

    /// \return an amount of storage in words; with a sample, that for all objects
    std::string Format(uint64_t amount) const;

    /// \return the capacity that an amount stands for; with a sample, that for all objects
    Capacity ToCapacity(uint64_t amount) const;

    const Scenario& scenario; //!< Has the sites as its caches
    Capacity footprint;       //!< What all objects need together, in the unit of the divisions
    Division lower;           //!< The least that each site gets
    Division upper;           //!< The most that each site may get, or can use
};

} // namespace ns3::coopcache

#endif // COOP_SITES_H
