// SPDX-License-Identifier: GPL-2.0-only

// The entry of doubling-epoch, which plans without a simulation. The controller runs Epochs itself.

#include "epochs.h"
#include "hierarchical.h"
#include "model/placement/parameters.h"
#include "model/scenario/units.h"
#include "model/solver/deadline.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Without a network and without change: the copies of the epochs that end within the horizon.
Plan
PlaceByEpochs(const Problem& given, const PlanOptions& options)
{
    const Deadline deadline(options.timeLimit);
    const double horizon = FindParameter(options, "horizon", ParseSeconds).value_or(INFINITY);
    Epochs epochs(options);
    Problem problem = given;
    double elapsed = 0;
    for (int count = 0;; ++count)
    {
        Plan plan = epochs.PlanNext(problem).plan;
        const bool isDone = plan.placement.GetNCopies() == problem.initial.GetNCopies();
        if (isDone || elapsed + epochs.GetLength() > horizon * (1 + 1e-12) || deadline.HasPassed())
        {
            plan.placement = problem.initial;
            plan.cutShort = !isDone && deadline.HasPassed();
            plan.details.insert({{"epochs", count}, {"fillSeconds", elapsed}});
            return plan;
        }
        elapsed += epochs.GetLength();
        problem.initial = std::move(plan.placement);
    }
}

std::vector<Parameter>
ListEpochParameters()
{
    std::vector<Parameter> parameters = ListHierarchyParameters();
    parameters.insert(
        parameters.end(),
        {{"epoch", "TIME", "", "Make every epoch this long; by default they double", ParsePeriod},
         {"reset",
          "RULE",
          "change",
          "When to start again with a short epoch: change, periodic, cost or fraction",
          OneOf({"change", "periodic", "cost", "fraction"})},
         {"resetPeriod", "TIME", "60s", "Of the periodic rule", ParsePeriod},
         {"resetThreshold",
          "X",
          "0.1",
          "The rise in cost, or the fraction of objects changed, that calls for a reset",
          ParseNumber},
         {"horizon",
          "TIME",
          "",
          "For a plan without a simulation: stop after the last epoch that ends by then",
          ParseSeconds}});
    return parameters;
}

const bool g_registered = Registry<Algorithm>::Add(
    {DOUBLING_EPOCH,
     "Runs InitFill live, in epochs that double until a change "
     "(Venkataramani, Weidmann and Dahlin)",
     "between changes, hierarchical cost <= 13.93 x the best with a "
     "quarter of the bandwidth, given equal sizes and enough room",
     {Constraint::SIZES},
     PlaceByEpochs,
     ListEpochParameters(),
     false,
     [](const PlanOptions& options) { return std::make_shared<Epochs>(options); }});

} // namespace

} // namespace ns3::coopcache
