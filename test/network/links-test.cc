// SPDX-License-Identifier: GPL-2.0-only

// Links whose delays and rates change during a run, or differ by direction.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/channel.h"
#include "ns3/coop-request-engine.h"
#include "ns3/coop-routing-helper.h"

namespace ns3::coopcache
{

namespace
{

void
SetDelay(const Ptr<Node>& node, uint32_t device, double ms)
{
    node->GetDevice(device)->GetChannel()->SetAttribute("Delay", TimeValue(Seconds(ms / 1e3)));
}

uint64_t
CountPlans(const test::Script& script)
{
    return script.controller->GetMetrics().plans;
}

COOP_TRANSPORT_TEST("links", ASwapOfDelaysIsNoticedWithoutBeingTold)
{
    // The client 0 has links of 2 and 30 ms to the caches 1 and 2, and one of 50 ms to the origin.
    for (const char* strategy : {"", "nearest-replica"})
    {
        const NodeContainer nodes = test::MakeWiredNetwork(4, {{0, 1, 2}, {0, 2, 30}, {0, 3, 50}});
        test::Script script(100, {{"Strategy", strategy}, {"Pinned", *strategy == 0 ? "0" : "1"}});
        script.cdn.SetClientAttribute("RequestRate", DoubleValue(20));
        script.Install(nodes.Get(3), {nodes.Get(1), nodes.Get(2)}, nodes.Get(0), 0, 40);
        test::World::At(20, [&] {
            SetDelay(nodes.Get(0), 1, 30);
            SetDelay(nodes.Get(0), 2, 2);
        });
        script.Run(41);
        for (const auto& [id, record] : script.seen.requests)
        {
            if (record.time > 21 && record.outcome == Outcome::COMPLETED)
            {
                COOP_NEAR(record.roundTripMs,
                          record.object < 20   ? 4
                          : record.object < 40 ? 60
                                               : 100);
                COOP_WITHIN(record.latencyMs, record.roundTripMs, 0.01);
            }
        }
        COOP_EQUAL(CountPlans(script), 2U);
    }
}

COOP_TRANSPORT_TEST("links", ATransferFollowsANewRate)
{
    // Of 10 MB, the first 2 s carry 2 MB at 8 Mbit/s, and the rest takes 2 s at 32 Mbit/s.
    const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 1, 8e6}});
    test::Script script(10'000'000);
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(0));
    const auto client = DynamicCast<ClientApplication>(
        script.Install(nodes.Get(1), {}, nodes.Get(0), 0, 20).Get(0));
    script.controller->SetAttribute("Strategy", StringValue("none"));
    test::World::At(1, [&] { client->Fetch(0); });
    test::World::At(3, [&] {
        nodes.Get(1)->GetDevice(1)->SetAttribute("DataRate", DataRateValue(32e6));
    });
    COOP_WITHIN(script.Run(20).latencyMs.GetMean().value(), 4100, 0.05);
}

COOP_TRANSPORT_TEST("links", FrequentChangesBringFewPlansAndTrueRoundTrips)
{
    const NodeContainer nodes = test::MakeWiredNetwork(3, {{0, 1, 10}, {1, 2, 10}});
    test::Script script(100);
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(20));
    script.Install(nodes.Get(2), nodes.Get(1), nodes.Get(0), 0, 30);
    const auto getDelay = [](int step) { return 10.0 + step * 7 % 10; };
    for (int step = 0; step < 300; ++step)
    {
        test::World::At(step / 10.0, [&, step] { SetDelay(nodes.Get(0), 1, getDelay(step)); });
    }
    script.Run(31);
    for (const auto& [id, record] : script.seen.requests)
    {
        // A request that meets a change may report either delay.
        const double end = record.time + record.latencyMs / 1e3;
        COOP_CHECK(!record.fromCache ||
                   test::IsNear(record.roundTripMs, 2 * getDelay(10 * record.time)) ||
                   test::IsNear(record.roundTripMs, 2 * getDelay(10 * end)));
    }
    COOP_CHECK(CountPlans(script) > 1 && CountPlans(script) <= 2 + 30 / 5);
}

COOP_TRANSPORT_TEST("links", AnInterfaceThatGoesDownIsNoticed)
{
    // The direct link of 5 ms goes down, which leaves a detour of 20 ms.
    const NodeContainer nodes = test::MakeNodes(3);
    InternetStackHelper stack;
    stack.SetRoutingHelper(LeastDelayRoutingHelper());
    stack.Install(nodes);
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (const Link& link : {Link{0, 1, 5}, {0, 2, 10}, {2, 1, 10}})
    {
        addresses.Assign(test::Wire(nodes, link));
        addresses.NewNetwork();
    }
    test::Script script(100, {{"Strategy", "none"}});
    script.Install(nodes.Get(1), {}, nodes.Get(0), 0, 20);
    test::World::At(10, [&] { nodes.Get(0)->GetObject<Ipv4>()->SetDown(1); });
    script.Run(21);
    COOP_WITHIN(script.GetMedianMs([](const auto& record) { return record.time < 10; }), 10, 0.01);
    COOP_WITHIN(script.GetMedianMs([](const auto& record) { return record.time > 10; }), 40, 0.01);
    COOP_NEAR(script.seen.requests.rbegin()->second.roundTripMs, 40);
}

/// \return a client at home, and an origin behind the ISP, with these rates up and down
Scenario
MakeHome(const char* up, const char* down, uint64_t bytes)
{
    ScenarioOptions options{
        test::WriteFile("map.txt", Concat("home isp 5 ", up, "\nisp home 6 ", down, '\n'))};
    options.origin = "isp";
    options.originDelayMs = 0.5;
    options.objectSize = bytes;
    options.demandFile = test::WriteFile("demand.csv", "node,object,rate\nhome,a,0.01\n");
    return LoadScenario(options);
}

COOP_TRANSPORT_TEST("links", EachDirectionKeepsItsRate)
{
    // The acknowledgements of 100 Mbit/s take 1.4 Mbit/s, so the slower way up holds the answer
    // back.
    for (const auto& [up, bytes, ms] :
         {std::tuple("10Mbps", 10'000'000, 12 + 824.0), {"200kbps", 2'000'000, 12 + 1160.0}})
    {
        const Scenario scenario = MakeHome(up, "100Mbps", bytes);
        COOP_WITHIN(Evaluate(MakeProblem(scenario), {}).latency.meanMs.value(), ms, 0.1);
        test::World world(scenario);
        const Metrics metrics = world.experiment.Run({2, 1});
        COOP_NEAR(metrics.roundTripMs.GetMean().value(), 12);
        COOP_WITHIN(metrics.latencyMs.GetMean().value(), ms, 0.15);
    }
    COOP_NEAR(
        RunRequests(MakeHome("10Mbps", "100Mbps", 10'000'000), {{2}}).latencyMs.GetMean().value(),
        12 + 800);
}

} // namespace

} // namespace ns3::coopcache
