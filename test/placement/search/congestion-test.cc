// SPDX-License-Identifier: GPL-2.0-only

// Plans for latency and within limits on load, against enumeration.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/placement/for-latency.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

using test::ForLatency;

constexpr NodeId CACHES = 3;

/// \return three caches of one object in a triangle of thin links, with an origin behind the first
Scenario
MakeTriangle(test::Dice& dice, bool hasSizes = true)
{
    Scenario scenario;
    for (NodeId node = 0; node <= CACHES; ++node)
    {
        scenario.topology.AddNode(Concat('n', node));
    }
    for (NodeId node = 0; node < CACHES; ++node)
    {
        scenario.topology.AddLink(
            {node, (node + 1) % CACHES, 1 + 9 * dice.Real(), 1e6 * dice.Between(5, 40)});
        scenario.caches.push_back({node, {1}});
    }
    scenario.topology.AddLink({0, CACHES, 20 * dice.Real(), 1e6 * dice.Between(10, 60)});
    for (uint32_t count = dice.Between(2, 3); count-- > 0;)
    {
        const ObjectId object =
            scenario.catalog.Add(Concat('o', count),
                                 {hasSizes ? 1000 * dice.Between(5, 200) : 100'000, CACHES});
        for (NodeId node = 0; node < CACHES; ++node)
        {
            scenario.demand.Add(node, object, 0.1 + 8 * dice.Real());
        }
    }
    return scenario;
}

/// \return the least cost of the plan's copies if no client splits its requests for an object
double
TryAssignments(const Problem& problem, Plan& plan)
{
    const size_t done = plan.assignments.size();
    if (done == size_t{CACHES} * problem.catalog.GetNObjects())
    {
        const Evaluation evaluation = Evaluate(problem, plan);
        return evaluation.violations.empty() ? evaluation.cost : INFINITY;
    }
    const auto object = static_cast<ObjectId>(done / CACHES);
    std::vector<NodeId> servers = plan.placement.GetHolders(object);
    servers.push_back(CACHES);
    double least = INFINITY;
    for (const NodeId server : servers)
    {
        plan.assignments.push_back({static_cast<NodeId>(done % CACHES), object, server});
        least = std::min(least, TryAssignments(problem, plan));
        plan.assignments.pop_back();
    }
    return least;
}

/// \return the least of that over all ways to fill the caches. Splitting can only do better.
double
Enumerate(const Problem& problem, TimeMeasure measure)
{
    const uint32_t objects = problem.catalog.GetNObjects();
    double least = INFINITY;
    for (uint32_t code = 0; code < objects * objects * objects; ++code)
    {
        Plan plan;
        plan.measure = measure;
        for (uint32_t node = 0, rest = code; node < CACHES; ++node, rest /= objects)
        {
            plan.placement.Add(node, rest % objects);
        }
        least = std::min(least, TryAssignments(problem, plan));
    }
    return least;
}

/// Checks auto on random triangles, to which `change` adds servers' rates or limits.
void
CompareWithEnumeration(const std::string& objective,
                       const std::function<void(test::Dice&, Scenario&)>& change)
{
    int feasible = 0;
    for (uint64_t seed = 0; seed < 30; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        Scenario scenario = MakeTriangle(dice);
        change(dice, scenario);
        const Problem problem = MakeProblem(scenario);
        const double least =
            Enumerate(problem, objective == "latency" ? TimeMeasure::LATENCY : TimeMeasure::DELAY);
        if (std::isinf(least))
        {
            continue;
        }
        ++feasible;
        PlanOptions options;
        options.objective = objective;
        const Solution solution = Solve(problem, options);
        COOP_CHECK(solution.evaluation.violations.empty());
        COOP_AT_MOST(solution.plan.lowerBound.value(), std::min(least, solution.evaluation.cost));
        COOP_AT_MOST(solution.evaluation.cost, 1.002 * least);
        COOP_AT_MOST(0.6 * solution.evaluation.cost, *solution.plan.lowerBound);
    }
    COOP_AT_MOST(20, feasible);
}

COOP_TEST("congestion", FindsTheLeastLatency)
{
    CompareWithEnumeration("latency", [](test::Dice&, Scenario&) {});
}

COOP_TEST("congestion", CountsServersAndLastMiles)
{
    CompareWithEnumeration("latency", [](test::Dice& dice, Scenario& scenario) {
        for (CacheSite& cache : scenario.caches)
        {
            cache.serviceRate = 1e6 * dice.Between(10, 50);
            scenario.lastMiles[cache.node] = {2 * dice.Real(), 1e6 * dice.Between(10, 50)};
        }
        scenario.originServiceRates[CACHES] = 5e7;
    });
}

COOP_TEST("congestion", KeepsLimitsUnderEitherObjective)
{
    for (const char* objective : {"delay", "latency"})
    {
        CompareWithEnumeration(objective, [](test::Dice& dice, Scenario& scenario) {
            scenario.maxUtilization = 0.4 + 0.4 * dice.Real();
            scenario.caches[dice.Between(0, 2)].maxLoad = dice.Between(0, 10);
        });
    }
}

COOP_TEST("congestion", SplitsRequestsAsTheClosedFormSays)
{
    // Two servers of rates 16 and 9 share 18 requests a second best as 12 and 6: by the square-root
    // rule, their spare rates are then as 4 to 3. They hold 12 / 4 + 6 / 3 requests on average.
    Problem problem = test::MakeNetwork(3, {{0, 1, 0}, {0, 2, 0}});
    problem.demand.Add(0, problem.catalog.Add("o", {1000, 2}), 18);
    problem.caches.push_back({1, {1}});
    problem.caches[0].serviceRate = 16 * 8000;
    problem.originServiceRates[2] = 9 * 8000;
    const Solution solution = Solve(problem, ForLatency());
    COOP_WITHIN(solution.evaluation.caches[0].load, 12, 0.005);
    COOP_WITHIN(solution.evaluation.latency.meanMs.value(), 5e3 / 18, 0.001);
    COOP_AT_MOST(solution.plan.lowerBound.value(), 5e3);
    COOP_AT_MOST(4950, *solution.plan.lowerBound);
}

COOP_LONG_TEST("congestion", MeetsLoadLimitsAsWellAsTheExactSolver)
{
    ScenarioOptions options;
    options.capacity = Capacity{3};
    options.objects = 14;
    options.maxLoad = 0.8;
    const Problem problem = MakeProblem(LoadScenario(options));
    const Solution found = Solve(problem);
    COOP_CHECK(found.evaluation.violations.empty() && !found.plan.guarantee);
    const Solution other = Solve(problem, {"exact", "", {}, 0.05});
    COOP_AT_MOST(found.plan.lowerBound.value(), other.evaluation.cost);
    COOP_AT_MOST(found.evaluation.cost, 1.02 * other.evaluation.cost);
}

COOP_TEST("congestion", FillsEveryLoadLimitIfItMust)
{
    ScenarioOptions options;
    options.origin = "none";
    options.capacity = Capacity{8};
    options.objects = 30;
    options.maxLoad = 1; // what each node asks for
    COOP_CHECK(Solve(MakeProblem(LoadScenario(options))).evaluation.violations.empty());
}

COOP_TEST("congestion", NamesWhatIsShort)
{
    // The cache keeps one of two objects, and the other needs 10 x 100 kB a second.
    Scenario scenario;
    scenario.topology.AddLink(
        {scenario.topology.AddNode("a"), scenario.topology.AddNode("b"), 1, 5e6});
    scenario.caches.push_back({0, {1}});
    for (const char* name : {"x", "y"})
    {
        scenario.demand.Add(0, scenario.catalog.Add(name, {100'000, 1}), 10);
    }
    const std::string error = test::CatchError([&] { Solve(MakeProblem(scenario), ForLatency()); });
    COOP_CONTAINS(error, "no plan can carry the demand");
    COOP_CONTAINS(
        error,
        "the link from 'b' to 'a' would have to carry 8.259 Mbit/s, which is 3.259 Mbit/s more");

    scenario.catalog[0].size = scenario.catalog[1].size = 1000;
    scenario.originServiceRates[1] = 5e4;
    COOP_REFUSES(Solve(MakeProblem(scenario), ForLatency()),
                 "the origin at 'b' would have to carry 0.08 Mbit/s");
}

COOP_TEST("congestion", DoesNotDependOnThreads)
{
    ScenarioOptions options{"tree:3,5", 1e8};
    options.capacity = Capacity{10};
    options.sizes = "uniform";
    options.objectSize = 50'000;
    options.originRate = 1e9;
    options.rate = 15;
    const Problem problem = MakeProblem(LoadScenario(options));
    std::vector<double> costs;
    for (const char* threads : {"1", "3"})
    {
        PlanOptions wanted = ForLatency();
        wanted.parameters["threads"] = threads;
        const Solution solution = Solve(problem, wanted);
        COOP_AT_MOST(solution.GetGap().value(), 0.01);
        costs.push_back(solution.evaluation.cost);
    }
    COOP_EQUAL(costs[0], costs[1]);
}

COOP_TEST("congestion", ExactFindsTheLeastIdleLatency)
{
    for (uint64_t seed = 0; seed < 10; ++seed)
    {
        test::SetContext(Concat("seed ", seed));
        test::Dice dice(seed);
        const Problem problem = MakeProblem(MakeTriangle(dice, false));
        const Solution solution = Solve(problem, ForLatency("exact"));
        COOP_NEAR(solution.evaluation.cost, Enumerate(problem, TimeMeasure::IDLE_LATENCY));
        COOP_NEAR(solution.plan.lowerBound.value(), solution.evaluation.cost);
    }
}

} // namespace

} // namespace ns3::coopcache
