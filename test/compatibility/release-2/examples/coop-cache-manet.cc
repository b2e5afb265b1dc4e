// SPDX-License-Identifier: GPL-2.0-only

// Shows caches in a mobile ad hoc network that is routed by OLSR. Five nodes form a line, in which
// each is in range of its neighbours only. The last node starts out of range, and moves until it
// reaches its place at 20 s. The controller notices the new routes by itself, and plans again.
//
//   origin ))) 1 ))) 2 ))) 3 )))      <-- 4      a cache and a client on each node but the origin
//
// The example prints the mean latency with and without caching, the round trip that the plan
// predicts beside the measured one, and the number of failed requests.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/olsr-module.h"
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
    NodeContainer origin;
    origin.Create(1);
    NodeContainer peers;
    peers.Create(4);
    const NodeContainer all(origin, peers);

    // Place the nodes 100 m apart. The last starts 400 m from its place, and moves at 20 m/s.
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(100));
    mobility.SetMobilityModel("ns3::ConstantVelocityMobilityModel");
    mobility.Install(all);
    const auto newcomer = peers.Get(3)->GetObject<ConstantVelocityMobilityModel>();
    newcomer->SetPosition({800, 0, 0});
    newcomer->SetVelocity({-20, 0, 0});
    Simulator::Schedule(Seconds(20),
                        &ConstantVelocityMobilityModel::SetVelocity,
                        newcomer,
                        Vector());

    // Give each node an ad hoc Wi-Fi device with a range of 120 m, and route with OLSR.
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(120));
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211g);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("ErpOfdmRate24Mbps"));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    const NetDeviceContainer radios = wifi.Install(phy, mac, all);

    InternetStackHelper stack;
    stack.SetRoutingHelper(OlsrHelper());
    stack.Install(all);
    Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(radios);

    // Install the origin of 100 objects, and a cache and a client on each other node. The clients
    // start late, so that OLSR has found its routes.
    coopcache::CoopCacheHelper cdn(coopcache::Catalog(100, objectBytes));
    cdn.SetControllerAttribute("Objective", StringValue("latency"));
    cdn.SetCacheAttribute("Capacity", UintegerValue(capacity));
    cdn.SetClientAttribute("RequestRate", DoubleValue(2));
    cdn.InstallOrigins(origin);
    cdn.InstallCaches(peers);
    ApplicationContainer clients = cdn.InstallClients(peers);
    clients.Start(Seconds(35));
    clients.Stop(Seconds(90));
    cdn.AssignStreams(0);

    // Leave the first requests out of the metrics, because they also open the TCP connections.
    const Ptr<coopcache::Controller> controller = cdn.GetController();
    Simulator::Schedule(Seconds(50), &coopcache::Controller::ResetMetrics, controller, 0);
    Simulator::Stop(Seconds(100));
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
