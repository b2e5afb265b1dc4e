// SPDX-License-Identifier: GPL-2.0-only

// Wi-Fi stations and LTE terminals that move from one cell to another.

#include "own-networks.h"
#include "worlds.h"

#include "ns3/ipv4-static-routing-helper.h"

#ifdef COOP_CACHE_HAS_BRIDGE
#include "ns3/bridge-helper.h"
#endif
#ifdef COOP_CACHE_HAS_CSMA
#include "ns3/csma-helper.h"
#endif
#ifdef COOP_CACHE_HAS_MOBILITY
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/mobility-helper.h"
#endif
#ifdef COOP_CACHE_HAS_WIFI
#include "ns3/wifi-helper.h"
#include "ns3/yans-wifi-helper.h"
#endif
#ifdef COOP_CACHE_HAS_LTE
#include "ns3/lte-helper.h"
#include "ns3/point-to-point-epc-helper.h"
#endif

namespace ns3::coopcache
{

namespace
{

#if defined(COOP_CACHE_HAS_WIFI) && defined(COOP_CACHE_HAS_BRIDGE) && defined(COOP_CACHE_HAS_CSMA)

/// Three bridged access points, 150 m apart and with a range of 80 m, which a station passes at
/// 30 m/s. A router joins their LAN to an origin.
struct Road
{
    Road()
    {
        MobilityHelper mobility;
        mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(150));
        mobility.Install(units);
        const auto drive = CreateObject<ConstantVelocityMobilityModel>();
        station.Get(0)->AggregateObject(drive);
        drive->SetPosition({-75, 0, 0});
        drive->SetVelocity({30, 0, 0});

        YansWifiChannelHelper channel;
        channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
        channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(80));
        YansWifiPhyHelper phy;
        phy.SetChannel(channel.Create());
        WifiHelper wifi;
        wifi.SetStandard(WIFI_STANDARD_80211a);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
        WifiMacHelper mac;
        mac.SetType("ns3::ApWifiMac");
        const NetDeviceContainer radios = wifi.Install(phy, mac, units);
        mac.SetType("ns3::StaWifiMac");
        NetDeviceContainer subnet = wifi.Install(phy, mac, station);
        wifi.AssignStreams({radios, subnet}, 100);

        const NetDeviceContainer ports =
            CsmaHelper().Install(NodeContainer(units, NodeContainer(core.Get(0))));
        for (uint32_t unit = 0; unit < units.GetN(); ++unit)
        {
            subnet.Add(
                BridgeHelper().Install(units.Get(unit), {ports.Get(unit), radios.Get(unit)}));
        }
        subnet.Add(ports.Get(3));
        InternetStackHelper().InstallAll();
        Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(subnet);
        Ipv4AddressHelper("10.2.0.0", "255.255.255.0").Assign(test::Wire(core, {0, 1, 20}));
        const NodeContainer hosts(units, station, NodeContainer(core.Get(1)));
        for (uint32_t host = 0; host < hosts.GetN(); ++host)
        {
            Ipv4StaticRoutingHelper()
                .GetStaticRouting(hosts.Get(host)->GetObject<Ipv4>())
                ->SetDefaultRoute(host < 4 ? "10.1.0.5" : "10.2.0.1", 1);
        }
    }

    NodeContainer units = test::MakeNodes(3);
    NodeContainer station = test::MakeNodes(1);
    NodeContainer core = test::MakeNodes(2);
};

COOP_TEST("handover", EachCacheServesWhileTheStationIsWithIt)
{
    for (const char* strategy : {"edge", ""})
    {
        test::SetContext(strategy);
        const Road road;
        test::Script script(1000, {{"Strategy", strategy}});
        script.cdn.SetClientAttribute("RequestRate", DoubleValue(30));
        script.Install(road.core.Get(1), road.units, road.station, 0.5, 15);
        const Metrics metrics = script.Run(15);
        COOP_EQUAL(test::Script::CountFailures(metrics), 0U);

        // The station leaves a unit every 5 s, and needs 1.3 s to notice that and to join the next.
        std::array<int, 3> hits{};
        for (const auto& [id, record] : script.seen.requests)
        {
            const auto unit = static_cast<NodeId>(record.time / 5);
            const bool isSettled =
                record.time - 5 * unit > 1.7 && record.outcome == Outcome::COMPLETED;
            if (isSettled && record.fromCache && (*strategy != 0 || record.object < 20))
            {
                COOP_EQUAL(record.servedBy, 1 + unit);
                ++hits.at(unit);
            }
        }
        COOP_AT_MOST(15, *std::min_element(hits.begin(), hits.end()));
    }
}

#endif

#ifdef COOP_CACHE_HAS_LTE

COOP_TEST("handover", TheRoundTripFollowsAnLteHandover)
{
    // As in ns-3's examples, the origin's route to the terminals names no gateway.
    const auto epc = CreateObject<PointToPointEpcHelper>();
    const auto lte = CreateObject<LteHelper>();
    lte->SetEpcHelper(epc);
    const NodeContainer stations = test::MakeNodes(2);
    const NodeContainer hosts = test::MakeNodes(2); // the origin and the terminal
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(50));
    mobility.Install(NodeContainer(NodeContainer(stations.Get(0), hosts.Get(1)),
                                   NodeContainer(stations.Get(1))));
    NetDeviceContainer cells;
    for (const uint32_t station : {0, 1})
    {
        epc->SetAttribute("S1uLinkDelay", TimeValue(MilliSeconds(5 + 25 * station)));
        cells.Add(lte->InstallEnbDevice(stations.Get(station)));
    }
    const NetDeviceContainer radio = lte->InstallUeDevice(hosts.Get(1));
    InternetStackHelper().Install(hosts);
    Ipv4AddressHelper("1.0.0.0", "255.0.0.0")
        .Assign(test::Wire({epc->GetPgwNode(), hosts.Get(0)}, {0, 1, 20}));
    epc->AssignUeIpv4Address(radio);
    const Ipv4StaticRoutingHelper routing;
    routing.GetStaticRouting(hosts.Get(0)->GetObject<Ipv4>())
        ->AddNetworkRouteTo("7.0.0.0", "255.0.0.0", 1);
    routing.GetStaticRouting(hosts.Get(1)->GetObject<Ipv4>())
        ->SetDefaultRoute(epc->GetUeDefaultGatewayAddress(), 1);
    lte->Attach(radio, cells.Get(0));
    lte->AddX2Interface(stations);
    lte->HandoverRequest(Seconds(2.5), radio.Get(0), cells.Get(0), cells.Get(1));

    test::Script script(10);
    script.cdn.SetClientAttribute("RequestRate", DoubleValue(20));
    script.Install(hosts.Get(0), epc->GetPgwNode(), hosts.Get(1), 1, 4);
    const Metrics metrics = script.Run(4);
    COOP_CHECK(metrics.cacheHits > metrics.completed / 3 && !test::Contains(script.said, "reach"));
    for (const auto& [id, record] : script.seen.requests)
    {
        if (record.fromCache && std::abs(record.time - 2.5) > 0.1)
        {
            COOP_WITHIN(record.roundTripMs, record.time < 2.5 ? 24 : 74, 0.15);
        }
    }
}

#endif

} // namespace

} // namespace ns3::coopcache
