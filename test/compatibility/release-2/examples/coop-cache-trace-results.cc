// SPDX-License-Identifier: GPL-2.0-only

// Shows how to replay a trace of requests on a script's own network, how to reach the controller by
// its Config path, and how to write the same result files and report as the coopcache program.
//
//   origin --30 ms-- core --5 ms-- west       a cache at core, west and east
//                      \----8 ms-- east       clients at west and east
//
// Without --trace, the example writes a small trace of its own. It prints the number of copies in
// the plan and the numbers of requests and hits, and writes the results to the folder --out.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

#include <fstream>
#include <iostream>

using namespace ns3;

namespace
{

/// Writes 400 requests, in which west and east each prefer objects of their own.
void
WriteSampleTrace(const std::string& path)
{
    std::ofstream file(path);
    file << "time,node,object,size\n";
    for (int i = 0; i < 400; ++i)
    {
        const std::string node = i % 2 == 0 ? "west" : "east";
        file << i * 0.05 << ',' << node << ",/" << (i % 10 < 8 ? node : "shared") << '/' << i % 7
             << ".jpg,20000\n";
    }
}

/// A sink for the controller's trace source Planned.
void
PrintPlan(const coopcache::Solution& solution)
{
    std::cout << "the plan has " << solution.plan.placement.GetNCopies() << " copies\n";
}

} // namespace

int
main(int argc, char* argv[])
{
    std::string trace;
    std::string out = "replay";
    CommandLine command(__FILE__);
    command.AddValue("trace", "A trace file whose node column says west or east", trace);
    command.AddValue("out", "The folder for the results", out);
    command.Parse(argc, argv);
    if (trace.empty())
    {
        trace = out + "-trace.csv";
        WriteSampleTrace(trace);
    }

    // The trace calls the nodes by the names that they have in ns3::Names.
    for (const char* name : {"origin", "core", "west", "east"})
    {
        Names::Add(name, CreateObject<Node>());
    }
    InternetStackHelper().InstallAll();
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    for (const auto& [node, delay] :
         {std::pair("origin", "30ms"), std::pair("west", "5ms"), std::pair("east", "8ms")})
    {
        links.SetChannelAttribute("Delay", StringValue(delay));
        addresses.Assign(links.Install("core", node));
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    // The catalogue starts empty, and takes its objects and their sizes from the trace.
    coopcache::CoopCacheHelper cdn({});
    cdn.SetCacheAttribute("Capacity", UintegerValue(5));
    const NodeContainer edges(NodeContainer("west"), NodeContainer("east"));
    cdn.InstallOrigins(NodeContainer("origin"));
    cdn.InstallCaches(NodeContainer(NodeContainer("core"), edges));
    cdn.InstallClients(edges);
    cdn.ReplayTrace(trace);

    // Set an attribute and connect a trace source through the controller's Config path.
    const std::string controller = "/$ns3::coopcache::Controller/";
    Config::Set(controller + "Objective", StringValue("latency"));
    Config::ConnectWithoutContext(controller + "Planned", MakeCallback(&PrintPlan));

    // Create the writer before the run, and call Write() before Simulator::Destroy().
    coopcache::ResultWriter results(cdn.GetController(), out);
    Simulator::Run();
    results.Write();
    const coopcache::Metrics metrics = cdn.GetController()->GetMetrics();
    Simulator::Destroy();

    std::cout << metrics.completed << " requests completed, " << metrics.cacheHits
              << " from caches; see " << out << "/report.html\n";
    return metrics.failed == 0 && metrics.cacheHits > 0 ? 0 : 1;
}
