// SPDX-License-Identifier: GPL-2.0-only

// How the combinatorial algorithms grow with the catalogue.

#include "benchmark.h"
#include "model/base/deadline.h"

#include "ns3/coop-planner.h"

#include <cstdio>

namespace ns3::coopcache
{

namespace
{

/// \return a binary tree with clients at its 64 leaves, and room for a copy of every tenth object
Problem
MakeTree(const std::string& algorithm, uint32_t objects)
{
    ScenarioOptions options{"tree:7,2"};
    options.objects = objects;
    options.zipf = 0.9;
    options.clientsAtLeaves = true;
    const uint32_t copies = objects / 10;
    const bool hasBudget =
        Registry<Algorithm>::Get(algorithm).honours.count(Constraint::BUDGET) > 0;
    options.budget = hasBudget ? std::optional(Capacity{copies}) : std::nullopt;
    Scenario scenario = LoadScenario(options);
    for (uint32_t leaf = 0; !hasBudget && leaf < scenario.clients.size(); ++leaf)
    {
        scenario.caches.push_back(
            {scenario.clients[leaf], {(copies + leaf) / scenario.clients.size()}});
    }
    return MakeProblem(scenario);
}

void
Run(const std::vector<std::string>& /* arguments */)
{
    std::puts("64 leaves, Zipf 0.9. Total includes building the problem and evaluating the plan.");
    std::puts(
        "Algorithm                 Objects   Copies  Algorithm s  Total s  x smallest  Peak GB");
    for (const char* algorithm : {"hierarchical-amortized", "budget-igreedy"})
    {
        double first = 0;
        for (const uint32_t objects : {100'000, 1'000'000})
        {
            const Deadline clock;
            const Solution solution = Solve(MakeTree(algorithm, objects), {algorithm});
            const double total = clock.GetElapsed();
            if (first <= 0)
            {
                first = total;
            }
            std::printf("%-23s %9u %8zu %12.2f %8.2f %11.1f %8.2f\n",
                        algorithm,
                        objects,
                        solution.plan.placement.GetNCopies(),
                        solution.seconds,
                        total,
                        total / first,
                        GetPeakMemory());
        }
    }
}

const bool g_registered = Registry<Benchmark>::Add(
    {"scaling", "hierarchical-amortized and budget-igreedy on a million objects", Run});

} // namespace

} // namespace ns3::coopcache
