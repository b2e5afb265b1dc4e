// SPDX-License-Identifier: GPL-2.0-only

// Shows edge caches at Wi-Fi access points. No attribute gives the delay or the rate of a radio
// link, so the controller measures them with probe packets.
//
//   origin --30 ms-- router --2 ms-- access point ))) 3 stations      a cache at each access point
//                        `--2 ms-- access point ))) 3 stations
//
// The example prints the mean latency with and without caching, the round trip that the plan
// predicts beside the measured one, and the number of failed requests.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/wifi-module.h"

#include <iostream>

using namespace ns3;

namespace
{

/// The results of one run.
struct Result
{
    double plannedRoundTripMs; //!< The mean round trip that the plan predicts
    double latencyMs;          //!< The mean latency that the clients measured
    uint64_t failed; //!< Failed requests, except those cut short when their client stopped
};

/// Builds the network and simulates it, with caches that hold `capacity` objects each.
Result
Run(uint32_t capacity, uint32_t objectBytes)
{
    NodeContainer core; // the origin and the router
    core.Create(2);
    NodeContainer accessPoints;
    accessPoints.Create(2);
    NodeContainer stations;
    stations.Create(6);
    InternetStackHelper().InstallAll();
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(1));
    mobility.Install(NodeContainer(accessPoints, stations));

    // Connect the origin to the router.
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    links.SetChannelAttribute("Delay", StringValue("30ms"));
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    addresses.Assign(links.Install(core));
    links.SetChannelAttribute("Delay", StringValue("2ms"));

    // Connect each access point to the router, and give it a channel with three stations.
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate24Mbps"));
    for (uint32_t cell = 0; cell < accessPoints.GetN(); ++cell)
    {
        addresses.NewNetwork();
        addresses.Assign(links.Install(core.Get(1), accessPoints.Get(cell)));

        YansWifiPhyHelper phy;
        phy.SetChannel(YansWifiChannelHelper::Default().Create());
        WifiMacHelper mac;
        mac.SetType("ns3::ApWifiMac");
        NetDeviceContainer radios = wifi.Install(phy, mac, accessPoints.Get(cell));
        mac.SetType("ns3::StaWifiMac");
        for (uint32_t station = 3 * cell; station < 3 * cell + 3; ++station)
        {
            radios.Add(wifi.Install(phy, mac, stations.Get(station)));
        }
        addresses.NewNetwork();
        addresses.Assign(radios);
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    // Install the origin of 100 objects, a cache on each access point, and a client on each
    // station.
    coopcache::CoopCacheHelper cdn(coopcache::Catalog(100, objectBytes));
    cdn.SetControllerAttribute("Objective", StringValue("latency"));
    cdn.SetCacheAttribute("Capacity", UintegerValue(capacity));
    cdn.SetClientAttribute("RequestRate", DoubleValue(2));
    cdn.InstallOrigins(core.Get(0));
    cdn.InstallCaches(accessPoints);
    ApplicationContainer clients = cdn.InstallClients(stations);
    clients.Start(Seconds(1));
    clients.Stop(Seconds(30));
    cdn.AssignStreams(0);

    // Leave the first requests out of the metrics, because they also open the TCP connections.
    const Ptr<coopcache::Controller> controller = cdn.GetController();
    Simulator::Schedule(Seconds(6), &coopcache::Controller::ResetMetrics, controller, 0);
    Simulator::Stop(Seconds(32));
    Simulator::Run();
    coopcache::Metrics metrics = controller->GetMetrics();
    const Result result{2 * controller->GetSolution().evaluation.meanDelayMs,
                        metrics.latencyMs.GetMean().value_or(0),
                        metrics.failed - metrics.failures[coopcache::Outcome::STOPPED]};
    Simulator::Destroy();
    return result;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);
    const Result without = Run(0, 10000);
    const Result with = Run(20, 10000);
    const Result idle = Run(20, 10); // the latency of a 10-byte object is one round trip

    const uint64_t failed = without.failed + with.failed + idle.failed;
    std::cout << "latency " << with.latencyMs << " ms with the plan, " << without.latencyMs
              << " ms without caching\n"
              << "round trip " << idle.plannedRoundTripMs << " ms planned, " << idle.latencyMs
              << " ms measured\n"
              << failed << " requests failed\n";

    // The exit status is a check for test.py: caching lowers the latency, the plan predicts the
    // round trip to within 25%, and no request fails.
    const bool isClose = std::abs(idle.plannedRoundTripMs / idle.latencyMs - 1) < 0.25;
    return with.latencyMs < without.latencyMs && isClose && failed == 0 ? 0 : 1;
}
