// SPDX-License-Identifier: GPL-2.0-only

#include "guarantee.h"

namespace ns3::coopcache
{

void
ClaimIfMetric(const Problem& problem, double factor, Plan& plan)
{
    if (const auto reason = problem.delays.ExplainNonMetric(problem.nodes))
    {
        plan.notes.push_back("no guarantee, because the delays are not a metric: " + *reason);
    }
    else
    {
        plan.guarantee = factor;
    }
}

std::optional<double>
GetProvenFactor(double cost, double bound)
{
    return cost <= bound ? 1 : bound > 0 ? std::optional(cost / bound) : std::nullopt;
}

} // namespace ns3::coopcache
