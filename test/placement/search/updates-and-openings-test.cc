// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/connected/connected-program.h"
#include "model/placement/connected/connected.h"
#include "model/placement/rounding/centres.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/placement/points.h"
#include "test/placement/steiner.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

using test::GetConnectedCost;
using test::MakeUpdatedProblem;

COOP_TEST("updates-and-openings", AutoPaysForUpdatesAndEnclosesTheOptimum)
{
    double costs = 0;
    double optima = 0;
    double bounds = 0;
    for (uint64_t seed = 0; seed < 150; ++seed)
    {
        const Problem problem = MakeUpdatedProblem(seed);
        const auto [algorithm, plan, evaluation, seconds] = Solve(problem);
        const double least = test::FindLeastCost(problem, GetConnectedCost);
        COOP_CHECK(evaluation.violations.empty());
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(test::AddUpCost(problem, plan.placement, GetConnectedCost), evaluation.cost);
        costs += evaluation.cost;
        optima += least;
        bounds += *plan.lowerBound;
    }
    COOP_WITHIN(costs, optima, 0.02);
    COOP_WITHIN(bounds, optima, 0.08);
}

/// \return the least cost over all sets of open caches
double
FindLeastWithOpenings(const Problem& problem)
{
    double least = INFINITY;
    for (uint32_t set = 0; set < 1U << problem.caches.size(); ++set)
    {
        Problem opened = problem;
        opened.caches.clear();
        double cost = 0;
        for (size_t cache = 0; cache < problem.caches.size(); ++cache)
        {
            if (set >> cache & 1)
            {
                cost += opened.caches.emplace_back(problem.caches[cache]).openCost;
            }
        }
        least = std::min(least, cost + test::FindLeastCost(opened, GetConnectedCost));
    }
    return least;
}

COOP_TEST("updates-and-openings", AutoChoosesCachesWithAndWithoutUpdates)
{
    double costs = 0;
    double optima = 0;
    double bounds = 0;
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        Problem problem = seed % 2 == 0 ? MakeUpdatedProblem(seed) : test::MakeRandomProblem(seed);
        test::Dice dice(seed);
        for (CacheSite& cache : problem.caches)
        {
            cache.openCost = dice.Between(1, 20);
        }
        const auto [algorithm, plan, evaluation, seconds] = Solve(problem);
        const double least = FindLeastWithOpenings(problem);
        COOP_CHECK(evaluation.violations.empty());
        COOP_AT_MOST(plan.lowerBound.value(), least);
        COOP_AT_MOST(least, evaluation.cost);
        costs += evaluation.cost;
        optima += least;
        bounds += *plan.lowerBound;
    }
    COOP_WITHIN(costs, optima, 0.03);
    COOP_WITHIN(bounds, optima, 0.1);
}

} // namespace

} // namespace ns3::coopcache
