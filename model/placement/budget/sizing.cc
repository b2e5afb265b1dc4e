// SPDX-License-Identifier: GPL-2.0-only

#include "apportion.h"
#include "model/base/text.h"
#include "on-path.h"
#include "tree-greedy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return by cache, a weight that gives each level of the tree the same total
std::vector<double>
WeighLevels(const OriginTree& tree)
{
    std::vector<double> weights(tree.fathers.size());
    for (std::vector<CacheId> level = tree.tops; !level.empty();)
    {
        std::vector<CacheId> below;
        for (const CacheId cache : level)
        {
            weights[cache] = 1.0 / level.size();
            below.insert(below.end(), tree.children[cache].begin(), tree.children[cache].end());
        }
        level = std::move(below);
    }
    return weights;
}

/// Divides the budget by one of the paper's two rules of thumb, and fills the caches by marginal
/// gain.
Plan
SizeAndFill(const Problem& problem, const PlanOptions& options, bool isBigTop)
{
    const ProgramSolver solver(options);
    const OriginTrees trees(problem, WantsPeering(options));
    const Capacity& budget = problem.budget;
    const bool hasBudget = budget.amount != Capacity::UNLIMITED;
    const std::vector<uint64_t> shares =
        Apportion(hasBudget ? budget.amount : 0,
                  isBigTop && trees.GetMain() ? WeighLevels(*trees.GetMain())
                                              : std::vector<double>(problem.caches.size(), 1));

    Problem sized = problem;
    for (CacheId cache = 0; hasBudget && cache < shares.size(); ++cache)
    {
        Capacity& capacity = sized.caches[cache].capacity;
        if (capacity.amount != Capacity::UNLIMITED && capacity.inBytes != budget.inBytes)
        {
            throw Error("the capacity of the cache at " +
                        Quote(problem.nodes[problem.caches[cache].node]) +
                        " is not in the budget's unit; give both in bytes, or both in objects");
        }
        capacity = {std::min(capacity.amount, shares[cache]), budget.inBytes};
    }

    Plan plan = PlaceOnTrees(sized, trees, {true, true}, solver.GetDeadline());
    for (const CacheSite& cache : sized.caches)
    {
        plan.capacities.push_back(cache.capacity);
    }
    if (!hasBudget)
    {
        plan.notes.emplace_back("there is no budget to divide, so the caches keep their "
                                "capacities; set one with --budget");
    }
    AddLpBound(problem, trees, options, solver, plan);
    return plan;
}

Algorithm
MakeSizingAlgorithm(const std::string& name, const std::string& summary, bool isBigTop)
{
    return {name,
            summary + ", and fills the caches greedily",
            "",
            ListOnPathConstraints(),
            [isBigTop](const Problem& problem, const PlanOptions& options) {
                return SizeAndFill(problem, options, isBigTop);
            },
            {GetPeeringParameter(), GetBoundParameter(), GetMpsParameter()},
            false,
            nullptr,
            true};
}

const bool g_equalShare = Registry<Algorithm>::Add(
    MakeSizingAlgorithm("budget-equal-share",
                        "Gives each cache an equal share of the storage budget",
                        false));

const bool g_bigTop = Registry<Algorithm>::Add(MakeSizingAlgorithm(
    "budget-big-top",
    "Gives each level of the tree of routes to the origin an equal share of the storage budget",
    true));

} // namespace

} // namespace ns3::coopcache
