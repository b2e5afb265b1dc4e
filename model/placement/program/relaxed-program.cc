// SPDX-License-Identifier: GPL-2.0-only

#include "relaxed-program.h"

#include "model/placement/guarantee.h"
#include "model/placement/parameters.h"

namespace ns3::coopcache
{

std::vector<Parameter>
ListRelaxationParameters()
{
    return {{"relaxation",
             "auto|lp|primal-dual",
             "auto",
             "How a rounding algorithm solves its LP relaxation: lp uses the --solver, primal-dual "
             "splits the LP by object, which suits large problems, and auto uses the solver where "
             "that takes only seconds",
             OneOf({"auto", "lp", "primal-dual"})},
            GetThreadsParameter(),
            GetMpsParameter()};
}

bool
UsesSolver(const Problem& problem, const PlanOptions& options, double variables, double most)
{
    const std::string wanted = GetParameter(options, "relaxation");
    return wanted == "lp" || !GetParameter(options, "mps").empty() || problem.caches.empty() ||
           problem.demand.GetTotal() == 0 || (wanted != "primal-dual" && variables <= most);
}

Relaxation
SolveBySolver(const PlacementProgram& program)
{
    const LpSolution optimum = program.SolveFully();
    return {{program.GetShares(optimum.values), optimum.bound.value()}, optimum.bound.value()};
}

Relaxation
RequirePoint(Relaxation relaxation)
{
    if (std::isinf(relaxation.point.cost))
    {
        throw Error(relaxation.cutShort ? "the time limit ended before a feasible solution of the "
                                          "linear program was found; raise --timeLimit"
                                        : "found no way to serve every client, even with fractions "
                                          "of copies; raise the capacities or the limits");
    }
    return relaxation;
}

void
DescribePoint(const FractionalPlacement& shares, double cost, Plan& plan)
{
    double all = 0;
    double fractional = 0;
    for (const std::vector<FractionalClient>& clients : shares)
    {
        std::map<CacheId, double> amounts;
        for (const FractionalClient& client : clients)
        {
            for (const auto& [server, amount] : client.shares)
            {
                amounts[server.cache] = std::max(amounts[server.cache], amount);
            }
        }
        amounts.erase(NO_CACHE);
        for (const auto& [cache, amount] : amounts)
        {
            all += amount;
            fractional += amount < 0.999 ? amount : 0;
        }
    }
    plan.details["fractionalCost"] = cost;
    plan.details["fractionalShare"] = all > 0 ? fractional / all : 0;
}

void
ClaimRounding(const Problem& problem, const Relaxation& relaxation, double factor, Plan& plan)
{
    plan.lowerBound = relaxation.bound;
    plan.cutShort = relaxation.cutShort;
    DescribePoint(relaxation.point.shares, relaxation.point.cost, plan);
    if (const std::optional<double> distance =
            GetProvenFactor(relaxation.point.cost, relaxation.bound))
    {
        ClaimIfMetric(problem, factor * *distance, plan);
    }
}

} // namespace ns3::coopcache
