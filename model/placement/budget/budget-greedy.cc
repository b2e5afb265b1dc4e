// SPDX-License-Identifier: GPL-2.0-only

#include "model/placement/parameters.h"
#include "on-path.h"
#include "tree-greedy.h"

namespace ns3::coopcache
{

namespace
{

Algorithm
MakeAlgorithm(const std::string& name, const std::string& summary, bool evictsStale)
{
    const auto place = [evictsStale](const Problem& problem, const PlanOptions& options) {
        const ProgramSolver solver(options);
        const OriginTrees trees(problem, WantsPeering(options));
        Plan plan = PlaceOnTrees(problem,
                                 trees,
                                 {evictsStale, GetParameter(options, "gain") == "marginal"},
                                 solver.GetDeadline());
        AddLpBound(problem, trees, options, solver, plan);
        return plan;
    };
    return {name,
            summary + " (Laoutaris, Zissimopoulos and Stavrakakis)",
            "",
            ListOnPathConstraints(),
            place,
            {{"gain",
              "literal|marginal",
              "literal",
              "How to value a new copy: literal counts the delay that it saves against the origin, "
              "as Laoutaris, Zissimopoulos and Stavrakakis do, and marginal against the next copy "
              "towards the origin",
              OneOf({"literal", "marginal"})},
             GetPeeringParameter(),
             GetBoundParameter(),
             GetMpsParameter()},
            false,
            nullptr,
            true};
}

const bool g_greedy =
    Registry<Algorithm>::Add(MakeAlgorithm("budget-greedy",
                                           "Spends a storage budget on the caches along the routes "
                                           "to the origin, always on the copy that gains the most",
                                           false));

const bool g_improved = Registry<Algorithm>::Add(
    MakeAlgorithm("budget-igreedy",
                  "Spends a storage budget greedily along the routes to the origin, and takes a "
                  "copy back once the caches below it serve all its clients",
                  true));

} // namespace

} // namespace ns3::coopcache
