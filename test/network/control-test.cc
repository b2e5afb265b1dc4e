// SPDX-License-Identifier: GPL-2.0-only

#include "model/caching/stores/bloom-filter.h"
#include "test/network/control-options.h"
#include "test/network/worlds.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

using test::MakeOptions;

COOP_TRANSPORT_TEST("control", ReportsGiveNearlyThePlanOfTheTrueDemand)
{
    const Scenario scenario = LoadScenario(MakeOptions());
    test::World world(scenario,
                      {{"Algorithm", "greedy"},
                       {"Fill", "push"},
                       {"ReportPeriod", "10s"},
                       {"ReplanPeriod", "10s"},
                       {"SendOrders", "true"}});
    const Metrics metrics = world.RunFor(55);
    COOP_EQUAL(world.seen.samples.at(5).cacheHits, 0U);
    COOP_WITHIN(world.controller->GetProblem().demand.GetTotal(), 60, 0.06);
    const Problem truth = MakeProblem(scenario);
    COOP_AT_MOST(test::AddUpCost(truth, world.GetCopies()),
                 1.06 * Solve(truth, {"greedy"}).evaluation.cost);
    COOP_EQUAL(metrics.plans, 6U);
    // Five rounds of four reports of at most 40 entries, and the orders.
    COOP_CHECK(metrics.controlMessages > 20 && metrics.controlBytes > 20 * 25 * 8 &&
               metrics.controlBytes < 20 * (360 + 170));
    COOP_EQUAL(metrics.completed, world.seen.requests.size());
}

COOP_TEST("control", APriceOnMovesKeepsCopiesWhereTheyAre)
{
    std::vector<uint64_t> pushes;
    for (const double moveCost : {0.0, 0.6})
    {
        Scenario scenario = LoadScenario(MakeOptions());
        scenario.moveCost = moveCost;
        test::World world(scenario,
                          {{"Algorithm", "greedy"},
                           {"Fill", "push"},
                           {"ReportPeriod", "2s"},
                           {"ReplanPeriod", "2s"}});
        bool isWithinCapacity = true;
        for (int step = 0; step < 600; ++step)
        {
            test::World::At(step * 0.05, [&] {
                isWithinCapacity &= Evaluate(world.controller->GetProblem(), {world.GetCopies()})
                                        .violations.empty();
            });
        }
        pushes.push_back(world.RunFor(30).pushes);
        COOP_CHECK(isWithinCapacity);
    }
    COOP_AT_MOST(2 * pushes[1], pushes[0]);
    COOP_AT_MOST(12, pushes[1]);
}

COOP_TRANSPORT_TEST("control", OrdersTakeTheirTime)
{
    ScenarioOptions options{"path:1", 1e9, 5, "n0", 100};
    options.capacity = {1};
    options.traceFile = test::WriteFile("trace.csv", "time,object\n0.29,a\n0.31,a\n");
    test::World world(LoadScenario(options), {{"SendOrders", "true"}});
    const Metrics metrics = world.experiment.Run({});
    COOP_CHECK(!world.seen.requests.at(0).fromCache && world.seen.requests.at(1).fromCache);
    COOP_EQUAL(metrics.controlBytes, 4 + 2 * 20U);
}

} // namespace

} // namespace ns3::coopcache
