// SPDX-License-Identifier: GPL-2.0-only

#include "model/caching/stores/bloom-filter.h"
#include "test/network/worlds.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

ScenarioOptions
MakeOptions()
{
    ScenarioOptions options{"path:4"};
    options.objects = 40;
    options.objectSize = 500;
    options.capacity = {4};
    options.rate = 15;
    return options;
}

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

COOP_TEST("control", ABloomFilterErrsAsTheFormulaSays)
{
    std::vector<ObjectId> objects(2000);
    std::iota(objects.begin(), objects.end(), 0);
    const BloomFilter filter(objects, 6, 1);
    int claimed = 0;
    for (ObjectId object = 0; object < 102'000; ++object)
    {
        COOP_CHECK(object >= 2000 || filter.MayHave(object));
        claimed += object >= 2000 && filter.MayHave(object);
    }
    COOP_WITHIN(claimed, 1e5 * std::pow(1 - std::exp(-4.0 / 6), 4), 0.1);
    COOP_EQUAL(filter.GetBytes(), 1508U);
}

COOP_TRANSPORT_TEST("control", FalseHitsCostTimeButNoHits)
{
    ScenarioOptions options = MakeOptions();
    options.objects = 800;
    options.capacity = {100};
    const auto measure = [&](const std::string& period, const std::string& bits) {
        test::World world(
            LoadScenario(options),
            {{"Algorithm", "greedy"}, {"SummaryPeriod", period}, {"SummaryBits", bits}});
        return world.experiment.Run({1500, 100});
    };
    const Metrics ideal = measure("0s", "8");
    const Metrics fine = measure("5s", "32");
    const Metrics coarse = measure("5s", "2");
    COOP_CHECK(ideal.falseHits == 0 && ideal.controlBytes == 0 && fine.falseHits == 0);
    COOP_CHECK(fine.cacheHits == ideal.cacheHits && coarse.cacheHits == ideal.cacheHits &&
               coarse.completed == 1500);
    COOP_CHECK(coarse.falseHits > 200 && coarse.latencyMs.GetMean() > fine.latencyMs.GetMean());
    // The content never changes, so each of 12 pairs exchanges one filter.
    COOP_EQUAL(fine.controlBytes, 12 * (8 + 400 + 40U));
}

} // namespace

} // namespace ns3::coopcache
