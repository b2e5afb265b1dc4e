// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/placement/hierarchy/cluster-file.h"
#include "model/placement/hierarchy/cluster-tree.h"
#include "model/placement/hierarchy/fixed-fill.h"
#include "model/placement/hierarchy/random-embedding.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return up to five machines, with rates over three orders of magnitude, and an origin as the
/// last node
Problem
MakeMachines(test::Dice& dice)
{
    const uint32_t machines = dice.Between(2, 5);
    std::vector<Link> links;
    for (NodeId node = 1; node <= machines; ++node)
    {
        links.push_back({node, dice.Between(0, node - 1), std::pow(30, dice.Real())});
    }
    Problem problem = test::MakeNetwork(machines + 1, links);
    for (ObjectId object = 0, objects = dice.Between(3, 7); object < objects; ++object)
    {
        problem.catalog.Add(Concat('o', object), {1, machines});
        for (NodeId node = 0; node < machines; ++node)
        {
            problem.demand.Add(node,
                               object,
                               dice.Chance(0.6) || node == 0 ? std::pow(1000, dice.Real()) / 300
                                                             : 0);
        }
    }
    for (NodeId node = 0; node < machines; ++node)
    {
        problem.caches.push_back({node, {dice.Between(0, 2)}});
        if (problem.caches.back().capacity.amount > 0 && dice.Chance(0.15))
        {
            problem.initial.Add(node, dice.Between(0, 2));
        }
    }
    return problem;
}

/// \return a file with a random hierarchy of the machines, whose diameters are powers of the
/// separation, and its root's
std::pair<std::string, double>
WriteSeparated(test::Dice& dice, uint32_t machines, double separation)
{
    std::string table = Concat("name,parent,diameter\nc0,,", separation * separation, "\n");
    std::set<std::string> rows;
    for (NodeId node = 0; node < machines; ++node)
    {
        const uint32_t middle = dice.Between(0, 1);
        const uint32_t low = dice.Between(0, 1);
        rows.insert({Concat('n', node, ",c", middle, low, ",\n"),
                     Concat('c', middle, low, ",m", middle, ",1\n"),
                     Concat('m', middle, ",c0,", separation, "\n")});
    }
    return {test::WriteFile("clusters.csv", table + Join({rows.begin(), rows.end()}, "")),
            separation * separation};
}

/// Checks both algorithms against enumeration.
void
CheckHierarchyTheorem(const Problem& problem,
                      PlanOptions options,
                      double factor,
                      test::Branches& reached)
{
    options.algorithm = "hierarchical-amortized";
    const auto [algorithm, plan, evaluation, seconds] = Solve(problem, options);
    const test::ObjectCost oracle = test::MakeHierarchicalCost(plan.hierarchy.value());
    const double least = test::FindLeastCost(problem, oracle);
    COOP_CHECK(evaluation.violations.empty());
    COOP_NEAR(evaluation.cost, test::AddUpCost(problem, plan.placement, oracle));
    COOP_AT_MOST(plan.guarantee.value(), factor);
    COOP_AT_MOST(evaluation.cost, plan.guarantee.value() * least);

    options.algorithm = "hierarchical-greedy";
    const Solution greedy = Solve(problem, options);
    COOP_CHECK(greedy.evaluation.violations.empty() && !greedy.plan.guarantee);
    COOP_NEAR(greedy.evaluation.cost, test::AddUpCost(problem, greedy.plan.placement, oracle));
    reached["the plan is not optimal"] += !test::IsNear(evaluation.cost, least);
    reached["the potential changes the plan"] +=
        !test::IsNear(evaluation.cost, greedy.evaluation.cost);
    reached["copies are pinned"] += problem.initial.GetNCopies() > 0;
}

COOP_TEST("hierarchy", KeepsTheorems1And2OnSeparatedHierarchies)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        const Problem problem = MakeMachines(dice);
        const double separation = dice.Between(2, 5);
        const auto [path, diameter] = WriteSeparated(dice, problem.caches.size(), separation);
        PlanOptions options;
        options.parameters = {{"clusters", path},
                              {"lifetime", "1s"},
                              {"missPenalty", Concat(diameter * separation)}};
        CheckHierarchyTheorem(problem, options, 1 + 3 * separation / (separation - 1), reached);
    }
    test::RequireReached(reached, 30);
}

COOP_TEST("hierarchy", KeepsThemOnDerivedHierarchiesWithTheOriginAsACache)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 1500; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        const Problem problem = MakeMachines(dice);
        CheckHierarchyTheorem(problem, {}, 13.93, reached);
        reached["the diameters are rounded"] +=
            Solve(problem, {"hierarchical-amortized"}).plan.guarantee == 13.93;
    }
    test::RequireReached(reached, 30);
}

/// One secondary copy of `a` is worth more than each of the many objects that are missing, but less
/// than all of them.
COOP_TEST("hierarchy", ThePotentialWearsASecondaryCopyDown)
{
    Problem problem = test::MakeNetwork(3, {{0, 1, 10}, {1, 2, 1}});
    problem.catalog = Catalog(21, 1);
    for (ObjectId object = 0; object < 21; ++object)
    {
        problem.catalog[object].origin = 2;
        problem.demand.Add(0, object, object == 0 ? 10 : 1);
    }
    problem.demand.Add(1, 0, 9);
    problem.caches = {{0, {1}}, {1, {1}}};
    const Hierarchy hierarchy{{{2, 0, 0}, {2, 0, 1}, {0, 10}}, 20};
    const auto countCopiesOfA = [&](bool amortized) {
        const auto copies =
            FillHierarchy(problem, hierarchy, FillLimits(problem, {}), amortized, {}).copies;
        return std::count_if(copies.begin(), copies.end(), [](const ValuedCopy& copy) {
            return copy.object == 0;
        });
    };
    COOP_EQUAL(countCopiesOfA(false), 2);
    COOP_EQUAL(countCopiesOfA(true), 1);
}

COOP_TEST("hierarchy", BandwidthAndSizesLimitTheCopies)
{
    int full = 0;
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        Problem problem = MakeMachines(dice);
        problem.initial = {};
        const bool steady = seed % 2 == 0;
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].size = dice.Between(1, 6);
            problem.catalog[object].updateRate = dice.Between(0, 3);
        }
        for (CacheSite& cache : problem.caches)
        {
            cache = {cache.node, {dice.Between(0, 14), true}, 8.0 * dice.Between(0, 9)};
        }
        PlanOptions options{seed % 4 < 2 ? "hierarchical-amortized" : "hierarchical-greedy"};
        options.parameters = {{steady ? "steadyState" : "fillTime", "1"}};
        const Solution solution = Solve(problem, options);
        COOP_CHECK(solution.evaluation.violations.empty());
        std::vector<double> bytes(problem.caches.size());
        for (const auto& [node, object] : solution.plan.placement.GetCopies())
        {
            bytes[node] +=
                problem.catalog[object].size * (steady ? problem.catalog[object].updateRate : 1);
            COOP_AT_MOST(8 * bytes[node], problem.caches[node].pushRate.value());
            full += 8 * bytes[node] == problem.caches[node].pushRate;
        }
    }
    COOP_AT_MOST(100, full);
}

COOP_TEST("hierarchy", ALargeObjectTakesThePlaceOfASecondaryCopyAndNotOfTheLeastDense)
{
    Problem problem = test::MakeNetwork(3, {{0, 1, 1}, {0, 2, 100}});
    for (const auto& [size, rate] :
         {std::pair(10U, 100.0), std::pair(10U, 10.0), std::pair(1U, 0.001), std::pair(1U, 0.001)})
    {
        const ObjectId object =
            problem.catalog.Add(Concat('o', problem.catalog.GetNObjects()), {size, 2});
        problem.demand.Add(0, object, object == 3 ? 0 : rate);
        problem.demand.Add(1, object, object == 2 ? 0 : rate);
    }
    problem.caches = {{0, {11, true}}, {1, {11, true}}};
    for (const char* algorithm : {"hierarchical-amortized", "hierarchical-greedy"})
    {
        // One node fetches each large object from the other: 100 + 10.
        COOP_NEAR(Solve(problem, {algorithm}).evaluation.accessCost, 110);
    }
}

COOP_TEST("hierarchy", StaysNearTheOptimumWithSizes)
{
    double costs = 0;
    double optima = 0;
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        Problem problem = MakeMachines(dice);
        problem.initial = {};
        for (ObjectId object = 0; object < problem.catalog.GetNObjects(); ++object)
        {
            problem.catalog[object].size = dice.Chance(0.5) ? 1 : 4;
        }
        for (CacheSite& cache : problem.caches)
        {
            cache.capacity = {dice.Between(3, 6), true};
        }
        const Solution solution = Solve(problem, {"hierarchical-amortized"});
        COOP_CHECK(solution.evaluation.violations.empty());
        costs += solution.evaluation.cost;
        optima += test::FindLeastCost(problem,
                                      test::MakeHierarchicalCost(solution.plan.hierarchy.value()));
    }
    COOP_WITHIN(costs, optima, 0.2);
}

COOP_TEST("hierarchy", ARandomHierarchyNeverShortensADistanceAndStretchesItLittleOnAverage)
{
    for (uint64_t seed = 0; seed < 20; ++seed)
    {
        const Problem problem = test::MakeRandomProblem(seed);
        std::vector<NodeId> nodes(problem.nodes.size());
        std::iota(nodes.begin(), nodes.end(), 0);
        constexpr int draws = 200;
        std::map<std::pair<NodeId, NodeId>, double> means;
        for (int draw = 0; draw < draws; ++draw)
        {
            const Hierarchy hierarchy = DrawHierarchy(problem, nodes, draw);
            COOP_AT_MOST(2, GetSeparation(hierarchy));
            VisitPairs(hierarchy, [&](uint32_t cluster, NodeId a, NodeId b) {
                COOP_AT_MOST(problem.delays(a, b), hierarchy.clusters[cluster].diameterMs);
                means[std::minmax(a, b)] += hierarchy.clusters[cluster].diameterMs / draws;
            });
        }
        COOP_EQUAL(means.size(), nodes.size() * (nodes.size() - 1) / 2);
        for (const auto& [pair, mean] : means)
        {
            COOP_AT_MOST(mean,
                         GetExpectedDistortion(nodes.size()) *
                             problem.delays(pair.first, pair.second));
        }
    }
}

COOP_TEST("hierarchy", KeepsTheTheoremOnRandomHierarchies)
{
    test::Branches reached;
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        PlanOptions options;
        options.parameters = {{"embedding", "random"}};
        options.seed = seed;
        CheckHierarchyTheorem(MakeMachines(dice), options, 7 + 1e-9, reached);
    }
}

COOP_TEST("hierarchy", ClusterHeadsExchangeSummariesAndOrders)
{
    // Two machines and a miss penalty: one is the head, and the other sends a summary and gets an
    // order.
    Problem problem = test::MakeNetwork(3, {{0, 1, 1}, {1, 2, 50}});
    for (const double rate : {3, 2, 1})
    {
        const ObjectId object = problem.catalog.Add(Concat('o', rate), {1, 2});
        problem.demand.Add(0, object, rate);
        problem.demand.Add(1, object, rate);
    }
    problem.caches = {{0, {1}}, {1, {1}}};
    PlanOptions options{"hierarchical-amortized",
                        "",
                        {},
                        {},
                        {{"missPenalty", "50"}, {"pushOrder", "benefit"}}};
    const Plan central = Solve(problem, options).plan;
    options.parameters["distributed"] = "true";
    const Plan plan = Solve(problem, options).plan;
    for (const auto& [node, object] : central.placement.GetCopies())
    {
        COOP_CHECK(plan.placement.Has(node, object));
    }
    COOP_CHECK(central.messages.empty());
    COOP_EQUAL(plan.details.at("messages"), 2);
    // Four lengths, a node, a space, a copy, three rates and the potential; then a length and a
    // copy.
    COOP_EQUAL(plan.details.at("messageBytes"), (16 + 4 + 20 + 16 + 36 + 8) + (4 + 16));
    COOP_EQUAL(plan.pushOrder.size(), 2U);
    COOP_EQUAL(plan.pushOrder[0].object, 0U);
    COOP_EQUAL(plan.pushOrder[1].object, 1U);
}

COOP_TEST("hierarchy", ChoosesByDensityAndSendsOnlyWhatIsNew)
{
    Problem problem = test::MakeNetwork(2, {{0, 1, 10}});
    for (const auto& [size, rate] :
         {std::pair(100U, 5), std::pair(50U, 4), std::pair(50U, 3), std::pair(500U, 1)})
    {
        problem.demand.Add(0, problem.catalog.Add(Concat('o', rate), {size, 1, {}, 1}), rate);
    }
    problem.caches = {{0, {}, 400}};
    problem.initial.Add(0, 3);
    PlanOptions options{"hierarchical-amortized"};
    options.parameters = {{"fillTime", "2s"}};
    const Solution solution = Solve(problem, options);
    COOP_CHECK(!solution.plan.placement.Has(0, 0) && solution.plan.placement.GetNCopies() == 3 &&
               !solution.plan.guarantee);

    options.parameters = {{"steadyState", "true"}};
    COOP_REFUSES(Solve(problem, options), "the initial copies at 'n0' exceed");
    problem.initial = {};
    COOP_NEAR(Solve(problem, options).evaluation.cost, 10 * (5 + 3 + 1));
}

COOP_TEST("hierarchy", BandwidthThatCannotRunOutChangesNothing)
{
    Problem problem = test::MakeNetwork(2, {{0, 1, 10}});
    problem.demand.Add(0, problem.catalog.Add("popular", {1000, 1, {}, 1}), 100);
    problem.demand.Add(0, problem.catalog.Add("small and static", {1, 1}), 1);
    problem.caches = {{0, {1}}};
    for (const char* limit : {"steadyState", "fillTime"})
    {
        const Plan plan =
            Solve(problem, {"hierarchical-amortized", "", {}, {}, {{limit, "1"}}}).plan;
        COOP_CHECK(plan.placement.Has(0, 0) && plan.guarantee);
    }
}

COOP_TEST("hierarchy", DerivesClustersAndTheirDistortion)
{
    // n0 -1- n1 -4- n2 -2- n3
    const Problem problem = test::MakeNetwork(4, {{0, 1, 1}, {1, 2, 4}, {2, 3, 2}});
    const Hierarchy hierarchy = DeriveHierarchy(problem, {0, 1, 2, 3});
    const Distortion distortion = MeasureDistortion(problem, hierarchy);
    COOP_NEAR(distortion.least, 1);
    COOP_NEAR(distortion.mean, (1 + 2 + 4 * 7) / (1 + 2 + 4 + 5 + 6 + 7.0));
    COOP_NEAR(distortion.most, 7 / 4.0);
    COOP_NEAR(GetSeparation(hierarchy), 3.5);

    const Hierarchy rounded = RoundDiameters(hierarchy, 3);
    std::multiset<double> diameters;
    VisitPairs(rounded, [&](uint32_t cluster, NodeId, NodeId) {
        diameters.insert(rounded.clusters[cluster].diameterMs);
    });
    COOP_CHECK(diameters == std::multiset<double>{7 / 3.0, 7 / 3.0, 7, 7, 7, 7});
}

COOP_TEST("hierarchy", ReadsAFileOrSaysWhyNot)
{
    const Problem problem = test::MakeNetwork(3, {{0, 1, 1}, {1, 2, 4}});
    const auto read = [&](const std::string& rows) {
        std::vector<std::string> notices;
        return ReadHierarchy(test::WriteFile("h.csv", "name,parent,diameter\n" + rows),
                             problem,
                             notices);
    };
    COOP_NEAR(read("n0,west\nn1,west\nwest,all\nn2,all\n").missPenaltyMs, 5);
    COOP_NEAR(GetSeparation(read("n0,west\nn1,west\nwest,all,2ms\nn2,all\nall,,9\n")), 4.5);
    COOP_REFUSES(read("n0,a\nn9,a\n"), "h.csv:3: 'n9' is neither a parent nor a node");
    COOP_REFUSES(read("n0,a\nn1,b\n"), "one root");
    COOP_REFUSES(read("n0,a\nn0,a\n"), "h.csv:3: 'n0' is listed twice");
    COOP_REFUSES(read("n0,a\na,b\nb,a\n"), "cycle");
    COOP_REFUSES(read("n0,a\nn1,a\na,b,5\nb,,4\n"), "h.csv:5: 'b' is narrower than its child 'a'");
    COOP_REFUSES(read(""), "lists no cluster");
}

} // namespace

} // namespace ns3::coopcache
