// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/budget/origin-tree.h"
#include "model/placement/budget/tree-medians.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// A problem on a tree. The origin is the last node, above n0, and every other node is a candidate.
struct Tree
{
    Problem problem;
    std::vector<NodeId> parents;

    /// \return the nodes that may serve the client
    std::vector<NodeId> ListStops(NodeId client, bool peering) const
    {
        std::vector<NodeId> stops;
        for (NodeId above = client; parents[above] != NO_NODE; above = parents[above])
        {
            for (NodeId node = 0; node < parents.size(); ++node)
            {
                if (node == above || (peering && parents[node] == parents[above]))
                {
                    stops.push_back(node);
                }
            }
        }
        return stops;
    }

    test::ObjectCost GetOracle(bool peering) const
    {
        return
            [this, peering](const Problem&, ObjectId object, const std::vector<NodeId>& holders) {
                double cost = 0;
                for (const auto& [client, rate] : problem.demand.GetRates(object))
                {
                    double delay = problem.delays(client, parents.size() - 1);
                    for (const NodeId stop : ListStops(client, peering))
                    {
                        delay = std::count(holders.begin(), holders.end(), stop) > 0
                                    ? std::min(delay, problem.delays(client, stop))
                                    : delay;
                    }
                    cost += rate * delay;
                }
                return cost;
            };
    }
};

/// \return a tree of up to eight nodes with clients at its leaves, in which no node has just one
/// child
Tree
MakeTree(uint64_t seed, bool hasPeerLinks = false, uint32_t objects = 4)
{
    test::SetContext(Concat("seed ", seed));
    test::Dice dice(seed);
    std::vector<NodeId> parents{NO_NODE};
    std::vector<NodeId> leaves{0};
    std::vector<Link> links;
    while (parents.size() < 6)
    {
        const NodeId father = leaves[dice.Between(0, leaves.size() - 1)];
        leaves.erase(std::find(leaves.begin(), leaves.end(), father));
        const NodeId first = parents.size();
        for (uint32_t children = dice.Between(2, 3); children > 0; --children)
        {
            const NodeId child = parents.size();
            links.push_back({child, father, seed % 2 == 0 ? 1.0 : dice.Between(2, 4)});
            for (NodeId peer = first; hasPeerLinks && peer < child; ++peer)
            {
                links.push_back({child, peer, 0.25 * (seed % 3)});
            }
            leaves.push_back(child);
            parents.push_back(father);
        }
    }
    const NodeId origin = parents[0] = parents.size();
    parents.push_back(NO_NODE);
    links.push_back({0, origin, 1.0 * dice.Between(1, 3)});

    Problem problem = test::MakeNetwork(parents.size(), links);
    for (ObjectId object = 0; object < objects; ++object)
    {
        problem.catalog.Add(Concat('o', object), {1, origin});
        for (const NodeId leaf : leaves)
        {
            problem.demand.Add(leaf, object, (seed % 4 == 0 ? 1 : 1 + dice.Real()) / (object + 1));
        }
    }
    for (NodeId node = 0; node < origin; ++node)
    {
        problem.caches.push_back({node});
    }
    problem.budget = {dice.Between(1, 12)};
    if (hasPeerLinks)
    {
        problem.originTrees[origin] = parents;
    }
    return {problem, parents};
}

Solution
Run(const Problem& problem,
    const std::string& algorithm,
    const std::map<std::string, std::string>& parameters = {})
{
    PlanOptions options{algorithm};
    options.parameters = parameters;
    Solution solution = Solve(problem, options);
    COOP_CHECK(solution.evaluation.violations.empty());
    return solution;
}

COOP_TEST("budget", GainsOfMediansAreNotConcave)
{
    Problem problem = test::MakeNetwork(5, {{0, 1, 1}, {0, 2, 1}, {0, 3, 1}, {0, 4, 1}});
    problem.catalog.Add("a", {1, 4});
    problem.demand = Demand({{1, 1}, {2, 1}, {3, 1}}, {1});
    problem.caches = {{0}, {1}, {2}, {3}};
    const OriginTrees trees(problem, false);
    COOP_CHECK(TreeMedians(problem, trees.For(0), Room(problem), 0, 9).GetGains() ==
               std::vector<double>{0, 3, 4, 6});
    problem.budget = {2};
    COOP_NEAR(Run(problem, "budget-exact").evaluation.cost, 6 - 4);
    COOP_NEAR(Run(problem, "budget-igreedy").plan.lowerBound.value(), 6 - 4.5);
}

COOP_TEST("budget", ExactEqualsEnumerationAndTheIntegerProgram)
{
    int belowOptimum = 0;
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        // Every fourth seed has unit links and equal rates, whose gains are often not concave.
        Tree tree = MakeTree(seed % 2 == 0 ? 2 * seed : seed);
        if (seed % 5 == 0) // clients and no cache within the tree
        {
            tree.problem.demand.Add(1, 0, 1);
            tree.problem.demand.Add(0, 1, 1);
            tree.problem.caches.erase(tree.problem.caches.begin() + seed % 3);
        }
        const double least = test::FindLeastCost(tree.problem, tree.GetOracle(false));
        const Solution solution = Run(tree.problem, "budget-exact");
        COOP_CHECK(solution.plan.notes.empty() && solution.plan.guarantee == 1);
        COOP_NEAR(solution.evaluation.cost, least);
        COOP_NEAR(Run(tree.problem, "budget-exact", {{"ilp", "true"}}).evaluation.cost, least);
        const double bound = Run(tree.problem, "budget-greedy").plan.lowerBound.value();
        COOP_AT_MOST(bound, least);
        belowOptimum += !test::IsNear(bound, least);
    }
    COOP_AT_MOST(20, belowOptimum);
}

/// Greedy as the paper words it: each round looks at every pair.
Placement
RunPlainGreedy(const Tree& tree)
{
    const Problem& problem = tree.problem;
    Placement placement;
    while (placement.GetNCopies() < problem.budget.amount)
    {
        std::map<std::pair<ObjectId, NodeId>, double> gains;
        for (ObjectId object = 0; object < 4; ++object)
        {
            for (const auto& [client, rate] : problem.demand.GetRates(object))
            {
                for (NodeId node = client;
                     tree.parents[node] != NO_NODE && !placement.Has(node, object);
                     node = tree.parents[node])
                {
                    gains[{object, node}] += rate * problem.delays(node, tree.parents.size() - 1);
                }
            }
        }
        const auto best =
            std::max_element(gains.begin(), gains.end(), [](const auto& a, const auto& b) {
                return a.second < b.second;
            });
        placement.Add(best->first.second, best->first.first);
    }
    return placement;
}

COOP_TEST("budget", IGreedyIsBetweenTheOptimumAndGreedy)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        const Tree tree = MakeTree(seed);
        const Problem& problem = tree.problem;
        const double least = test::FindLeastCost(problem, tree.GetOracle(false));
        const double none = test::AddUpCost(problem, {}, tree.GetOracle(false));
        for (const std::string gain : {"literal", "marginal"})
        {
            const Solution greedy =
                Run(problem, "budget-greedy", {{"gain", gain}, {"bound", "none"}});
            const Solution improved =
                Run(problem, "budget-igreedy", {{"gain", gain}, {"bound", "none"}});
            COOP_NEAR(improved.evaluation.cost,
                      test::AddUpCost(problem, improved.plan.placement, tree.GetOracle(false)));
            COOP_AT_MOST(least, improved.evaluation.cost);
            COOP_AT_MOST(improved.evaluation.cost, greedy.evaluation.cost);
            COOP_AT_MOST(improved.plan.details.at("iterations"), 2 * problem.budget.amount - 1);
            if (gain == "marginal")
            {
                COOP_AT_MOST((1 - 1 / M_E) * (none - least), none - greedy.evaluation.cost);
            }
            else if (seed % 4 != 0) // without ties
            {
                COOP_NEAR(greedy.evaluation.cost,
                          test::AddUpCost(problem, RunPlainGreedy(tree), tree.GetOracle(false)));
            }
            reached["a stale copy goes, by " + gain + " gain"] +=
                improved.evaluation.cost < greedy.evaluation.cost;
            reached["the optimum is missed, by " + gain + " gain"] +=
                !test::IsNear(improved.evaluation.cost, least);
        }
    }
    test::RequireReached(reached, 20);
}

COOP_TEST("budget", ResumesWhenTheBudgetChanges)
{
    for (uint64_t seed = 1; seed < 200; seed += 2)
    {
        Problem small = MakeTree(seed).problem;
        Problem large = small;
        large.budget.amount += 3;
        const Solution few = Run(small, "budget-greedy");
        const Solution many = Run(large, "budget-greedy");
        const double improved = Run(large, "budget-igreedy").evaluation.cost;

        large.initial = Run(small, "budget-igreedy").plan.placement;
        COOP_NEAR(Run(large, "budget-igreedy").evaluation.cost, improved);
        large.initial = few.plan.placement;
        const Solution grown = Run(large, "budget-greedy");
        COOP_NEAR(grown.evaluation.cost, many.evaluation.cost);
        COOP_EQUAL(grown.plan.details.at("iterations"), 3);
        small.initial = many.plan.placement;
        COOP_NEAR(Run(small, "budget-greedy").evaluation.cost, few.evaluation.cost);
    }
}

/// Checks that no copy that would gain can be added within the limits.
void
CheckNothingIsLeft(const Tree& tree, const Plan& plan, const Evaluation& evaluation)
{
    const Problem& problem = tree.problem;
    for (ObjectId object = 0; object < 4 && plan.placement.GetNCopies() < problem.budget.amount;
         ++object)
    {
        std::map<NodeId, double> unserved;
        for (const auto& [client, rate] : problem.demand.GetRates(object))
        {
            for (NodeId node = client;
                 tree.parents[node] != NO_NODE && !plan.placement.Has(node, object);
                 node = tree.parents[node])
            {
                unserved[node] += rate;
            }
        }
        for (const auto& [node, rate] : unserved)
        {
            COOP_AT_MOST(problem.caches[node].maxLoad.value(), evaluation.caches[node].load + rate);
        }
    }
}

COOP_TEST("budget", LoadLimitsAndPeeringCostNoLessThanTheirPrograms)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 160; ++seed)
    {
        const bool peering = seed % 4 >= 2;
        const bool limited = seed % 8 >= 4 || !peering;
        Tree tree = MakeTree(seed,
                             peering,
                             limited ? 2 : 4); // whole clients under load limits are a hard packing
        Problem& problem = tree.problem;
        for (CacheSite& cache : problem.caches)
        {
            cache.maxLoad = limited ? std::optional(problem.demand.GetTotal() * (1 + seed % 3) /
                                                    problem.caches.size() / 1.5)
                                    : std::nullopt;
        }
        const std::pair<std::string, std::string> option{"peering", peering ? "true" : "false"};
        const Solution best = Run(problem, "budget-exact", {option});
        COOP_CONTAINS(best.plan.notes.at(0), "integer program");
        const double unlimited = test::FindLeastCost(problem, tree.GetOracle(peering));
        COOP_AT_MOST(unlimited, best.evaluation.cost);
        COOP_CHECK(limited || test::IsNear(unlimited, best.evaluation.cost));

        const auto [algorithm, plan, evaluation, seconds] =
            Run(problem, "budget-igreedy", {option});
        COOP_NEAR(evaluation.cost,
                  test::AddUpCost(problem, plan.placement, tree.GetOracle(peering)));
        COOP_AT_MOST(plan.lowerBound.value(), best.evaluation.cost);
        COOP_AT_MOST(best.evaluation.cost, evaluation.cost);
        COOP_AT_MOST(plan.details.at("iterations"),
                     problem.caches.size() * problem.catalog.GetNObjects());
        if (!peering)
        {
            CheckNothingIsLeft(tree, plan, evaluation);
        }
        reached["load limits cost delay"] += !test::IsNear(unlimited, best.evaluation.cost);
        reached["a peer serves"] +=
            evaluation.cost <
            test::AddUpCost(problem, plan.placement, tree.GetOracle(false)) - 1e-6;
        reached["a copy that serves nobody goes"] +=
            plan.details.at("iterations") > plan.placement.GetNCopies();
    }
    test::RequireReached(reached, 10);
}

COOP_TEST("budget", NoCopyCostsMoreThanItSaves)
{
    ScenarioOptions options{"tree:2,4"};
    options.budget = {5};
    options.objects = 1;
    options.clientsAtLeaves = true;
    Problem problem = MakeProblem(LoadScenario(options));
    problem.moveCost = 0.95;
    // The root's copy costs 19 and saves 80. One at a leaf would then cost 23.75 and save 5.
    COOP_NEAR(Run(problem, "budget-greedy").evaluation.cost, 4 * 5 + 19);
}

COOP_TEST("budget", RulesOfThumbDivideTheBudgetExactly)
{
    ScenarioOptions options{"tree:3,2"};
    options.budget = {25};
    options.objects = 40;
    const Problem problem = MakeProblem(LoadScenario(options));
    for (const auto& [algorithm, expected] : {std::pair("budget-equal-share", "4 4 4 4 3 3 3 "),
                                              std::pair("budget-big-top", "9 4 4 2 2 2 2 ")})
    {
        const Solution solution = Run(problem, algorithm);
        std::string sizes;
        for (size_t cache = 0; cache < 7; ++cache)
        {
            sizes += Concat(solution.plan.capacities.at(cache).amount, ' ');
            COOP_EQUAL(solution.evaluation.caches[cache].objects,
                       solution.plan.capacities[cache].amount);
        }
        COOP_EQUAL(sizes, expected);
    }
}

COOP_TEST("budget", AGraphGivesItsTreeOfLeastDelay)
{
    // The ring n0 -1- n1 -1- n2 -5- n3 -3- n0, with the origin n4 at n0, and n5 in one place with
    // n2.
    Problem problem =
        test::MakeNetwork(6, {{0, 1, 1}, {1, 2, 1}, {2, 3, 5}, {3, 0, 3}, {0, 4, 9}, {2, 5, 0}});
    problem.caches = {{5}};
    COOP_CHECK(FindParents(problem, 4) == std::vector<NodeId>{4, 0, 5, 0, NO_NODE, 1});
}

COOP_TEST("budget", ShortcutsBesideTheTreeGoToTheIntegerProgram)
{
    // The way is c -10- a -10- b -100- origin, but c is only 1 from b.
    Scenario scenario;
    for (const char* name : {"c", "a", "b", "origin"})
    {
        scenario.topology.AddNode(name);
    }
    for (const Link& link : {Link{0, 1, 10}, {1, 2, 10}, {0, 2, 1}, {2, 3, 100}})
    {
        scenario.topology.AddLink(link);
    }
    scenario.catalog.Add("x", {1, 3});
    scenario.demand = Demand({{0, 2}, {1, 1}}, {1});
    scenario.caches = {{1}, {2}};
    scenario.budget = Capacity{2};
    scenario.originTrees[3] = {1, 2, 3, NO_NODE};
    COOP_NEAR(Solve(MakeProblem(scenario), {"budget-exact"}).evaluation.cost, 2.0);
}

} // namespace

} // namespace ns3::coopcache
