// SPDX-License-Identifier: GPL-2.0-only

// How far each algorithm is from the optimum of its own problem.

#include "benchmark.h"
#include "problems.h"
#include "references.h"

#include "ns3/coop-planner.h"

#include <algorithm>
#include <cstdio>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

bool
IsChosen(const Algorithm& algorithm, const std::vector<std::string>& names)
{
    return names.empty() || std::count(names.begin(), names.end(), algorithm.name) > 0;
}

void
MeasureQuality(const std::vector<std::string>& names)
{
    constexpr int problems = 30;
    std::printf("%d random problems of 12 nodes and 20 objects; cost above the reference, in %%.\n",
                problems);
    std::puts("Algorithm                 Reference     Mean    Worst  Most capacity  Most load  "
              "Most latency");
    std::vector<std::pair<std::string, PlanOptions>> rows;
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        rows.emplace_back(algorithm->name, PlanOptions{algorithm->name});
        if (algorithm->name == "budget-igreedy")
        {
            rows.emplace_back("  with marginal gain",
                              PlanOptions{algorithm->name, "", {}, {}, {{"gain", "marginal"}}});
        }
    }
    for (const auto& [label, options] : rows)
    {
        const Algorithm* algorithm = &Registry<Algorithm>::Get(options.algorithm);
        std::vector<double> excesses;
        Evaluation most;
        bool isOptimum = false;
        for (int seed = 0; IsChosen(*algorithm, names) && seed < problems; ++seed)
        {
            const Problem problem = MakeProblemFor(*algorithm, 12, 20, seed);
            const Solution solution = Solve(problem, options);
            double reference = 0;
            std::tie(reference, isOptimum) = FindReference(problem, solution);
            excesses.push_back(100 * (solution.evaluation.cost / reference - 1));
            most.capacityFactor = std::max(most.capacityFactor, solution.evaluation.capacityFactor);
            most.loadFactor = std::max(most.loadFactor, solution.evaluation.loadFactor);
            most.latencyFactor = std::max(most.latencyFactor, solution.evaluation.latencyFactor);
        }
        if (!excesses.empty())
        {
            std::printf("%-25s %-9s %8.1f %8.1f %14.2f %10.2f %13.2f\n",
                        label.c_str(),
                        isOptimum ? "optimum" : "bound",
                        std::accumulate(excesses.begin(), excesses.end(), 0.0) / problems,
                        *std::max_element(excesses.begin(), excesses.end()),
                        most.capacityFactor,
                        most.loadFactor,
                        most.latencyFactor);
        }
    }
}

const bool g_quality = Registry<Benchmark>::Add(
    {"quality", "Distance from the optimum, of all algorithms or those named", MeasureQuality});

} // namespace

} // namespace ns3::coopcache
