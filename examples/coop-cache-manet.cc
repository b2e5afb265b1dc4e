// SPDX-License-Identifier: GPL-2.0-only

// A mobile ad hoc network under OLSR. Five nodes stand in a line, each in range of its neighbours
// alone. The last comes from afar, and joins at 20 s. The controller notices that, and plans again.
//
//   origin ))) 1 ))) 2 ))) 3 )))      <-- 4      a cache and a client on each node but the origin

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

/// What one run has shown.
struct Result
{
    double plannedRoundTripMs;
    double latencyMs;
    uint64_t failed; //!< Without the requests that were under way when their client stopped
};

Result
Run(uint32_t capacity, uint32_t objectBytes)
{
    NodeContainer origin;
    origin.Create(1);
    NodeContainer peers;
    peers.Create(4);
    const NodeContainer all(origin, peers);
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

    // The first requests, which open the connections, are not measured.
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
    const Result idle = Run(20, 10); // such small objects take one round trip

    const uint64_t failed = without.failed + with.failed + idle.failed;
    std::cout << "latency " << with.latencyMs << " ms with the plan, " << without.latencyMs
              << " ms without caching\n"
              << "round trip " << idle.plannedRoundTripMs << " ms planned, " << idle.latencyMs
              << " ms measured\n"
              << failed << " requests failed\n";
    const bool isClose = std::abs(idle.plannedRoundTripMs / idle.latencyMs - 1) < 0.25;
    return with.latencyMs < without.latencyMs && isClose && failed == 0 ? 0 : 1;
}
