// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HALF_INTEGRAL_H
#define COOP_HALF_INTEGRAL_H

#include "model/placement/program/fractional-placement.h"

// Steps II to IV in section 3 of Baev, Rajaraman and Swamy, "Approximation algorithms for data
// placement problems". Step I is ConsolidateDemand(). The bounds on cost need a metric.

namespace ns3::coopcache
{

/// A centre whose demand is split in halves between two servers.
struct HalfIntegralClient
{
    NodeId node; //!< The node of the centre
    double rate; //!< Its consolidated demand
    /// The nearest server that holds any of the object. No other centre has it as its primary.
    Server primary;
    /// The next nearest server, or the primary again if that holds all of the object.
    Server secondary;
};

/// By object, its centres.
using HalfIntegralPlacement = std::vector<std::vector<HalfIntegralClient>>;

/// By object and by centre, the index of the centre that leads its cluster.
using Clusters = std::vector<std::vector<size_t>>;

/// \return the mean of the delays to the centre's two servers
double GetMeanDelay(const Problem& problem, const HalfIntegralClient& client);

/// Step II. \return a half-integral point that costs at most three times what the centres did
HalfIntegralPlacement RoundToHalfIntegral(const Problem& problem,
                                          const FractionalPlacement& centres);

/**
 * Step III.
 * \return clusters whose leaders share no server. Each other centre shares one with its leader,
 * whose mean delay is no higher.
 */
Clusters ClusterCentres(const Problem& problem, const HalfIntegralPlacement& point);

/// Step IV.
/// \return whole copies that cost the centres at most twice what the half-integral point did
Placement RoundByFlow(const Problem& problem,
                      const HalfIntegralPlacement& point,
                      const Clusters& clusters);

} // namespace ns3::coopcache

#endif // COOP_HALF_INTEGRAL_H
