// SPDX-License-Identifier: GPL-2.0-only

// Shows vehicles that pass roadside units, each of which is a Wi-Fi access point with a cache. The
// units bridge their radios to one LAN, so a vehicle keeps its address when it hands over. The
// controller hears of each handover by itself.
//
//   origin --40 ms-- router ===+========+========+=== LAN
//                             unit     unit     unit      400 m apart, with a range of 205 m
//                              ))) 3 vehicles drive back and forth at 12 to 20 m/s
//
// The example prints the latency under LRU, without and with a directory of the copies, and under
// the strategy `adaptive`. A request that meets a handover waits for it, and counts too.

#include "ns3/bridge-module.h"
#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/csma-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/wifi-module.h"

#include <iostream>

using namespace ns3;

namespace
{

constexpr uint32_t UNITS = 3;
constexpr uint32_t VEHICLES = 3;
constexpr double SPACING_METRES = 400;

/// Puts the units along the road, and has each vehicle drive from one end to the other and back.
void
InstallMobility(const NodeContainer& units, const NodeContainer& vehicles, double seconds)
{
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(SPACING_METRES),
                                  "GridWidth",
                                  UintegerValue(UNITS));
    mobility.Install(units);

    constexpr double length = (UNITS - 1) * SPACING_METRES;
    for (uint32_t index = 0; index < vehicles.GetN(); ++index)
    {
        const auto way = CreateObject<WaypointMobilityModel>();
        vehicles.Get(index)->AggregateObject(way);
        const double speed = 12 + 8.0 * index / (VEHICLES - 1);
        for (uint32_t leg = 0; leg < 2 + seconds * speed / length; ++leg)
        {
            way->AddWaypoint({Seconds(leg * length / speed), {(leg + index) % 2 * length, 5, 0}});
        }
    }
}

/// Connects the vehicles to the units, the units to the router, and the router to the origin.
void
Connect(Ptr<Node> origin,
        Ptr<Node> router,
        const NodeContainer& units,
        const NodeContainer& vehicles)
{
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(205));
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate24Mbps"));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac");
    const NetDeviceContainer accessPoints = wifi.Install(phy, mac, units);
    // By default, a station would take a second to notice that it has lost its access point.
    mac.SetType("ns3::StaWifiMac",
                "MaxMissedBeacons",
                UintegerValue(3),
                "ActiveProbing",
                BooleanValue(true));
    const NetDeviceContainer stations = wifi.Install(phy, mac, vehicles);
    wifi.AssignStreams({accessPoints, stations}, 100);

    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("1Gbps"));
    lan.SetChannelAttribute("Delay", StringValue("5us"));
    const NetDeviceContainer ports = lan.Install(NodeContainer(NodeContainer(router), units));
    lan.AssignStreams(ports, 200);
    NetDeviceContainer subnet(ports.Get(0));
    for (uint32_t index = 0; index < units.GetN(); ++index)
    {
        subnet.Add(BridgeHelper().Install(units.Get(index),
                                          {ports.Get(1 + index), accessPoints.Get(index)}));
    }
    subnet.Add(stations);

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    link.SetChannelAttribute("Delay", StringValue("40ms"));
    InternetStackHelper stack;
    stack.InstallAll();
    stack.AssignStreams(NodeContainer::GetGlobal(), 300);
    const Ipv4Address inner =
        Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(subnet).GetAddress(0);
    const Ipv4Address outer = Ipv4AddressHelper("10.2.0.0", "255.255.255.0")
                                  .Assign(link.Install(router, origin))
                                  .GetAddress(0);
    const NodeContainer hosts(NodeContainer(origin), units, vehicles);
    for (auto host = hosts.Begin(); host != hosts.End(); ++host)
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting((*host)->GetObject<Ipv4>())
            ->SetDefaultRoute(*host == origin ? outer : inner, 1);
    }
}

/// Builds the network, and simulates it under a strategy. \return what the clients have measured
coopcache::Metrics
Run(const std::string& strategy, double seconds)
{
    NodeContainer core; // the origin and the router
    core.Create(2);
    NodeContainer units;
    units.Create(UNITS);
    NodeContainer vehicles;
    vehicles.Create(VEHICLES);
    InstallMobility(units, vehicles, seconds);
    Connect(core.Get(0), core.Get(1), units, vehicles);

    coopcache::CoopCacheHelper cdn(coopcache::Catalog(200, 2000));
    cdn.SetControllerAttribute("Strategy", StringValue(strategy));
    cdn.SetCacheAttribute("Capacity", UintegerValue(20));
    cdn.SetClientAttribute("RequestRate", DoubleValue(8));
    cdn.InstallOrigins(core.Get(0));
    cdn.InstallCaches(units);
    ApplicationContainer clients = cdn.InstallClients(vehicles);
    clients.Start(Seconds(1));
    clients.Stop(Seconds(seconds));
    cdn.AssignStreams(0);

    // The caches start empty, so the first quarter of the run is a warm-up.
    const Ptr<coopcache::Controller> controller = cdn.GetController();
    Simulator::Schedule(Seconds(seconds / 4), &coopcache::Controller::ResetMetrics, controller, 0);
    Simulator::Stop(Seconds(seconds + 1));
    Simulator::Run();
    coopcache::Metrics metrics = controller->GetMetrics();
    Simulator::Destroy();
    return metrics;
}

} // namespace

int
main(int argc, char* argv[])
{
    double seconds = 80;
    CommandLine line(__FILE__);
    line.AddValue("seconds", "The simulated time", seconds);
    line.Parse(argc, argv);

    std::map<std::string, double> latencyMs;
    uint64_t failed = 0;
    for (const char* strategy : {"lce", "nearest-replica", "adaptive"})
    {
        coopcache::Metrics metrics = Run(strategy, seconds);
        latencyMs[strategy] = metrics.latencyMs.GetMean().value_or(0);
        failed += metrics.failed - metrics.failures[coopcache::Outcome::STOPPED];
        std::cout << strategy << ": mean latency " << latencyMs[strategy] << " ms, median "
                  << metrics.latencyMs.GetPercentile(50).value_or(0) << " ms, " << metrics.cacheHits
                  << " of " << metrics.completed << " requests from caches\n";
    }
    std::cout << failed << " requests failed\n";

    // The exit status is a check for test.py: adaptive is faster than LRU, and no request fails.
    return latencyMs["adaptive"] < std::min(latencyMs["lce"], latencyMs["nearest-replica"]) &&
                   failed == 0
               ? 0
               : 1;
}
