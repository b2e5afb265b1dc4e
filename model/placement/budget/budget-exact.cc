// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/placement/parameters.h"
#include "model/placement/program/exact.h"
#include "on-path.h"
#include "tree-greedy.h"
#include "tree-medians.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

void
CheckWork(double amount, double most, const char* what)
{
    if (amount > most)
    {
        throw Error(Concat("the problem is too large for budget-exact, which would need ",
                           amount,
                           " ",
                           what,
                           " and allows at most ",
                           most,
                           "; use --algorithm=budget-igreedy"));
    }
}

/// \return about the sum over the caches of depth x copies that can be below
double
CountEntries(const OriginTree& tree, uint64_t budget)
{
    std::vector<uint64_t> depths(tree.fathers.size());
    std::vector<uint64_t> below(tree.fathers.size());
    for (CacheId cache = 0; cache < depths.size(); ++cache)
    {
        for (CacheId above = cache; above != NO_CACHE; above = tree.fathers[above])
        {
            ++depths[cache];
            below[above] = std::min(below[above] + 1, budget);
        }
    }
    return std::inner_product(depths.begin(), depths.end(), below.begin(), 0.0);
}

/// \return the objects that are among the `budget` best for some number of copies. No more than
/// that many get any.
std::vector<size_t>
Shortlist(const std::vector<std::vector<double>>& gains, uint64_t budget)
{
    std::set<size_t> chosen;
    for (size_t copies = 1;; ++copies)
    {
        std::vector<std::pair<double, size_t>> order;
        for (size_t k = 0; k < gains.size(); ++k)
        {
            if (copies < gains[k].size())
            {
                order.emplace_back(-gains[k][copies], k);
            }
        }
        if (order.empty())
        {
            return {chosen.begin(), chosen.end()};
        }
        const auto last = order.begin() + std::min<uint64_t>(budget, order.size());
        std::nth_element(order.begin(), last, order.end());
        std::for_each(order.begin(), last, [&](const auto& entry) { chosen.insert(entry.second); });
    }
}

/// The second stage. The gains are not concave, so it is a knapsack with a choice for each object.
/// \return the copies of each
std::vector<size_t>
Pack(const std::vector<std::vector<double>>& gains, uint64_t budget, const Deadline& deadline)
{
    std::vector<size_t> copies(gains.size());
    std::transform(gains.begin(), gains.end(), copies.begin(), [](const auto& list) {
        return list.size() - 1;
    });
    if (std::accumulate(copies.begin(), copies.end(), uint64_t{0}) <= budget)
    {
        return copies;
    }
    const std::vector<size_t> shortlist = Shortlist(gains, budget);
    CheckWork(shortlist.size() * (budget + 1.0), 5e8, "entries in its table");

    std::vector<double> best(budget + 1);
    std::vector<std::vector<uint16_t>> choices;
    for (const size_t k : shortlist)
    {
        RequireTime(deadline);
        std::vector<uint16_t>& choice = choices.emplace_back(budget + 1);
        for (size_t spent = budget; spent > 0; --spent)
        {
            for (size_t count = 1; count < gains[k].size() && count <= spent; ++count)
            {
                if (const double gain = best[spent - count] + gains[k][count]; gain > best[spent])
                {
                    best[spent] = gain;
                    choice[spent] = count;
                }
            }
        }
    }
    std::fill(copies.begin(), copies.end(), 0);
    for (size_t place = shortlist.size(); place-- > 0;)
    {
        budget -= copies[shortlist[place]] = choices[place][budget];
    }
    return copies;
}

/// The exact algorithm of Laoutaris, Zissimopoulos and Stavrakakis: medians for each object, and
/// then a packing.
Plan
PlaceByMedians(const Problem& problem, const OriginTrees& trees, const Deadline& deadline)
{
    const std::vector<ObjectId> objects = ListRequested(problem);
    const uint64_t budget = SimplifyCapacities(problem).second.amount;
    CheckWork(1.0 * objects.size() * problem.caches.size(), 5e7, "pairs of object and cache");
    CheckWork(trees.GetMain() ? CountEntries(*trees.GetMain(), budget) : 0,
              5e7,
              "entries in the tables of one object");
    const Room empty(problem);
    std::vector<std::vector<double>> gains;
    for (const ObjectId object : objects)
    {
        RequireTime(deadline);
        gains.push_back(
            TreeMedians(problem, trees.For(object), empty, object, budget, deadline).GetGains());
    }

    const std::vector<size_t> copies = Pack(gains, budget, deadline);
    Placement placement;
    for (size_t k = 0; k < objects.size(); ++k)
    {
        for (const CacheId cache :
             copies[k] == 0
                 ? std::vector<CacheId>()
                 : TreeMedians(problem, trees.For(objects[k]), empty, objects[k], budget, deadline)
                       .GetCaches(copies[k]))
        {
            placement.Add(problem.caches[cache].node, objects[k]);
        }
    }
    Plan plan = RouteOnPath(problem, trees, placement);
    plan.lowerBound = Evaluate(problem, plan).cost;
    plan.guarantee = 1;
    return plan;
}

/// \return what ties the objects together beyond the budget, or keeps the medians from being exact;
/// empty if nothing does
std::string
FindObstacle(const Problem& problem, const OriginTrees& trees)
{
    const auto [capacities, budget] = SimplifyCapacities(problem);
    const uint64_t most = std::min<uint64_t>(budget.amount, ListRequested(problem).size());
    const bool hasCapacities =
        std::any_of(capacities.begin(), capacities.end(), [&](const Capacity& capacity) {
            return capacity.amount > 0 && capacity.amount < most;
        });
    return trees.HasPeering()       ? "peering"
           : trees.HasShortcuts()   ? "shortcuts beside the tree"
           : HasLoadLimits(problem) ? "load limits"
           : SizesMatter(problem)   ? "objects of different sizes"
           : hasCapacities          ? "capacities"
                                    : "";
}

Plan
PlaceOnTreesExactly(const Problem& problem, const PlanOptions& options)
{
    const ProgramSolver solver(options);
    const OriginTrees trees(problem, WantsPeering(options));
    const std::string obstacle = FindObstacle(problem, trees);
    ProgramShape shape = GetOnPathShape(trees);
    shape.wholeCopies = true;
    shape.wholeClients = HasLoadLimits(problem);
    if (obstacle.empty() && !FindParameter(options, "ilp", ParseFlag).value_or(false))
    {
        if (!GetParameter(options, "mps").empty())
        {
            solver.Export(PlacementProgram(problem, solver, shape).GetProgram());
        }
        return PlaceByMedians(problem, trees, solver.GetDeadline());
    }

    Plan plan = SolveIntegerProgram(problem, options, shape, [&] {
        Plan greedy = PlaceOnTrees(problem, trees, {true, true}, solver.GetDeadline());
        greedy.notes.emplace_back("this is the plan of budget-igreedy, because the solver had "
                                  "found no better one when it stopped");
        return greedy;
    });
    plan.objective = Objective::ON_PATH;
    if (!obstacle.empty())
    {
        plan.notes.push_back("with " + obstacle +
                             " the dynamic program for trees does not apply, so budget-exact "
                             "solved the integer program instead");
    }
    if (shape.wholeClients)
    {
        plan.notes.emplace_back(
            "under budget-exact, a client's requests for an object are not split between servers, "
            "and the lower bound holds only for such plans; --algorithm=exact splits them, and may "
            "find a cheaper plan");
    }
    return plan;
}

const bool g_registered = Registry<Algorithm>::Add(
    {"budget-exact",
     "Finds the best use of a storage budget on the caches along the routes to the origin "
     "(Laoutaris, Zissimopoulos and Stavrakakis)",
     "The plan is optimal among those that serve each client from its route to the origin.",
     ListOnPathConstraints(),
     PlaceOnTreesExactly,
     {{"ilp",
       "",
       "false",
       "Make budget-exact solve the integer program, even where its dynamic program for trees "
       "applies",
       ParseFlag},
      GetPeeringParameter(),
      GetMpsParameter()}});

} // namespace

} // namespace ns3::coopcache
