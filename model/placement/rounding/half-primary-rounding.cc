// SPDX-License-Identifier: GPL-2.0-only

#include "half-primary.h"
#include "relaxation.h"

namespace ns3::coopcache
{

namespace
{

/// Sections 4 and 5 of Baev and Rajaraman, "Approximation algorithms for data placement in
/// arbitrary networks".
Plan
PlaceByHalfPrimaryRounding(const Problem& problem, const PlanOptions& options)
{
    return RoundRelaxation(problem, options, 20.5, [&](const FractionalPlacement& point) {
        std::vector<DemandGraph> graphs =
            MakeHalfPrimary(problem, ConsolidateDemand(problem, point, 4));
        for (DemandGraph& graph : graphs)
        {
            SplitIntoStars(graph);
            PairLeaves(graph);
        }
        return CombineObjects(problem, graphs);
    });
}

const bool g_registered = Registry<Algorithm>::Add(
    {"half-primary-rounding",
     "Minimises delay, plus any cost of moving copies from where they are, by rounding the LP "
     "relaxation in six steps (Baev and Rajaraman)",
     "If the delays are a metric, the cost is at most 20.5 times the LP bound. If objects differ "
     "in size, a cache may exceed its capacity by at most one object.",
     ListRoundingConstraints(),
     PlaceByHalfPrimaryRounding,
     ListRelaxationParameters()});

} // namespace

} // namespace ns3::coopcache
