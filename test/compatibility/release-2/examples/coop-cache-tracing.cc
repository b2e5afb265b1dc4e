// SPDX-License-Identifier: GPL-2.0-only

// Shows that ns-3's own tracing tools work on the module's traffic. It watches all nodes with
// FlowMonitor, and writes the packets on the origin's link to a pcap file.
//
// The network is the built-in Abilene map, with a cache for 20 objects at each node. The clients
// make 200 requests.
//
// The example prints the number of flows, the packet hops as FlowMonitor and the module each count
// them, and the name of the pcap file.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/point-to-point-helper.h"

#include <filesystem>
#include <iostream>

using namespace ns3;
using namespace ns3::coopcache;

int
main(int argc, char* argv[])
{
    std::string pcap = "coop-cache-origin.pcap";
    CommandLine command(__FILE__);
    command.AddValue("pcap", "The file for the origin's packets", pcap);
    command.Parse(argc, argv);

    ScenarioOptions options;
    options.capacity = Capacity{20};
    const Scenario scenario = LoadScenario(options);
    Experiment experiment(scenario);

    // The experiment has built its nodes, so tracing can be attached to them before Run().
    FlowMonitorHelper flows;
    const Ptr<FlowMonitor> monitor = flows.Install(experiment.GetNodes());
    const Ptr<Node> origin = experiment.GetNodes().Get(scenario.catalog[0].origin);
    PointToPointHelper().EnablePcap(pcap,
                                    origin->GetDevice(1),
                                    false,
                                    true); // device 0 is the loopback

    const Metrics metrics = experiment.Run({200});

    // A packet makes one hop to its receiver, and one more each time that it is forwarded.
    uint64_t hops = 0;
    for (const auto& [id, flow] : monitor->GetFlowStats())
    {
        hops += flow.rxPackets + flow.timesForwarded;
    }
    std::cout << monitor->GetFlowStats().size() << " flows; FlowMonitor saw " << hops
              << " packet hops, and the module " << metrics.packetHops
              << "\nThe origin's packets are in " << pcap << '\n';
    Simulator::Destroy();

    // The exit status is a check for test.py. The two counts should differ only by the last
    // acknowledgements, which are still under way, and the pcap file should be larger than the
    // bytes that the origin served.
    return hops <= metrics.packetHops && hops > 0.99 * metrics.packetHops &&
                   std::filesystem::file_size(pcap) > metrics.bytes - metrics.hitBytes
               ? 0
               : 1;
}
