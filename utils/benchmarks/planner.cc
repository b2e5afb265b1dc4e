// SPDX-License-Identifier: GPL-2.0-only

// The certified planner against its targets, beside the LP solvers and greedy.

#include "benchmark.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/placement/program/placement-program.h"
#include "model/scenario/shortest-paths.h"
#include "problems.h"

#include <algorithm>
#include <cstdio>
#include <iomanip>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

struct Row
{
    const char* map;
    uint32_t nodes; //!< The most central ones
    uint32_t objects;
    uint64_t slots;
    double gap;
};

/// \return the part of the map that is nearest to its centre, which is the first node
Topology
TakeCentre(const Topology& map, uint32_t count)
{
    const PathTree tree =
        ShortestPaths(map.GetNNodes(), map.GetLinks()).To(FindMostCentralNode(map));
    std::vector<NodeId> order(map.GetNNodes());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](NodeId a, NodeId b) {
        return tree.delayMs[a] < tree.delayMs[b];
    });
    Topology part;
    std::for_each(order.begin(), order.begin() + count, [&](NodeId node) {
        part.AddNode(map.GetNames()[node]);
    });
    for (const Link& link : map.GetLinks())
    {
        const auto a = part.FindNode(map.GetNames()[link.a]);
        const auto b = part.FindNode(map.GetNames()[link.b]);
        if (a && b)
        {
            part.AddLink({*a, *b, link.delayMs});
        }
    }
    return part;
}

/// \return the solver's time for the full LP, and how far the bound is below its value
std::string
CompareWithLp(const Problem& problem,
              const std::string& solver,
              double limit,
              const Solution& solution)
{
    const Deadline clock;
    try
    {
        const auto value =
            PlacementProgram(problem, ProgramSolver(PlanOptions{"exact", solver, limit}))
                .Solve()
                .bound;
        return Concat(std::fixed,
                      std::setprecision(2),
                      value ? "" : "over ",
                      clock.GetElapsed(),
                      " s, ",
                      std::setprecision(0),
                      clock.GetElapsed() / solution.seconds,
                      " x",
                      std::setprecision(3),
                      value ? Concat(std::fixed,
                                     std::setprecision(3),
                                     ", bound ",
                                     100 * (*solution.plan.lowerBound / *value - 1),
                                     "%")
                            : "");
    }
    catch (const Error&)
    {
        return "too large";
    }
}

Problem
MakeVariant(const Topology& map, const Row& row, const std::string& variant)
{
    std::mt19937_64 random(1);
    const double zipf = variant.rfind("zipf ", 0) == 0 ? ParseNumber(variant.substr(5)) : 0.8;
    Problem problem = MakeScatteredProblem(map,
                                           34,
                                           row.objects,
                                           row.slots,
                                           random,
                                           zipf,
                                           variant == "identical" ? 0 : 1);
    for (NodeId a = 0; variant == "delays x 1000" && a < problem.nodes.size(); ++a)
    {
        for (NodeId b = 0; b < problem.nodes.size(); ++b)
        {
            problem.delays.Set(a, b, 1000 * problem.delays(a, b));
        }
    }
    return problem;
}

void
Run(const std::vector<std::string>& arguments, const std::vector<std::string>& variants)
{
    if (arguments.empty())
    {
        throw Error("give the folder of Rocketfuel's latency maps, and optionally the most time "
                    "for an LP (150s; 0 for no comparisons)");
    }
    const double limit = arguments.size() > 1 ? ParseSeconds(arguments[1]) : 150;
    std::puts("Nodes x objects, slots  Variant        Target     Gap  Seconds  Peak GB  Greedy "
              "above bound  lp_solve | Clp");
    for (const Row& row : {Row{"3967", 79, 10, 1, 0.001},
                           Row{"3967", 79, 100, 2, 0.003},
                           Row{"3967", 79, 1000, 10, 0.001},
                           Row{"1239", 150, 3000, 8, 0.005},
                           Row{"1239", 315, 10'000, 10, 0.01},
                           Row{"1239", 315, 100'000, 100, 0.01}})
    {
        const Topology map =
            TakeCentre(LoadTopology(arguments[0] + '/' + row.map + ".latencies.intra"), row.nodes);
        for (const std::string& variant : variants)
        {
            const Problem problem = MakeVariant(map, row, variant);
            const Solution solution = Solve(problem, {"auto", "", {}, row.gap});
            std::printf("%-23s %-14s %5.1f%% %6.3f%% %8.3f %8.2f",
                        Concat(row.nodes, " x ", row.objects, ", ", row.slots).c_str(),
                        variant.c_str(),
                        100 * row.gap,
                        100 * solution.GetGap().value(),
                        solution.seconds,
                        GetPeakMemory());
            if (variants.size() == 1 && limit > 0)
            {
                const Solution greedy = Solve(problem, {"greedy"});
                std::printf("  %5.2f%% in %7.3f s  %s | %s",
                            100 * (greedy.evaluation.cost / *solution.plan.lowerBound - 1),
                            greedy.seconds,
                            CompareWithLp(problem, "lp_solve", limit, solution).c_str(),
                            CompareWithLp(problem, "clp", limit, solution).c_str());
            }
            std::puts("");
        }
    }
}

const bool g_planner = Registry<Benchmark>::Add(
    {"planner",
     "FOLDER [TIME]: auto on Rocketfuel maps, beside lp_solve, Clp and greedy",
     [](const auto& arguments) { Run(arguments, {"scattered"}); }});

const bool g_variants = Registry<Benchmark>::Add(
    {"variants", "FOLDER: the same with other demands and delays", [](const auto& arguments) {
         Run(arguments, {"identical", "zipf 0.6", "zipf 1.2", "delays x 1000"});
     }});

} // namespace

} // namespace ns3::coopcache
