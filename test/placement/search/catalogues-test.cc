// SPDX-License-Identifier: GPL-2.0-only

// Catalogues that are so large that only some objects take part in the search.

#include "model/base/text.h"
#include "test/harness.h"

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

namespace
{

COOP_LONG_TEST("catalogues", ObjectsThatAreAskedForOnceHaveABound)
{
    // Each node asks for objects of its own, and so does best to keep 10 of them.
    ScenarioOptions options{"path:100"};
    options.capacity = Capacity{10};
    options.objects = 110'000;
    Problem problem = MakeProblem(LoadScenario(options));
    problem.demand = {};
    double least = 0;
    for (ObjectId object = 0; object < options.objects; ++object)
    {
        problem.demand.Add(object % 100, object, 1);
        least += object < 1000 ? 0 : problem.delays(object % 100, problem.catalog[object].origin);
    }
    const Solution solution = Solve(problem, {"auto", "", {}, 1e-4});
    COOP_WITHIN(solution.evaluation.cost, least, 1e-4);
    COOP_AT_MOST(solution.plan.lowerBound.value(), least);
    COOP_AT_MOST(solution.GetGap().value(), 1e-3);
}

COOP_LONG_TEST("catalogues", MergedObjectsAndTheTailAgreeWithASmallerCatalogue)
{
    ScenarioOptions options;
    options.capacity = Capacity{200};
    options.objects = 1'000'000;
    options.origins = 2;
    const Problem large = MakeProblem(LoadScenario(options));
    // No plan has a copy beyond the first 5,000 objects. Without them, all objects take part.
    Problem small = large;
    double tail = 0;
    for (ObjectId object = 5000; object < options.objects; ++object)
    {
        for (const auto& [node, rate] : large.demand.GetRates(object))
        {
            tail += rate * large.delays(node, large.catalog[object].origin);
        }
        small.demand.Scale(object, 0);
    }
    const Solution reference = Solve(small, {"auto", "", {}, 1e-4});
    const Solution solution = Solve(large, {"auto", "", {}, 0.002});
    COOP_NEAR(Evaluate(large, reference.plan).cost, reference.evaluation.cost + tail);
    COOP_CHECK(solution.evaluation.violations.empty());
    COOP_AT_MOST(solution.plan.lowerBound.value(), reference.evaluation.cost + tail);
    COOP_AT_MOST(solution.GetGap().value(), 0.002);
}

COOP_LONG_TEST("catalogues", TheTailCountsInTheLoadOfTheLinks)
{
    ScenarioOptions options;
    options.capacity = Capacity{20};
    options.objects = 1'000'000;
    options.linkRate = 2e6;
    const Problem problem = MakeProblem(LoadScenario(options));
    PlanOptions wanted{"auto", "", {}, 0.002};
    wanted.objective = "latency";
    const Solution solution = Solve(problem, wanted);
    COOP_AT_MOST(0, solution.GetGap().value());
    COOP_AT_MOST(solution.GetGap().value(), 0.002);
    // One object at a time, the evaluator must come to the same cost as with the tail added up.
    Problem apart = problem;
    for (ObjectId object = 0; object < options.objects; object += 5000)
    {
        apart.catalog[object].maxLatencyMs = 1e6;
    }
    COOP_NEAR(Evaluate(apart, solution.plan).cost, solution.evaluation.cost);
}

} // namespace

} // namespace ns3::coopcache
