// SPDX-License-Identifier: GPL-2.0-only

// Shows a cache in the core of an LTE network. The cache is on the packet gateway (PGW), where the
// tunnels of the terminals (UEs) end. A cache on the base station (eNB) would never see their
// requests, because they pass it inside a tunnel.
//
//   origin --20 ms-- PGW -- SGW --15 ms-- eNB ))) 2 UEs
//
// The example prints the mean latency with and without caching, the round trip that the plan
// predicts beside the measured one, and the number of failed requests.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/lte-module.h"
#include "ns3/mobility-module.h"
#include "ns3/point-to-point-module.h"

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
    // ns-3's buffer of 10 kB for each terminal would overflow with every answer.
    Config::SetDefault("ns3::LteRlcUm::MaxTxBufferSize", UintegerValue(1000000));

    // Build the LTE network: the core, one base station and two terminals.
    const auto epc = CreateObject<PointToPointEpcHelper>();
    epc->SetAttribute("S1uLinkDelay", StringValue("15ms"));
    const auto lte = CreateObject<LteHelper>();
    lte->SetEpcHelper(epc);

    NodeContainer baseStation;
    baseStation.Create(1);
    NodeContainer terminals;
    terminals.Create(2);
    MobilityHelper().Install(NodeContainer(baseStation, terminals));
    const NetDeviceContainer cell = lte->InstallEnbDevice(baseStation);
    const NetDeviceContainer radios = lte->InstallUeDevice(terminals);

    // Connect the origin to the gateway, and give the origin and the terminals default routes.
    const auto origin = CreateObject<Node>();
    InternetStackHelper().Install(NodeContainer(NodeContainer(origin), terminals));
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    link.SetChannelAttribute("Delay", StringValue("20ms"));
    Ipv4AddressHelper addresses("1.0.0.0", "255.0.0.0");
    const Ipv4Address gateway =
        addresses.Assign(link.Install(epc->GetPgwNode(), origin)).GetAddress(0);
    epc->AssignUeIpv4Address(radios);
    const auto setDefaultRoute = [](Ptr<Node> node, Ipv4Address next) {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(node->GetObject<Ipv4>())
            ->SetDefaultRoute(next, 1);
    };
    setDefaultRoute(origin, gateway);
    for (uint32_t index = 0; index < terminals.GetN(); ++index)
    {
        setDefaultRoute(terminals.Get(index), epc->GetUeDefaultGatewayAddress());
    }
    lte->Attach(radios, cell.Get(0));

    // Install the origin of 100 objects, a cache on the gateway, and a client on each terminal.
    coopcache::CoopCacheHelper cdn(coopcache::Catalog(100, objectBytes));
    cdn.SetControllerAttribute("Objective", StringValue("latency"));
    cdn.SetCacheAttribute("Capacity", UintegerValue(capacity));
    cdn.SetClientAttribute("RequestRate", DoubleValue(5));
    cdn.InstallOrigins(origin);
    cdn.InstallCaches(epc->GetPgwNode());
    ApplicationContainer clients = cdn.InstallClients(terminals);
    clients.Start(Seconds(1));
    clients.Stop(Seconds(14));
    cdn.AssignStreams(0);

    // Leave the first requests out of the metrics, because they also open the TCP connections.
    const Ptr<coopcache::Controller> controller = cdn.GetController();
    Simulator::Schedule(Seconds(4), &coopcache::Controller::ResetMetrics, controller, 0);
    Simulator::Stop(Seconds(15));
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
