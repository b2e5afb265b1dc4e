// SPDX-License-Identifier: GPL-2.0-only

// Networks whose topology does not tell their delays: Wi-Fi, ad hoc networks and LTE.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/coop-result-writer.h"
#include "ns3/ipv4-list-routing-helper.h"
#include "ns3/ipv4-static-routing-helper.h"

#ifdef COOP_CACHE_HAS_MOBILITY
#include "ns3/mobility-helper.h"
#endif
#ifdef COOP_CACHE_HAS_WIFI
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/wifi-helper.h"
#include "ns3/yans-wifi-helper.h"
#endif
#ifdef COOP_CACHE_HAS_OLSR
#include "ns3/olsr-helper.h"
#include "ns3/olsr-routing-protocol.h"
#endif
#ifdef COOP_CACHE_HAS_AODV
#include "ns3/aodv-helper.h"
#endif
#ifdef COOP_CACHE_HAS_DSDV
#include "ns3/dsdv-helper.h"
#endif
#ifdef COOP_CACHE_HAS_MESH
#include "ns3/mesh-helper.h"
#endif
#ifdef COOP_CACHE_HAS_LTE
#include "ns3/config.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/lte-helper.h"
#include "ns3/point-to-point-epc-helper.h"
#endif

namespace ns3::coopcache
{

namespace
{

/// Checks that a client uses the planned copies of a cache, from that time on and for ten seconds.
[[maybe_unused]] void
CheckPlanIsUsed(const NodeContainer& origin, Ptr<Node> cache, Ptr<Node> client, double start)
{
    test::Script script(100);
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(8));
    script.Install(origin, cache, client, start, start + 10);
    const Metrics metrics = script.Run(start + 11);
    // The 20 most popular of 100 objects have 58% of the requests.
    COOP_WITHIN(1.0 * metrics.cacheHits / metrics.completed, 0.58, 0.3);
    COOP_CHECK(metrics.completed > 60 && test::Script::CountFailures(metrics) == 0);
    COOP_CHECK(!test::Contains(script.said, "reach"));
}

#ifdef COOP_CACHE_HAS_WIFI

/// Five nodes of 802.11g at 6 Mbit/s in a line, each in range of its neighbours alone. The first is
/// for the origin.
struct AdHocLine
{
    explicit AdHocLine(const Ipv4RoutingHelper* routing, uint32_t count = 5)
        : peers(test::MakeNodes(count - 1))
    {
        const NodeContainer all(origin, peers);
        MobilityHelper mobility;
        mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(100));
        mobility.Install(all);
        YansWifiChannelHelper channel;
        channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
        channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(120));
        YansWifiPhyHelper phy;
        phy.SetChannel(channel.Create());
        WifiHelper wifi;
        wifi.SetStandard(WIFI_STANDARD_80211g);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                     "DataMode",
                                     StringValue("ErpOfdmRate6Mbps"));
        WifiMacHelper mac;
        mac.SetType("ns3::AdhocWifiMac");
        const NetDeviceContainer radios = wifi.Install(phy, mac, all);
        wifi.AssignStreams(radios, 100);
        InternetStackHelper stack;
        if (routing)
        {
            stack.SetRoutingHelper(*routing);
        }
        stack.Install(all);
        Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(radios);
    }

    /// Puts the last node at that distance from the origin.
    void MoveLast(double seconds, double metres) const
    {
        const auto place = peers.Get(peers.GetN() - 1)->GetObject<MobilityModel>();
        test::World::At(seconds, [=] { place->SetPosition({metres, 0, 0}); });
    }

    NodeContainer origin = test::MakeNodes(1);
    NodeContainer peers;
};

COOP_TEST("radios", PushesKeepToTheirShareOfTheMeasuredRate)
{
    const AdHocLine line(nullptr, 2);
    test::Script script(100000, {{"Fill", "push"}, {"PushShare", "0.2"}});
    script.Install(line.origin, line.peers, line.peers, 50, 51);
    script.Run(40);
    // TCP gets about 5 Mbit/s of such a link, so 2 MB need 16 s at a fifth of it.
    COOP_EQUAL(script.seen.pushes.size(), 20U);
    COOP_WITHIN(script.seen.pushes.back().end, 17, 0.2);
    COOP_CONTAINS(script.said, "probe packets");
}

COOP_TEST("radios", ProbesLetASimulationWithoutAStopTimeEnd)
{
    const AdHocLine line(nullptr, 2);
    test::Script script(10000, {{"Objective", "latency"}});
    script.cdn.SetCacheAttribute("Capacity", UintegerValue(0));
    script.Install(line.origin, line.peers, line.peers, 100, 130);
    const Metrics metrics = script.Run();
    COOP_CHECK(metrics.completed > 40 && script.controller->GetDelaySource() == Controller::PROBES);
    COOP_WITHIN(script.controller->GetSolution().evaluation.latency.meanMs.value(),
                metrics.latencyMs.GetPercentile(50).value(),
                0.25);
}

COOP_TEST("radios", ANodeThatWasOutOfRangeIsNotKeptWaitingByArp)
{
    const AdHocLine line(nullptr, 2);
    line.MoveLast(0, 1000);
    line.MoveLast(20, 100);
    test::Script script;
    script.Install(line.origin, line.peers, line.peers, 27, 50);
    const Metrics metrics = script.Run(55);
    COOP_CHECK(metrics.completed > 30 && metrics.latencyMs.GetPercentile(95).value() < 100);
    COOP_EQUAL(script.GetPlacement().GetNCopies(), 20U);
}

/// Gives a link a channel of its own, in the way of ns-3.37 and 3.38.
/// \return false, because ns-3.37 can set such links up, but can send no data over them
template <typename PhyHelper>
auto
AddChannel(PhyHelper& phy, uint8_t link, int /* preferred */)
    -> decltype(phy.SetChannel(link, ""), false)
{
    phy.SetChannel(link, CreateObject<MultiModelSpectrumChannel>());
    return false;
}

/// Gives each band a channel, as later releases do. \return true, because these carry data
template <typename PhyHelper>
bool
AddChannel(PhyHelper& phy, uint8_t link, long /* otherwise */)
{
    const auto channel = CreateObject<MultiModelSpectrumChannel>();
    link == 0 ? phy.AddChannel(channel, {5170, 5915}) : phy.AddChannel(channel, {5945, 7125});
    return true;
}

/// Checks that a station with two links of 802.11be is served, in the releases that have those.
template <typename PhyHelper>
void
CheckMultiLink()
{
    if constexpr (std::is_constructible_v<PhyHelper, uint8_t>)
    {
        const NodeContainer nodes = test::MakeNodes(2);
        MobilityHelper().Install(nodes);
        PhyHelper phy(2);
        bool carriesData = false;
        for (const uint8_t link : {0, 1})
        {
            phy.Set(link,
                    "ChannelSettings",
                    StringValue(link == 0 ? "{36, 0, BAND_5GHZ, 0}" : "{1, 0, BAND_6GHZ, 0}"));
            carriesData = AddChannel(phy, link, 0);
        }
        WifiHelper wifi;
        // The name is looked up only in a release that has such devices.
        using Standard = std::conditional_t<true, WifiStandard, PhyHelper>;
        wifi.SetStandard(Standard::WIFI_STANDARD_80211be);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                     "DataMode",
                                     StringValue("HeMcs5"));
        WifiMacHelper mac;
        mac.SetType("ns3::ApWifiMac");
        NetDeviceContainer radios = wifi.Install(phy, mac, nodes.Get(0));
        mac.SetType("ns3::StaWifiMac");
        radios.Add(wifi.Install(phy, mac, nodes.Get(1)));
        InternetStackHelper().Install(nodes);
        Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(radios);

        test::Script script;
        script.Install(nodes.Get(0), nodes.Get(1), nodes.Get(1), 1, 6);
        COOP_NEAR(script.controller->GetProblem().delays(1, 0), 0.3);
        if (!carriesData)
        {
            return;
        }
        ResultWriter results(script.controller, test::GetTempPath("results"));
        const Metrics metrics = script.Run(7);
        results.Write();
        COOP_CHECK(metrics.completed > metrics.cacheHits && metrics.cacheHits > 0);
        COOP_EQUAL(test::Script::CountFailures(metrics), 0U);
        COOP_CONTAINS(test::ReadTempFile("results/summary.json"), "\"delaySource\": \"probe\"");
    }
}

COOP_TEST_IF((std::is_constructible_v<SpectrumWifiPhyHelper, uint8_t>),
             "an ns-3 with Wi-Fi 7 multi-link devices",
             "radios",
             WorksWithMultiLinkDevices)
{
    CheckMultiLink<SpectrumWifiPhyHelper>();
}

COOP_TEST("radios", StaticRoutesOverRadioHopsAreFollowed)
{
    const AdHocLine line(nullptr, 3);
    for (const auto& [node, destination] :
         {std::pair(line.origin.Get(0), "10.1.0.3"), std::pair(line.peers.Get(1), "10.1.0.1")})
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(node->GetObject<Ipv4>())
            ->AddHostRouteTo(destination, "10.1.0.2", 1);
    }
    CheckPlanIsUsed(line.origin, line.peers.Get(0), line.peers.Get(1), 1);
}

#ifdef COOP_CACHE_HAS_DSDV

COOP_TEST("radios", DsdvIsFollowed)
{
    const DsdvHelper routing;
    const AdHocLine line(&routing, 3);
    CheckPlanIsUsed(line.origin, line.peers.Get(0), line.peers.Get(1), 31);
}

#endif

#ifdef COOP_CACHE_HAS_MESH

COOP_TEST("radios", AMeshThatForwardsBelowIpIsMeasured)
{
    const NodeContainer nodes = test::MakeNodes(4);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(40));
    mobility.Install(nodes);
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    MeshHelper mesh = MeshHelper::Default();
    mesh.SetStackInstaller("ns3::Dot11sStack");
    mesh.SetMacType("RandomStart", TimeValue(Seconds(0.1)));
    const NetDeviceContainer radios = mesh.Install(phy, nodes);
    mesh.AssignStreams(radios, 100);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(radios);
    CheckPlanIsUsed(nodes.Get(0), nodes.Get(2), nodes.Get(3), 5);
}

#endif

#ifdef COOP_CACHE_HAS_OLSR

COOP_TEST("radios", OlsrLeadsToAWiredNetworkThatAGatewayAnnounces)
{
    Ipv4ListRoutingHelper routing;
    routing.Add(Ipv4StaticRoutingHelper(), 0);
    routing.Add(OlsrHelper(), 10);
    const AdHocLine line(&routing, 3);
    const Ptr<Node> gateway = line.origin.Get(0);
    const NodeContainer server = test::MakeNodes(1);
    InternetStackHelper().Install(server);
    Ipv4AddressHelper("172.16.1.0", "255.255.255.0")
        .Assign(test::Wire({gateway, server}, {0, 1, 20}));
    Ipv4StaticRoutingHelper()
        .GetStaticRouting(server.Get(0)->GetObject<Ipv4>())
        ->SetDefaultRoute("172.16.1.1", 1);
    const auto olsr = gateway->GetObject<olsr::RoutingProtocol>();
    olsr->SetInterfaceExclusions({2});
    olsr->AddHostNetworkAssociation("172.16.1.0", "255.255.255.0");
    CheckPlanIsUsed(server, gateway, line.peers.Get(1), 21);
}

#endif

#if defined(COOP_CACHE_HAS_OLSR) && defined(COOP_CACHE_HAS_AODV)

/// Runs the check under OLSR and under AODV.
void
ForBothProtocols(const std::function<void(const AdHocLine&)>& check)
{
    const OlsrHelper olsr;
    const AodvHelper aodv;
    for (const Ipv4RoutingHelper* routing : std::array<const Ipv4RoutingHelper*, 2>{&olsr, &aodv})
    {
        test::SetContext(routing == &olsr ? "OLSR" : "AODV");
        check(AdHocLine(routing));
    }
}

COOP_TEST("radios", PlansAnAdHocNetworkWithoutAStartTime)
{
    ForBothProtocols([](const AdHocLine& line) {
        test::Script script;
        script.Install(line.origin, line.peers, line.peers, 30, 60);
        const Metrics metrics = script.Run(70);
        COOP_EQUAL(script.GetPlacement().GetNCopies(), 80U);
        COOP_CHECK(metrics.completed > 200 && metrics.cacheHits > metrics.completed / 2);
        COOP_EQUAL(test::Script::CountFailures(metrics), 0U);
        COOP_CHECK(!test::Contains(script.said, "reach") &&
                   !test::Contains(script.said, "no plan"));
    });
}

COOP_TEST("radios", PlansTheRoundTripOfOneHopAndOfFour)
{
    ForBothProtocols([](const AdHocLine& line) {
        test::Script script(10);
        script.Install(line.origin, {}, {line.peers.Get(0), line.peers.Get(3)}, 30, 60);
        script.Run(61);
        const Problem problem = script.controller->GetProblem();
        for (const NodeId client : {1, 2})
        {
            COOP_WITHIN(
                2 * problem.delays(client, 0),
                script.GetMedianMs([&](const auto& record) { return record.node == client; }),
                0.25);
        }
    });
}

COOP_TEST("radios", PredictsTheLatencyOverSeveralRadioHops)
{
    const OlsrHelper routing;
    for (const uint32_t hops : {2, 4})
    {
        const AdHocLine line(&routing);
        test::Script script(10000, {{"Objective", "latency"}});
        script.cdn.SetClientAttribute("RequestRate", DoubleValue(0.5));
        script.Install(line.origin, {}, line.peers.Get(hops - 1), 30, 90);
        const Metrics metrics = script.Run(91);
        COOP_WITHIN(script.controller->GetSolution().evaluation.latency.meanMs.value(),
                    metrics.latencyMs.GetPercentile(50).value(),
                    0.25);
    }
}

COOP_TEST("radios", StrategiesFindTheCachesOnAdHocRoutes)
{
    ForBothProtocols([](const AdHocLine& line) {
        test::Script script(1000, {{"Strategy", "lce"}});
        script.Install(line.origin, line.peers.Get(1), line.peers.Get(3), 30, 90);
        const Metrics metrics = script.Run(95);
        COOP_CHECK(metrics.cacheHits > 20 && test::Script::CountFailures(metrics) == 0);
    });
}

COOP_TEST("radios", FollowsANodeThatJoinsAndLeaves)
{
    ForBothProtocols([](const AdHocLine& line) {
        line.MoveLast(0, 5000);
        line.MoveLast(31, 400);
        line.MoveLast(60, 5000);
        test::Script script;
        script.Install(line.origin, line.peers, line.peers, 30, 100);
        script.Run(30);
        COOP_EQUAL(script.GetPlacement().GetNCopies(), 60U);
        script.Run(29);
        COOP_EQUAL(script.GetPlacement().GetNCopies(), 80U);
        script.Run(60);
        COOP_EQUAL(script.GetPlacement().GetNCopies(), 60U);
        COOP_CONTAINS(script.said, "can reach no origin");
        for (const auto& [id, record] : script.seen.requests)
        {
            const bool hadRoute = record.node < 4 || (record.time > 45 && record.time < 59);
            COOP_CHECK(record.outcome == Outcome::COMPLETED || !hadRoute || record.time > 95);
        }
    });
}

#endif
#endif

#ifdef COOP_CACHE_HAS_LTE

/// origin --20 ms-- PGW -- SGW --15 ms-- eNB ))) 2 UEs
struct LteNetwork
{
    explicit LteNetwork(bool usesIpv6 = false)
    {
        epc->SetAttribute("S1uLinkDelay", StringValue("15ms"));
        lte->SetEpcHelper(epc);
        MobilityHelper().Install(NodeContainer(baseStation, terminals));
        const NetDeviceContainer cell = lte->InstallEnbDevice(baseStation);
        const NetDeviceContainer radios = lte->InstallUeDevice(terminals);
        const NodeContainer hosts(origin, terminals);
        InternetStackHelper().Install(hosts);
        const NetDeviceContainer wire = test::Wire({epc->GetPgwNode(), origin}, {0, 1, 20});
        usesIpv6 ? RouteIpv6(wire, radios) : RouteIpv4(wire, radios);
        lte->Attach(radios, cell.Get(0));
    }

    /// As in ns-3's examples, the origin's route to the terminals names no gateway.
    void RouteIpv4(const NetDeviceContainer& wire, const NetDeviceContainer& radios) const
    {
        Ipv4AddressHelper("1.0.0.0", "255.0.0.0").Assign(wire);
        epc->AssignUeIpv4Address(radios);
        const Ipv4StaticRoutingHelper routing;
        routing.GetStaticRouting(origin.Get(0)->GetObject<Ipv4>())
            ->AddNetworkRouteTo("7.0.0.0", "255.0.0.0", 1);
        for (auto terminal = terminals.Begin(); terminal != terminals.End(); ++terminal)
        {
            routing.GetStaticRouting((*terminal)->GetObject<Ipv4>())
                ->SetDefaultRoute(epc->GetUeDefaultGatewayAddress(), 1);
        }
    }

    void RouteIpv6(const NetDeviceContainer& wire, const NetDeviceContainer& radios) const
    {
        Ipv6InterfaceContainer ends = Ipv6AddressHelper("6001:db80::", Ipv6Prefix(64)).Assign(wire);
        ends.SetForwarding(0, true);
        epc->AssignUeIpv6Address(radios);
        const Ipv6StaticRoutingHelper routing;
        routing.GetStaticRouting(origin.Get(0)->GetObject<Ipv6>())
            ->AddNetworkRouteTo("7777:f00d::", Ipv6Prefix(64), ends.GetAddress(0, 1), 1, 0);
        for (auto terminal = terminals.Begin(); terminal != terminals.End(); ++terminal)
        {
            routing.GetStaticRouting((*terminal)->GetObject<Ipv6>())
                ->SetDefaultRoute(epc->GetUeDefaultGatewayAddress6(), 1);
        }
    }

    Ptr<PointToPointEpcHelper> epc = CreateObject<PointToPointEpcHelper>();
    Ptr<LteHelper> lte = CreateObject<LteHelper>();
    NodeContainer origin = test::MakeNodes(1);
    NodeContainer baseStation = test::MakeNodes(1);
    NodeContainer terminals = test::MakeNodes(2);
};

COOP_TEST("radios", TheBackhaulAndTheRadioOfLteCount)
{
    for (const std::string source : {"auto", "topology"})
    {
        test::SetContext(source);
        const LteNetwork network;
        test::Script script(10, {{"DelaySource", source}, {"Objective", "latency"}});
        script.Install(network.origin, network.epc->GetPgwNode(), network.terminals, 1, 8);
        script.Run(8);
        COOP_WITHIN(2 * script.controller->GetProblem().delays(2, 1),
                    script.GetMedianMs([](const auto& record) { return record.fromCache; }),
                    0.1);
        COOP_CONTAINS(script.said, source == "auto" ? "probe packets" : "7 ms in LTE");
    }
}

COOP_TEST("radios", LteIsFollowedUnderIpv6)
{
    const LteNetwork network(true);
    CheckPlanIsUsed(network.origin, network.epc->GetPgwNode(), network.terminals.Get(0), 2);
}

COOP_TEST("radios", ATerminalReachesAnotherThroughThePacketGateway)
{
    const LteNetwork network;
    test::Script script(10, {{"DelaySource", "topology"}});
    script.Install(network.origin, network.terminals.Get(0), network.terminals.Get(1), 1, 2);
    script.Run(1);
    // Each terminal is 7 ms from the base station, which is 15 ms from the gateway.
    COOP_WITHIN(script.controller->GetProblem().delays(2, 1), 2 * (7 + 15), 0.01);
}

COOP_TEST("radios", WarnsOfACacheOnTheBaseStation)
{
    const LteNetwork network;
    test::Script script(1000);
    script.Install(network.origin, network.baseStation, network.terminals, 1, 3);
    const Metrics metrics = script.Run(4);
    COOP_CHECK(metrics.completed > 0 && test::Script::CountFailures(metrics) == 0);
    COOP_CONTAINS(script.said, "is an eNB");
}

#endif

} // namespace

} // namespace ns3::coopcache
