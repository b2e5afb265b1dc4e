// SPDX-License-Identifier: GPL-2.0-only

#include "test/network/own-networks.h"
#include "test/network/worlds.h"

namespace ns3::coopcache
{

namespace
{

/// \return a hub with the origin, and the clients near and far, whose links add 1 and 100 ms
ScenarioOptions
MakeStar(double originRate, const std::string& requests)
{
    ScenarioOptions options{test::WriteFile("map.txt", "hub near 1\nhub far 100\n"),
                            1e11,
                            5,
                            "hub"};
    options.originRate = originRate;
    options.traceFile = test::WriteFile("trace.csv", "time,node,object,size\n" + requests);
    return options;
}

/// \return the latency of each request of a trace
std::vector<double>
ListLatencies(const ScenarioOptions& options, const std::string& engine = "flow")
{
    const test::Notices caveats;
    test::World world(LoadScenario(options), {{"Engine", engine}});
    COOP_EQUAL(world.experiment.Run({}).failed, 0U);
    std::vector<double> latencies;
    latencies.reserve(world.seen.requests.size());
    for (const auto& [id, request] : world.seen.requests)
    {
        latencies.push_back(request.latencyMs);
    }
    return latencies;
}

COOP_TEST("flows", ANewConnectionPaysForItsHandshakeAndSlowStart)
{
    // The rounds carry 10, 18, 36 and 72 segments. The second request finds the window open.
    for (const auto& [size, rounds] :
         {std::pair("10kB", 1), std::pair("30kB", 2), std::pair("80kB", 3), std::pair("150kB", 4)})
    {
        const std::vector<double> latencies =
            ListLatencies(MakeStar(1e11, Concat("0,hub,a,", size, "\n1,hub,a,\n")));
        COOP_WITHIN(latencies.at(0), 40 * (1 + rounds), 0.001);
        COOP_WITHIN(latencies.at(1), 40, 0.001);
    }
}

COOP_TEST("flows", TheWindowLimitsALongPath)
{
    // A window of 4 MiB needs ten round trips of 240 ms for ten times its size.
    COOP_WITHIN(ListLatencies(MakeStar(1e11, "0,far,a,40MiB\n20,far,a,\n")).at(1), 2400, 0.005);
}

COOP_TEST("flows", FlowsShareALinkByTheirRoundTrips)
{
    // The link needs 8 s for each object. Equal flows end together, and otherwise the near one
    // ends sooner, while the link is busy for just as long.
    const double eachMs = 8000 * (1448.0 + 42) / 1448;
    const std::vector<double> equal = ListLatencies(MakeStar(1e7, "0,near,a,10MB\n0,hub,a,\n"));
    COOP_WITHIN(equal.at(0), 2 * eachMs, 0.015);
    COOP_WITHIN(equal.at(1), 2 * eachMs, 0.015);
    const std::vector<double> unequal = ListLatencies(MakeStar(1e7, "0,near,a,10MB\n0,far,a,\n"));
    COOP_AT_MOST(unequal.at(0), 1.5 * eachMs);
    COOP_WITHIN(unequal.at(1), 2 * eachMs, 0.025);
}

COOP_TEST("flows", ATransferOnAnIdlePathTakesAsLongAsWithPackets)
{
    for (const double rate : {2e7, 1e9})
    {
        for (const char* size : {"100", "10kB", "100kB", "1MB"})
        {
            test::SetContext(Concat(size, " at ", rate));
            const ScenarioOptions options = MakeStar(rate, Concat("0,near,a,", size, "\n"));
            // Later releases of ns-3 leave slow start sooner, which costs 1 MB one more round trip.
            COOP_WITHIN(ListLatencies(options).at(0),
                        ListLatencies(options, "packet").at(0),
                        size == std::string("1MB") ? 0.15 : 0.05);
        }
    }
}

COOP_TEST("flows", PlansStrategiesAndServerQueuesAgreeWithPackets)
{
    ScenarioOptions options{"tree:2,3", 5e7};
    options.objects = 50;
    options.objectSize = 40'000;
    options.capacity = {4};
    options.rate = 5;
    for (const auto& [name, value, serviceRate] : {std::tuple("Algorithm", "greedy", 1e12),
                                                   std::tuple("Strategy", "lce", 1e12),
                                                   std::tuple("Algorithm", "greedy", 8e6)})
    {
        test::SetContext(Concat(value, " with servers of ", serviceRate));
        options.serviceRate = serviceRate;
        std::vector<Metrics> runs;
        for (const char* engine : {"flow", "packet"})
        {
            test::World world(LoadScenario(options), {{name, value}, {"Engine", engine}});
            runs.push_back(world.experiment.Run({400, 200}));
        }
        COOP_WITHIN(runs[0].latencyMs.GetMean().value(), runs[1].latencyMs.GetMean().value(), 0.1);
        COOP_WITHIN(runs[0].cacheHits, runs[1].cacheHits, 0.02);
        COOP_WITHIN(runs[0].linkBytes.back(), runs[1].linkBytes.back(), 0.1);
        COOP_EQUAL(runs[0].packetHops, 0U);
    }
}

COOP_TEST("flows", ARunSaysWhenItShouldNotBeTrusted)
{
    const auto listCaveats = [](double rate, double loss) {
        // A request a second fills 8% of the link.
        ScenarioOptions options{"path:1", 1e8};
        options.objectSize = 1'000'000;
        options.rate = rate;
        Scenario scenario = LoadScenario(options);
        scenario.loss = loss;
        const test::Notices caveats;
        const Metrics metrics = test::World(scenario, {{"Engine", "flow"}}).experiment.Run({1000});
        COOP_EQUAL(metrics.completed, 1000U);
        return caveats.Get();
    };
    COOP_CHECK(!test::Contains(listCaveats(6, 0), "packet engine"));
    COOP_CONTAINS(listCaveats(11, 0), "full, which is above 80%");
    COOP_CONTAINS(listCaveats(20, 0), "full, which is above 80%");
    COOP_CONTAINS(listCaveats(1, 0.001), "links lose packets");
}

COOP_TEST("flows", AScriptChoosesThemWithOneAttribute)
{
    std::vector<double> latencies;
    for (const char* engine : {"flow", "packet"})
    {
        test::Script script(50'000, {{"Engine", engine}});
        const NodeContainer nodes = test::MakeWiredNetwork(3, {{0, 1, 2, 1e8}, {1, 2, 30, 1e8}});
        script.Install(nodes.Get(2), nodes.Get(1), nodes.Get(0), 1, 60);
        latencies.push_back(script.Run(70).latencyMs.GetMean().value());
        COOP_EQUAL(test::Contains(script.said, "do not share the links with the packets"),
                   latencies.size() == 1);
    }
    COOP_WITHIN(latencies[0], latencies[1], 0.1);
}

} // namespace

} // namespace ns3::coopcache
