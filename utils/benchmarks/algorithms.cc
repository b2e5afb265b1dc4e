// SPDX-License-Identifier: GPL-2.0-only

// Every algorithm on real maps, with the program's default demand.

#include "benchmark.h"

#include "ns3/coop-planner.h"

#include <chrono>
#include <cmath>
#include <cstdio>

namespace ns3::coopcache
{

namespace
{

/// \return 1,000 objects on the map, with the limits and the costs that the algorithm is for
Problem
MakeMapProblem(const std::string& map, const Algorithm& algorithm)
{
    const std::string& name = algorithm.name;
    ScenarioOptions options;
    options.topology = map;
    options.objects = 1000;
    options.capacity = Capacity{name == "max-latency" ? 100U : algorithm.opensCaches ? 50U : 20U};
    options.openCost = algorithm.opensCaches ? 5 : 0;
    Problem problem = MakeProblem(LoadScenario(options));
    for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
    {
        ObjectInfo& info = problem.catalog[object];
        info.updateRate = name == "connected" ? 0.001 : 0;
        info.maxLatencyMs = name == "cache-placement-latency" ? std::optional(15.0) : std::nullopt;
    }
    const bool hasBudget = name.rfind("budget-", 0) == 0;
    for (CacheSite& cache : problem.caches)
    {
        cache.maxLoad = name.rfind("page-placement", 0) == 0 ? std::optional(1.5) : std::nullopt;
        cache.capacity = hasBudget ? Capacity{} : cache.capacity;
    }
    problem.budget = hasBudget ? Capacity{20 * problem.caches.size()} : Capacity{};
    if (name == "cache-placement-typed")
    {
        problem.cacheTypes = {{"small", {20}, std::nullopt, 5}, {"big", {100}, std::nullopt, 15}};
    }
    return problem;
}

/// Prints a share as a percentage in a column of that width; or a dash, if it is not a number.
void
PrintPercent(double share, int width)
{
    std::isnan(share) ? std::printf("%*s", width, "-")
                      : std::printf("%*.2f%%", width - 1, 100 * share);
}

void
MeasureMaps(const std::vector<std::string>& arguments)
{
    if (arguments.empty() || arguments.size() > 2)
    {
        throw Error("give the file of a map, and optionally a solver");
    }
    std::puts("Algorithm                 Seconds  Plan above bound  Point above bound  Fractional  "
              "Round trip");
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        if (algorithm->name == "exact" || algorithm->name == "budget-exact")
        {
            continue;
        }
        const auto start = std::chrono::steady_clock::now();
        const Solution solution =
            Solve(MakeMapProblem(arguments[0], *algorithm),
                  {algorithm->name, arguments.size() > 1 ? arguments[1] : ""});
        const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
        const auto getDetail = [&](const char* key) {
            return solution.plan.details.count(key) > 0 ? solution.plan.details.at(key) : NAN;
        };
        std::printf("%-25s %7.1f", algorithm->name.c_str(), seconds.count());
        PrintPercent(solution.GetGap().value_or(NAN), 18);
        PrintPercent(getDetail("fractionalCost") / solution.plan.lowerBound.value_or(NAN) - 1, 19);
        PrintPercent(getDetail("fractionalShare"), 12);
        std::printf("%9.1f ms\n", 2 * solution.evaluation.meanDelayMs);
    }
}

const bool g_algorithms = Registry<Benchmark>::Add(
    {"algorithms",
     "Time and quality of all but the exact algorithms, for 1,000 objects on a map",
     MeasureMaps});

} // namespace

} // namespace ns3::coopcache
