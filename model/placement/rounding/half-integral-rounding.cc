// SPDX-License-Identifier: GPL-2.0-only

#include "centres.h"
#include "half-integral.h"
#include "relaxation.h"

namespace ns3::coopcache
{

namespace
{

/// Sections 3 and 5 of Baev, Rajaraman and Swamy, "Approximation algorithms for data placement
/// problems".
Plan
PlaceByHalfIntegralRounding(const Problem& problem, const PlanOptions& options)
{
    // Moving the demand back costs 4 times the point, and the two roundings 3 x 2 times.
    return RoundRelaxation(problem, options, 10, [&](const FractionalPlacement& point) {
        const FractionalPlacement centres = ConsolidateDemand(problem, point, 4);
        const HalfIntegralPlacement halves = RoundToHalfIntegral(problem, centres);
        const Clusters clusters = ClusterCentres(problem, halves);
        return RoundByFlow(problem, halves, clusters);
    });
}

const bool g_registered = Registry<Algorithm>::Add(
    {"half-integral-rounding",
     "Minimises delay by rounding the LP relaxation, first to half copies and then to whole ones "
     "(Baev, Rajaraman and Swamy)",
     "If the delays are a metric, the cost is at most 10 times the LP bound. If objects differ in "
     "size, a cache may exceed its capacity by at most one object.",
     ListRoundingConstraints(),
     PlaceByHalfIntegralRounding,
     ListRelaxationParameters()});

} // namespace

} // namespace ns3::coopcache
