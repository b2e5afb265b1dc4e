// SPDX-License-Identifier: GPL-2.0-only

// Servers' queues, last miles and loaded links with packets and with bare requests, against closed
// forms and the model.

#include "test/network/worlds.h"

#include "ns3/config.h"
#include "ns3/coop-request-engine.h"
#include "ns3/data-rate.h"

#include <array>

namespace ns3::coopcache
{

namespace
{

/// \return one node whose cache holds the only object
ScenarioOptions
MakeLocalHits(uint64_t size, double rate)
{
    ScenarioOptions options{"path:1"};
    options.capacity = Capacity{1};
    options.objects = 1;
    options.objectSize = size;
    options.rate = rate;
    return options;
}

/// \return the mean latency under auto's plan, with packets and without
std::array<double, 2>
MeasureBoth(const Scenario& scenario, uint64_t requests)
{
    test::World world(scenario);
    const Metrics packets = world.experiment.Run({requests});
    COOP_EQUAL(packets.completed, requests);
    const Metrics plain = RunRequests(
        scenario,
        {{requests}, {}, world.controller->GetSolution().plan, Experiment::GetRequestSeed()});
    COOP_EQUAL(plain.completed, requests);
    return {packets.latencyMs.GetMean().value(), plain.latencyMs.GetMean().value()};
}

COOP_TEST("latency", AServerIsAProcessorSharingQueue)
{
    // 40 kB take 10 ms, and the server is half busy, so the mean is 10 / (1 - 0.5).
    ScenarioOptions options = MakeLocalHits(40'000, 50);
    options.serviceRate = 32e6;
    const auto [packets, plain] = MeasureBoth(LoadScenario(options), 20'000);
    COOP_WITHIN(packets, 20, 0.05);
    COOP_WITHIN(plain, packets, 1e-4);
}

COOP_TEST("latency", ALocalHitCrossesTheLastMile)
{
    ScenarioOptions options = MakeLocalHits(100'000, 50);
    options.lastMile = {4, 8e6};
    for (const double latency : MeasureBoth(LoadScenario(options), 100))
    {
        COOP_NEAR(latency, 2 * 4 + 100);
    }
}

COOP_TEST("latency", AttributesReachTheApplicationsAndTheModel)
{
    Config::SetDefault("ns3::coopcache::ServerApplication::ServiceRate", StringValue("8Mbps"));
    Config::SetDefault("ns3::coopcache::ClientApplication::AccessDelay", StringValue("4ms"));
    test::World world(LoadScenario(MakeLocalHits(100'000, 0.001)));
    COOP_NEAR(world.experiment.Run({5}).latencyMs.GetMean().value(), 2 * 4 + 100);
    COOP_WITHIN(world.controller->GetSolution().evaluation.latency.meanMs.value(), 108, 0.001);
}

COOP_TEST("latency", AMissTakesTheSlowestOfServerLinkAndLastMile)
{
    for (const int slowest : {0, 1, 2})
    {
        ScenarioOptions options = MakeLocalHits(500'000, 0.001);
        options.capacity = Capacity{0};
        options.serviceRate = slowest == 0 ? 4e6 : 4e8;
        options.originRate = slowest == 1 ? 4e6 : 4e8;
        options.lastMile = {0, slowest == 2 ? 4e6 : 4e8};
        for (const double latency : MeasureBoth(LoadScenario(options), 10))
        {
            COOP_WITHIN(latency, 40 + 1000, 0.045);
        }
    }
}

COOP_TEST("latency", EveryStrategyWorksWithServiceRates)
{
    ScenarioOptions options{"path:3"};
    options.capacity = Capacity{3};
    options.objects = 10;
    options.objectSize = 40'000;
    options.serviceRate = 1e7;
    options.lastMile = {1, 1e8};
    for (const char* strategy : {"lce", "nearest-replica", "hash-asymmetric", "hash-multicast"})
    {
        test::World world(LoadScenario(options), {{"Strategy", strategy}});
        const Metrics metrics = world.experiment.Run({60});
        COOP_EQUAL(metrics.completed, 60U);
        COOP_AT_MOST(2 + 32, metrics.latencyMs.GetPercentile(0).value());
    }
}

COOP_TEST("latency", AFailedCacheHandsItsQueueOn)
{
    ScenarioOptions options = MakeLocalHits(100'000, 5);
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity,serviceRate\nn0,1,1Mbps\n");
    options.eventsFile = test::WriteEvents("2,cache-down,,n0,,\n");
    test::World world(LoadScenario(options));
    const Metrics metrics = world.RunFor(4);
    COOP_CHECK(metrics.requests > 10 && metrics.failed == 0);
}

COOP_TEST("latency", ALightlyLoadedLinkIsNearlyIdle)
{
    // 200 kB over 60 ms and 100 Mbit/s take 76.5 ms when idle. Bursts once made that 226 to 445 ms.
    ScenarioOptions options{test::WriteFile("net.txt", "core a 10 100Mbps\n")};
    options.demandFile = test::WriteFile("demand.csv", "node,object,rate\na,o1,8\n");
    options.origin = "core";
    options.objectSize = 200'000;
    test::World world(LoadScenario(options));
    const Metrics metrics = world.experiment.Run({200, 10});
    const LatencyPrediction& planned = world.controller->GetSolution().evaluation.latency;
    COOP_WITHIN(metrics.latencyMs.GetMean().value(), 76.5, 0.06);
    COOP_WITHIN(planned.meanMs.value(), metrics.latencyMs.GetMean().value(), 0.04);
    COOP_WITHIN(8 * metrics.linkBytes[0] / metrics.linkSeconds / 1e8, planned.linkUtilization, 0.2);
}

COOP_TEST("latency", AVerySlowLinkCarriesEachByteOnce)
{
    // One object takes 0.8 s, so a few in the queue outlast TCP's usual timeout.
    ScenarioOptions options{"tree:2,5"};
    options.originRate = 1e5;
    options.rate = 0.13;
    test::World world(LoadScenario(options));
    const Metrics metrics = world.experiment.Run({300});
    COOP_EQUAL(metrics.completed, 300U);
    COOP_WITHIN(1.0 * metrics.linkBytes.back(), 1.04 * metrics.bytes, 0.01);
}

COOP_TEST("latency", PacingFollowsALinkThatGetsFaster)
{
    ScenarioOptions options{"path:1"};
    options.originRate = 1e7;
    options.originDelayMs = 1;
    options.traceFile =
        test::WriteFile("trace.csv", "time,object,size\n0,a,1MB\n2,a,1MB\n4,a,1MB\n");
    test::World world(LoadScenario(options));
    test::World::At(1.5, [] {
        Config::Set("/NodeList/*/DeviceList/*/$ns3::PointToPointNetDevice/DataRate",
                    DataRateValue(DataRate("100Mbps")));
    });
    world.experiment.Run({});
    COOP_WITHIN(world.seen.requests.at(0).latencyMs, 830, 0.03);
    COOP_WITHIN(world.seen.requests.at(2).latencyMs, 85, 0.1);
}

COOP_TEST("latency", ClientsAvoidAThinLinkUnderEveryPlan)
{
    // For delay, east and west would share their copies over the thin link between them.
    ScenarioOptions options{
        test::WriteFile("net.txt", "core east 10 1Gbps\ncore west 10 1Gbps\neast west 2 1Mbps\n")};
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity\neast,1\nwest,1\n");
    options.demandFile =
        test::WriteFile("demand.csv", "node,object,rate\neast,a,9\neast,b,1\nwest,a,1\nwest,b,9\n");
    options.origin = "core";
    const Scenario scenario = LoadScenario(options);
    const auto crossesThinLink = [](const Metrics& metrics) {
        return metrics.linkBytes[4] + metrics.linkBytes[5] > 0;
    };
    for (const std::string objective : {"delay", "latency"})
    {
        test::World world(scenario, {{"Objective", objective}, {"ReplanPeriod", "2s"}});
        const Metrics metrics = world.RunFor(9);
        COOP_CHECK(metrics.plans == 5 && metrics.failed == 0);
        COOP_EQUAL(crossesThinLink(metrics), objective == "delay");
        COOP_EQUAL(crossesThinLink(
                       RunRequests(scenario, {{200}, {}, world.controller->GetSolution().plan})),
                   objective == "delay");
    }
}

} // namespace

} // namespace ns3::coopcache
