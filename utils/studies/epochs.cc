// SPDX-License-Identifier: GPL-2.0-only

// The experiments that Venkataramani, Weidmann and Dahlin left to future work.

#include "finding.h"
#include "model/base/text.h"
#include "model/scenario/requests/workloads.h"
#include "utils/benchmarks/problems.h"
#include "utils/benchmarks/references.h"

#include "ns3/coop-experiment.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace
{

using Arguments = std::vector<std::string>;

constexpr int SEEDS = 10;
constexpr uint32_t OBJECTS = 200;

/// \return 12 caches of unlimited room on a random map, for objects of one byte
Problem
MakeRandomProblem(std::mt19937_64& random)
{
    const Topology map = MakeRandomMap(12, random);
    return MakeScatteredProblem(map, 20, OBJECTS, Capacity::UNLIMITED, random);
}

/// \return the plan for pushes of one byte a second into each cache
Solution
Fill(const Problem& problem,
     const std::string& algorithm,
     const std::string& parameter,
     int seconds)
{
    PlanOptions options{algorithm, "", {}, {}, {{parameter, Concat(seconds)}}};
    options.pushRate = 8;
    return Solve(problem, options);
}

/// \return by how many percent the solution exceeds the least cost with that room
double
GetExcess(Problem problem, const Solution& solution, Capacity room)
{
    for (CacheSite& cache : problem.caches)
    {
        cache.capacity = room;
    }
    return 100 * (solution.evaluation.cost /
                      FindLeastHierarchicalCost(problem, solution.plan.hierarchy.value()) -
                  1);
}

Measurements
CompareWithOptimum(const Arguments& /* arguments */)
{
    Measurements above("Fill time (objects for each cache)", "Cost above the optimum (%)");
    for (int seed = 0; seed < SEEDS; ++seed)
    {
        std::mt19937_64 random(seed);
        const Problem empty = MakeRandomProblem(random);
        Problem used = empty;
        for (const CacheSite& cache : used.caches)
        {
            for (int copies = 0; copies < 5;)
            {
                copies += used.initial.Add(cache.node, random() % OBJECTS) ? 1 : 0;
            }
        }
        // Doubling epochs end at 1, 3, 7, 15 and 31.
        for (const uint32_t time : {1, 3, 5, 7, 11, 15, 23, 31})
        {
            above.Add(
                "Fixed-t_fill",
                time,
                GetExcess(empty, Fill(empty, "hierarchical-amortized", "fillTime", time), {time}));
            above.Add(
                "Fixed-t_fill, greedy",
                time,
                GetExcess(empty, Fill(empty, "hierarchical-greedy", "fillTime", time), {time}));
            above.Add("InitFill",
                      time,
                      GetExcess(used,
                                Fill(used, "hierarchical-amortized", "fillTime", time),
                                {time + 5}));
            above.Add("DoublingEpoch",
                      time,
                      GetExcess(empty, Fill(empty, "doubling-epoch", "horizon", time), {time}));
        }
    }
    return above;
}

Measurements
VarySizes(const Arguments& /* arguments */)
{
    Measurements above("Spread of the sizes (sigma of their logarithms)",
                       "Cost above the LP bound (%)");
    for (const double sigma : {0.0, 0.5, 1.0, 1.5, 2.0})
    {
        for (int seed = 0; seed < SEEDS; ++seed)
        {
            std::mt19937_64 random(seed);
            Problem problem = MakeRandomProblem(random);
            const auto drawSize =
                MakeSizeLaw(sigma > 0 ? Concat("lognormal:", sigma) : "fixed", 1000, seed);
            for (ObjectId object = 0; object < OBJECTS; ++object)
            {
                problem.catalog[object].size = drawSize();
            }
            const Capacity room{10'000, true};
            Solution solution = Fill(problem, "hierarchical-amortized", "fillTime", room.amount);
            above.Add("the heuristic", sigma, GetExcess(problem, solution, room));

            // Any plan that fits shows how much of that is the bound's fault.
            for (CacheSite& cache : problem.caches)
            {
                cache.capacity = room;
            }
            solution.plan.placement = Solve(problem, {"auto", "", {}, 0.02}).plan.placement;
            solution.evaluation = Evaluate(problem, solution.plan);
            above.Add("auto's plan, by the same cost", sigma, GetExcess(problem, solution, room));
        }
    }
    return above;
}

Measurements
CountShortEpochs(const Arguments& /* arguments */)
{
    Measurements counts("Long epoch (objects for each cache)", "Short epochs needed / its length");
    for (const uint32_t nodes : {4, 16, 64})
    {
        for (int seed = 0; seed < SEEDS; ++seed)
        {
            std::mt19937_64 random(seed);
            const Topology map = MakeRandomMap(nodes, random);
            const Problem empty = MakeScatteredProblem(map, 20, 1000, Capacity::UNLIMITED, random);
            Problem problem = empty;
            double cost = INFINITY;
            double epochs = 0;
            for (const int length : {2, 4, 8, 16, 32})
            {
                const double goal =
                    Fill(empty, "hierarchical-amortized", "fillTime", length).evaluation.cost;
                for (; cost > goal * (1 + 1e-9); ++epochs)
                {
                    const Solution next = Fill(problem, "hierarchical-amortized", "fillTime", 1);
                    cost = next.evaluation.cost;
                    problem.initial = next.plan.placement;
                }
                counts.Add(Concat(nodes, " caches"), length, epochs / length);
            }
        }
    }
    return counts;
}

/// \return the mean round trip in ms of 200 s on Abilene
double
RunEpochs(double updates, const std::string& parameters)
{
    ScenarioOptions options;
    options.capacity = Capacity{};
    options.objects = OBJECTS;
    options.objectSize = 1000;
    options.rate = 0.5;
    options.updateRate = updates / OBJECTS;
    Experiment experiment(LoadScenario(options));
    experiment.GetController()->SetAttribute("Algorithm", StringValue("doubling-epoch"));
    experiment.GetController()->SetAttribute("Parameters", StringValue(parameters));
    experiment.GetController()->SetAttribute("PushRate",
                                             StringValue("9kbps")); // about an object a second
    const Metrics metrics = experiment.Run({std::nullopt, 0, 200});
    Simulator::Destroy();
    return metrics.roundTripMs.GetMean().value();
}

Measurements
CompareResets(const Arguments& /* arguments */)
{
    Measurements times("Updates a second", "Mean round trip (ms)");
    for (const double updates : {0.1, 0.3, 1.0, 3.0})
    {
        for (const char* rule : {"reset=change",
                                 "reset=periodic",
                                 "reset=cost",
                                 "reset=fraction",
                                 "epoch=1s",
                                 "epoch=64s"})
        {
            for (int run = 1; run <= 5; ++run)
            {
                RngSeedManager::SetRun(run);
                times.Add(rule, updates, RunEpochs(updates, rule));
            }
        }
    }
    return times;
}

const bool g_registered =
    Registry<Finding>::Add({"vwd-optimum",
                            "Fixed-t_fill, InitFill and DoublingEpoch against the optimum",
                            CompareWithOptimum}) &&
    Registry<Finding>::Add(
        {"vwd-sizes", "The heuristic for objects of different sizes", VarySizes}) &&
    Registry<Finding>::Add(
        {"vwd-short", "Short epochs that match one long one", CountShortEpochs}) &&
    Registry<Finding>::Add(
        {"vwd-resets", "The rules for starting the epochs again", CompareResets});

} // namespace

} // namespace ns3::coopcache
