// SPDX-License-Identifier: GPL-2.0-only

// Latency against the size of the caches, for a plan and for LRU, with the helpers alone.
//
//   origin --30 ms-- hub --5 ms-- each of four edges, which has a cache and clients

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

#include <cstdio>

using namespace ns3;

namespace
{

/// \return the mean latency in ms, with that strategy, or without one for a plan
double
Measure(uint32_t capacity, const std::string& strategy)
{
    NodeContainer core;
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

    coopcache::CoopCacheHelper cdn(coopcache::Catalog(200, 1000));
    cdn.SetControllerAttribute("Strategy", StringValue(strategy));
    cdn.SetCacheAttribute("Capacity", StringValue(std::to_string(capacity)));
    cdn.SetClientAttribute("RequestRate", DoubleValue(10));
    cdn.InstallOrigins(origin);
    cdn.InstallCaches(edges);
    cdn.InstallClients(edges).Stop(Seconds(60));
    cdn.AssignStreams(0); // the same requests in every run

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
        const double lru = Measure(capacity, "lce");
        std::printf("%8u %8.2f %7.2f\n", capacity, plan, lru);
        isSound = isSound && plan < lru && plan < before;
        before = plan;
    }
    return isSound ? 0 : 1;
}
