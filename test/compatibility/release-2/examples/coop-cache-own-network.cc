// SPDX-License-Identifier: GPL-2.0-only

// Shows how to add caches to a network that is built and routed with ns-3's own helpers. This is
// the example to copy first.
//
//   origin --30 ms-- 0 --5 ms-- 1 --5 ms-- 2 --5 ms-- 3      a cache and a client at each router
//
// The example prints how many requests completed and how many of them the caches served, and then
// the mean latency that the plan predicts beside the measured one.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    // Build an ordinary ns-3 network, with addresses and routes.
    NodeContainer origin;
    origin.Create(1);
    NodeContainer routers;
    routers.Create(4);
    const NodeContainer row(origin, routers);
    InternetStackHelper().Install(row);
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    for (uint32_t i = 1; i < row.GetN(); ++i)
    {
        links.SetChannelAttribute("Delay", StringValue(i == 1 ? "30ms" : "5ms"));
        addresses.Assign(links.Install(row.Get(i - 1), row.Get(i)));
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    // The catalogue has 200 objects of 10 kB. The controller plans for the least latency, and
    // pushes the copies over the network. Each cache holds 20 objects, and each client makes 20
    // requests a second.
    coopcache::CoopCacheHelper cdn(coopcache::Catalog(200, 10000));
    cdn.SetControllerAttribute("Objective", StringValue("latency"));
    cdn.SetControllerAttribute("Fill", StringValue("push"));
    cdn.SetCacheAttribute("Capacity", StringValue("20"));
    cdn.SetClientAttribute("RequestRate", DoubleValue(20));

    // Install the applications. The simulation ends by itself once the clients have stopped.
    cdn.InstallOrigins(origin);
    cdn.InstallCaches(routers);
    cdn.InstallClients(routers).Stop(Seconds(60));
    cdn.AssignStreams(0);

    Simulator::Run();

    // Read the results before Simulator::Destroy(), which disposes of the controller.
    const double planned = cdn.GetController()->GetSolution().evaluation.latency.meanMs.value();
    const coopcache::Metrics metrics = cdn.GetController()->GetMetrics();
    Simulator::Destroy();

    const double measured = metrics.latencyMs.GetMean().value_or(0);
    std::cout << metrics.completed << " requests completed, " << metrics.cacheHits
              << " from caches\n"
              << "planned latency " << planned << " ms, measured latency " << measured << " ms\n";

    // The exit status is a check for test.py. The pushes take only a moment, so the plan should
    // predict the measured latency to within 10%.
    return std::abs(measured / planned - 1) < 0.1 ? 0 : 1;
}
