// SPDX-License-Identifier: GPL-2.0-only

// Shows how to compare placement algorithms with the class Experiment, which builds the network
// from a map.
//
// The network is Abilene, or a Rocketfuel latency map such as --topology=3967.latencies.intra. Its
// ten best connected nodes each get a cache for 5 of the 50 objects; --caches changes their number.
//
// The example prints a row for each of three algorithms: the mean round trip that its plan
// predicts, and the mean and the 95th percentile of the measured latency.

#include "ns3/coop-cache-module.h"
#include "ns3/core-module.h"

#include <algorithm>
#include <cstdio>
#include <numeric>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

/// Puts a cache for five objects at each of the nodes with the most links.
void
AddCaches(Scenario& scenario, uint32_t count)
{
    std::vector<uint32_t> degrees(scenario.topology.GetNNodes());
    for (const Link& link : scenario.topology.GetLinks())
    {
        ++degrees[link.a];
        ++degrees[link.b];
    }
    std::vector<NodeId> nodes = scenario.clients;
    std::stable_sort(nodes.begin(), nodes.end(), [&](NodeId a, NodeId b) {
        return degrees[a] > degrees[b];
    });
    nodes.resize(std::min<size_t>(count, nodes.size()));
    for (const NodeId node : nodes)
    {
        scenario.caches.push_back({node, Capacity{5}});
    }
}

/**
 * Simulates the scenario with one algorithm, and prints its row of the table.
 * \return whether every request completed, and the plan's cost is no less than its lower bound
 */
bool
Study(const Scenario& scenario, const std::string& algorithm)
{
    Experiment experiment(scenario);
    const Ptr<Controller> controller = experiment.GetController();
    controller->SetAttribute("Algorithm", StringValue(algorithm));
    controller->SetAttribute("Fill", StringValue("push"));
    RunLimits limits;
    limits.warmup = 2000;
    limits.requests = 3000;
    const Metrics metrics = experiment.Run(limits);
    const Solution solution = controller->GetSolution();
    Simulator::Destroy();

    std::printf("%-24s %10.2f %11.2f %8.2f\n",
                algorithm.c_str(),
                2 * solution.evaluation.meanDelayMs,
                metrics.latencyMs.GetMean().value_or(0),
                metrics.latencyMs.GetPercentile(95).value_or(0));
    return metrics.failed == 0 && solution.evaluation.cost >= solution.plan.lowerBound.value_or(0);
}

} // namespace

int
main(int argc, char* argv[])
{
    ScenarioOptions options;
    options.objects = 50;
    options.objectSize = 1000;
    uint32_t caches = 10;
    CommandLine commandLine(__FILE__);
    commandLine.AddValue("topology",
                         "A Rocketfuel latency map, or another topology",
                         options.topology);
    commandLine.AddValue("caches", "The number of nodes that get a cache", caches);
    commandLine.Parse(argc, argv);

    // Load the map. The options give no capacity, so the scenario has no caches until AddCaches().
    Scenario scenario;
    try
    {
        scenario = LoadScenario(options);
    }
    catch (const Error& error)
    {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
    AddCaches(scenario, caches);

    std::printf("%-24s %10s %11s %8s\n", "Algorithm", "Planned ms", "Measured ms", "p95 ms");
    bool sound = true;
    for (const char* algorithm : {"local-popularity", "greedy", "half-integral-rounding"})
    {
        sound = Study(scenario, algorithm) && sound;
    }
    return sound ? 0 : 1;
}
