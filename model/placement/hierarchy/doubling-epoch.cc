// SPDX-License-Identifier: GPL-2.0-only

// The entry of doubling-epoch, which plans without a simulation. The controller runs Epochs itself.

#include "epochs.h"
#include "hierarchical.h"
#include "model/base/deadline.h"
#include "model/base/units.h"
#include "model/placement/parameters.h"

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
        {{"epoch",
          "TIME",
          "",
          "Make every epoch this long; by default each epoch is twice as long as the one before",
          ParsePeriod},
         {"reset",
          "RULE",
          "change",
          "When to start again with the shortest epoch: at every change (change), every "
          "--resetPeriod (periodic), or once the rise in cost (cost) or the share of changed "
          "objects (fraction) reaches --resetThreshold",
          OneOf({"change", "periodic", "cost", "fraction"})},
         {"resetPeriod",
          "TIME",
          "60s",
          "The time between two resets under --reset=periodic",
          ParsePeriod},
         {"resetThreshold",
          "X",
          "0.1",
          "The relative rise in cost (--reset=cost), or the share of the objects that have changed "
          "(--reset=fraction), at which the epochs start again",
          ParseNumber},
         {"horizon",
          "TIME",
          "",
          "When planning without a simulation, stop after the last epoch that ends by this time",
          ParseSeconds}});
    return parameters;
}

const bool g_registered = Registry<Algorithm>::Add(
    {DOUBLING_EPOCH,
     "Fills the caches while the network runs, by hierarchical-amortized in epochs that double in "
     "length until the demand or an object changes (Venkataramani, Weidmann and Dahlin)",
     "Between two changes, the cost in the hierarchy is at most 13.93 times the least that is "
     "possible with a quarter of the bandwidth, if all objects have one size and the caches have "
     "enough capacity.",
     {Constraint::SIZES},
     PlaceByEpochs,
     ListEpochParameters(),
     false,
     [](const PlanOptions& options) { return std::make_shared<Epochs>(options); },
     true});

} // namespace

} // namespace ns3::coopcache
