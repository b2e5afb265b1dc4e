// SPDX-License-Identifier: GPL-2.0-only

// Wired networks that users build: with bridges, with IPv6, and with caches on hosts of their own.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/boolean.h"
#include "ns3/coop-failure-helper.h"
#include "ns3/coop-request-engine.h"
#include "ns3/coop-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-static-routing-helper.h"

#if defined(COOP_CACHE_HAS_BRIDGE) && defined(COOP_CACHE_HAS_CSMA)
#include "ns3/bridge-helper.h"
#include "ns3/csma-helper.h"
#endif

namespace ns3::coopcache
{

namespace
{

#if defined(COOP_CACHE_HAS_BRIDGE) && defined(COOP_CACHE_HAS_CSMA)

/// origin -- bridge == trunk of 10 Mbit/s == bridge -- cache, client; the other links take 10 us.
struct BridgedNetwork
{
    explicit BridgedNetwork(const std::string& trunkDelay,
                            const Ipv4RoutingHelper* routing = nullptr)
    {
        const NodeContainer bridges = test::MakeNodes(2);
        CsmaHelper csma;
        csma.SetChannelAttribute("DataRate", StringValue("10Mbps"));
        csma.SetChannelAttribute("Delay", StringValue(trunkDelay));
        trunk = csma.Install(bridges);
        csma.SetChannelAttribute("DataRate", StringValue("1Gbps"));
        csma.SetChannelAttribute("Delay", StringValue("10us"));
        std::array<NetDeviceContainer, 2> ports{trunk.Get(0), trunk.Get(1)};
        NetDeviceContainer interfaces;
        for (uint32_t host = 0; host < 3; ++host)
        {
            const auto ends = csma.Install(NodeContainer(hosts.Get(host), bridges.Get(host > 0)));
            interfaces.Add(ends.Get(0));
            ports.at(host > 0).Add(ends.Get(1));
        }
        BridgeHelper().Install(bridges.Get(0), ports[0]);
        BridgeHelper().Install(bridges.Get(1), ports[1]);
        InternetStackHelper stack;
        if (routing)
        {
            stack.SetRoutingHelper(*routing);
        }
        stack.Install(hosts);
        Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(interfaces);
    }

    NodeContainer hosts = test::MakeNodes(3);
    NetDeviceContainer trunk;
};

COOP_TEST("wires", ATrunkBetweenBridgesCounts)
{
    const LeastDelayRoutingHelper leastDelay;
    for (const Ipv4RoutingHelper* routing :
         std::array<const Ipv4RoutingHelper*, 2>{nullptr, &leastDelay})
    {
        const BridgedNetwork network("15ms", routing);
        test::Script script;
        script.Install(network.hosts.Get(0), network.hosts.Get(1), network.hosts.Get(2), 1, 30);
        const Metrics metrics = script.Run();
        COOP_NEAR(script.controller->GetProblem().delays(2, 0), 15.02);
        COOP_EQUAL(script.GetPlacement().GetNCopies(), 20U);
        COOP_CHECK(metrics.cacheHits > 10 && test::Script::CountFailures(metrics) == 0);

        COOP_CHECK(script.controller->GetDelaySource() == Controller::TOPOLOGY);
    }
}

COOP_TEST("wires", PushesKeepToTheirShareOfATrunk)
{
    const BridgedNetwork network("5us");
    test::Script script(100000, {{"Fill", "push"}, {"PushShare", "0.2"}});
    script.Install(network.hosts.Get(0), network.hosts.Get(1), network.hosts.Get(2), 50, 51);
    script.Run(20);
    // The payload of 2 MB takes 8 s at 2 Mbit/s; headers and acknowledgements add 6%.
    COOP_EQUAL(script.seen.pushes.size(), 20U);
    COOP_WITHIN(script.seen.pushes.back().end, 8.5, 0.05);
}

COOP_TEST("wires", ATrunkFailsAndRecovers)
{
    const BridgedNetwork network("5us");
    test::Script script;
    script.Install(network.hosts.Get(0), network.hosts.Get(1), network.hosts.Get(2), 1, 60);
    FailureHelper(script.controller).FailLink(Seconds(20), network.trunk.Get(0));
    FailureHelper(script.controller).RestoreLink(Seconds(40), network.trunk.Get(0));
    COOP_CHECK(script.Run().failures[Outcome::NO_ROUTE] > 5);
    for (const auto& [id, record] : script.seen.requests)
    {
        // While the trunk is down, the cache still serves the 20 objects that it holds.
        const bool isCutOff = record.time > 20 && record.time < 40 && record.object >= 20;
        COOP_EQUAL(record.outcome == Outcome::COMPLETED, !isCutOff);
    }
}

#endif

/// Gives the links IPv6 addresses alone. \return the interfaces of each
std::vector<Ipv6InterfaceContainer>
WireIpv6(const NodeContainer& nodes, const std::vector<Link>& links)
{
    Ipv6AddressHelper addresses("2001:1::", Ipv6Prefix(64));
    std::vector<Ipv6InterfaceContainer> interfaces;
    for (const Link& link : links)
    {
        interfaces.push_back(addresses.Assign(test::Wire(nodes, link)));
        addresses.NewNetwork();
    }
    return interfaces;
}

COOP_TEST("wires", WorksWithIpv6Alone)
{
    for (const std::string strategy : {"", "lce"})
    {
        const NodeContainer nodes = test::MakeNodes(3);
        InternetStackHelper stack;
        stack.SetIpv4StackInstall(strategy.empty());
        stack.Install(nodes);
        auto interfaces = WireIpv6(nodes, {{0, 1, 20}, {2, 1, 5}});
        for (Ipv6InterfaceContainer& link : interfaces)
        {
            link.SetForwarding(1, true);
            link.SetDefaultRouteInAllNodes(1);
        }
        test::Script script(10000, {{"Strategy", strategy}, {"Fill", "push"}});
        script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(2), 2, 60);
        COOP_EQUAL(test::Script::CountFailures(script.Run()), 0U);
        COOP_WITHIN(script.GetMedianMs([](const auto& record) { return record.fromCache; }),
                    10,
                    0.05);
        COOP_WITHIN(script.GetMedianMs([](const auto& record) { return !record.fromCache; }),
                    50,
                    0.05);
    }
}

COOP_TEST("wires", LeastDelayRoutingOfIpv6TakesTheDetourUntilItFails)
{
    for (const bool hasIpv4 : {true, false})
    {
        const NodeContainer nodes = test::MakeNodes(3);
        InternetStackHelper stack;
        stack.SetIpv4StackInstall(hasIpv4);
        hasIpv4 ? stack.SetRoutingHelper(LeastDelayRoutingHelper())
                : stack.SetRoutingHelper(Ipv6LeastDelayRoutingHelper());
        stack.Install(nodes);
        WireIpv6(nodes, {{0, 2, 50}, {0, 1, 1}, {1, 2, 2}});
        test::Script script(100);
        script.Install(nodes.Get(2), {}, nodes.Get(0), 2, 60);
        const Ptr<NetDevice> detour = nodes.Get(1)->GetObject<Ipv6>()->GetNetDevice(1);
        FailureHelper(script.controller).FailLink(Seconds(20), detour);
        FailureHelper(script.controller).RestoreLink(Seconds(40), detour);
        COOP_EQUAL(test::Script::CountFailures(script.Run()), 0U);
        for (const int period : {0, 1, 2})
        {
            COOP_WITHIN(script.GetMedianMs(
                            [&](const auto& record) { return int(record.time / 20) == period; }),
                        period == 1 ? 100 : 6,
                        0.02);
        }
    }
}

COOP_TEST("wires", ADualStackCacheServesClientsOfBothVersions)
{
    const NodeContainer nodes(test::MakeWiredNetwork(3, {{0, 1, 20}, {1, 2, 1}}),
                              test::MakeNodes(1));
    InternetStackHelper().Install(nodes.Get(3));
    WireIpv6(nodes, {{1, 3, 3}});
    test::Script script(100, {{"Strategy", "edge"}});
    script.cdn.SetClientAttribute("UseNearestCache", BooleanValue(true));
    script.Install(nodes.Get(0), nodes.Get(1), {nodes.Get(2), nodes.Get(3)}, 2, 60);
    COOP_EQUAL(test::Script::CountFailures(script.Run(70)), 0U);
    COOP_WITHIN(
        script.GetMedianMs([](const auto& record) { return record.node == 2 && record.fromCache; }),
        2,
        0.05);
    COOP_WITHIN(script.GetMedianMs(
                    [](const auto& record) { return record.node == 3 && !record.fromCache; }),
                46,
                0.05);
}

/**
 *   origin 0 --30 ms-- 1 --10 ms-- 2        the routers
 *                     /|           |\
 *           cache 3 -' 4           5 `- cache 6      caches at 0.1 ms, clients at 2 ms
 */
const std::vector<Link> TWO_SITES{{0, 1, 30},
                                  {1, 2, 10},
                                  {1, 3, 0.1},
                                  {1, 4, 2},
                                  {2, 5, 2},
                                  {2, 6, 0.1}};

/// \return the pairs of a client and a cache that has served it
std::string
ListServed(const std::map<uint64_t, RequestRecord>& requests)
{
    std::set<std::string> pairs;
    for (const auto& [id, record] : requests)
    {
        if (record.fromCache)
        {
            pairs.insert(Concat(record.node, '<', record.servedBy));
        }
    }
    return Join(std::vector(pairs.begin(), pairs.end()), " ");
}

COOP_TEST("wires", ACacheBesideARouterServesTheRoutesThatPassIt)
{
    for (const auto& [strategy, served] :
         std::map<std::string, std::string>{{"none", ""},
                                            {"edge", "4<3 5<6"},
                                            {"lce", "4<3 5<3 5<6"},
                                            {"lcd", "4<3 5<3 5<6"},
                                            {"nearest-replica", "4<3 4<6 5<3 5<6"}})
    {
        test::SetContext(strategy);
        const NodeContainer nodes = test::MakeWiredNetwork(7, TWO_SITES);
        test::Script script(100, {{"Strategy", strategy}});
        for (uint32_t node = 0; node < nodes.GetN(); ++node)
        {
            script.controller->AddNode(nodes.Get(node));
        }
        script.Install(nodes.Get(0),
                       {nodes.Get(3), nodes.Get(6)},
                       {nodes.Get(4), nodes.Get(5)},
                       0,
                       60);
        script.Run();
        COOP_EQUAL(ListServed(script.seen.requests), served);

        // The request engine has the same rule.
        Scenario scenario;
        static_cast<Deployment&>(scenario) = script.controller->GetProblem();
        scenario.caches = {{3, Capacity{20}}, {6, Capacity{20}}};
        for (uint32_t node = 0; node < nodes.GetN(); ++node)
        {
            scenario.topology.AddNode(Concat(node));
        }
        for (const Link& link : TWO_SITES)
        {
            scenario.topology.AddLink(link);
        }
        scenario.topology.SetMissingRates(1e9);
        std::map<uint64_t, RequestRecord> requests;
        RequestRun run;
        run.caching.strategy = strategy;
        run.limits.requests = 1000;
        run.onRequest = [&](const RequestRecord& record) { requests[record.id] = record; };
        RunRequests(scenario, run);
        COOP_EQUAL(ListServed(requests), served);
    }
}

COOP_TEST("wires", UseNearestCacheAppliesUnderAStrategy)
{
    // The cache's router is farther from the origin than the client's, and so off the route.
    for (const bool usesNearest : {false, true})
    {
        const NodeContainer nodes = test::MakeWiredNetwork(7, TWO_SITES);
        test::Script script(100, {{"Strategy", "lce"}});
        script.cdn.SetClientAttribute("UseNearestCache", BooleanValue(usesNearest));
        script.Install(nodes.Get(0), nodes.Get(2), nodes.Get(4), 0, 30);
        COOP_EQUAL(script.Run().cacheHits > 0, usesNearest);
    }
}

COOP_TEST("wires", WarnsOfACacheWithoutARoute)
{
    const NodeContainer nodes = test::MakeWiredNetwork(4, {{0, 1, 10}, {2, 3, 1}});
    test::Script script;
    script.Install(nodes.Get(0), nodes.Get(2), nodes.Get(1), 0, 10);
    COOP_EQUAL(test::Script::CountFailures(script.Run()), 0U);
    COOP_CONTAINS(script.said,
                  "no client can reach the cache on node '2': no route leads from '1' to 10.0.1.1");
}

COOP_TEST("wires", ProbesFindTheDelayAndTheRateOfWires)
{
    const NodeContainer nodes = test::MakeWiredNetwork(3, {{0, 1, 20, 8e6}, {1, 2, 5, 1e8}});
    test::Script script(10000, {{"DelaySource", "probe"}, {"Objective", "latency"}});
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(0.1));
    script.Install(nodes.Get(0), {}, nodes.Get(2), 5, 6);
    script.Run();
    COOP_WITHIN(script.GetPlannedRoundTripMs(), 50, 0.01);
    COOP_WITHIN(script.controller->GetSolution().evaluation.latency.meanMs.value(),
                50 + 10.4,
                0.02);
}

COOP_TEST("wires", TakesPathsFromAFunctionOrAMatrix)
{
    {
        const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 1}});
        test::Script script(10000, {{"Objective", "latency"}});
        script.cdn.SetClientAttribute("RequestRate", DoubleValue(0.1));
        script.Install(nodes.Get(0), {}, nodes.Get(1), 0, 30);
        script.controller->SetPaths([](Ptr<Node>, Ptr<Node>) {
            return Controller::Path{MilliSeconds(Simulator::Now() < Seconds(10) ? 5 : 25),
                                    DataRate("8Mbps")};
        });
        script.Run(9);
        COOP_NEAR(script.GetPlannedRoundTripMs(), 10);
        script.Run(10);
        COOP_WITHIN(script.controller->GetSolution().evaluation.latency.meanMs.value(),
                    50 + 10.4,
                    0.02);
        COOP_CONTAINS(script.said, "the script has given");
    }
    const NodeContainer nodes = test::MakeWiredNetwork(2, {{0, 1, 1}});
    test::Script script;
    script.Install(nodes.Get(0), {}, nodes.Get(1), 0, 1);
    script.controller->SetDelays(DelayMatrix(1));
    COOP_REFUSES(script.controller->GetProblem(), "lacks '1'");
    DelayMatrix delays(2);
    delays.Set(1, 0, 7);
    delays.Set(0, 1, 7);
    script.controller->SetDelays(delays);
    script.Run();
    COOP_NEAR(script.GetPlannedRoundTripMs(), 14);
}

} // namespace

} // namespace ns3::coopcache
