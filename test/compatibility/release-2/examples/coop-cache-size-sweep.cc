// SPDX-License-Identifier: GPL-2.0-only

// Shows how to run several simulations in one script, here to compare a planned placement with LRU
// caches at four capacities. It also shows LeastDelayRoutingHelper.
//
//   origin --30 ms-- hub --5 ms-- each of four edge nodes, which has a cache and a client
//
// The example prints a row for each capacity, with the mean latency under the plan and under LRU.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

#include <cstdio>

using namespace ns3;

namespace
{

/**
 * Builds the network and simulates it for a minute. With an empty strategy, the caches follow a
 * plan.
 * \return the mean latency in ms
 */
double
Measure(uint32_t capacity, const std::string& strategy)
{
    NodeContainer core; // the origin and the hub
    core.Create(2);
    NodeContainer edges;
    edges.Create(4);
    InternetStackHelper stack;
    stack.SetRoutingHelper(coopcache::LeastDelayRoutingHelper());
    stack.Install(NodeContainer(core, edges));

    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    const Ptr<Node> origin = core.Get(0);
    const NodeContainer spokes(origin, edges);
    for (auto node = spokes.Begin(); node != spokes.End(); ++node)
    {
        links.SetChannelAttribute("Delay", StringValue(*node == origin ? "30ms" : "5ms"));
        addresses.Assign(links.Install(core.Get(1), *node));
        addresses.NewNetwork();
    }

    // Install the origin of 200 objects of 1 kB, and a cache and a client on each edge node.
    coopcache::CoopCacheHelper cdn(coopcache::Catalog(200, 1000));
    cdn.SetControllerAttribute("Strategy", StringValue(strategy));
    cdn.SetCacheAttribute("Capacity", StringValue(std::to_string(capacity)));
    cdn.SetClientAttribute("RequestRate", DoubleValue(10));
    cdn.InstallOrigins(origin);
    cdn.InstallCaches(edges);
    cdn.InstallClients(edges).Stop(Seconds(60));
    cdn.AssignStreams(0); // so that every run makes the same requests

    Simulator::Run();
    const double latency = cdn.GetController()->GetMetrics().latencyMs.GetMean().value_or(0);
    Simulator::Destroy();
    return latency;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    std::puts("Capacity  Plan ms  LRU ms");
    bool isSound = true;
    double before = INFINITY;
    for (const uint32_t capacity : {5, 10, 20, 50})
    {
        const double plan = Measure(capacity, "");
        const double lru = Measure(capacity, "lce"); // leave a copy everywhere; evict by LRU
        std::printf("%8u %8.2f %7.2f\n", capacity, plan, lru);
        isSound = isSound && plan < lru && plan < before;
        before = plan;
    }

    // The exit status is a check for test.py: the plan beats LRU, and gains from more capacity.
    return isSound ? 0 : 1;
}
