// SPDX-License-Identifier: GPL-2.0-only

// The speed, set-up and memory of runs at packet level.

#include "benchmark.h"
#include "model/solver/deadline.h"
#include "plain-script.h"

#include "ns3/coop-experiment.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cstdio>

namespace ns3::coopcache
{

namespace
{

/// \return 100 objects of 200 kB on a map, with room for one at each node, or at that many nodes
Scenario
MakeScenario(const std::string& map, size_t caches = SIZE_MAX)
{
    ScenarioOptions options{map};
    options.objects = 100;
    options.objectSize = 200'000;
    options.capacity = Capacity{1};
    Scenario scenario = LoadScenario(options);
    scenario.caches.resize(std::min(caches, scenario.caches.size()));
    return scenario;
}

void
Keep(std::vector<RequestRecord>* requests, const RequestRecord& request)
{
    requests->push_back(request);
}

Metrics
Simulate(const Scenario& scenario, uint64_t requests, std::vector<RequestRecord>* kept = nullptr)
{
    Experiment experiment(scenario);
    experiment.GetController()->SetAttribute(
        "Algorithm",
        StringValue("greedy")); // the planner has its own benchmark
    if (kept)
    {
        experiment.GetController()->TraceConnectWithoutContext("RequestDone",
                                                               MakeBoundCallback(Keep, kept));
    }
    Metrics metrics = experiment.Run({requests});
    Simulator::Destroy();
    if (metrics.completed != requests)
    {
        throw Error("a request has failed");
    }
    return metrics;
}

const std::string&
GetMap(const std::vector<std::string>& arguments)
{
    if (arguments.empty())
    {
        throw Error("name the file of a topology");
    }
    return arguments[0];
}

void
ComparePackets(const std::vector<std::string>& arguments)
{
    const std::string& map = GetMap(arguments);
    std::puts("2,000 requests for 200 kB; set-up and planning included.\nScript         Packet "
              "hops  Seconds  Hops a second");
    const auto time = [](const char* name, const std::function<uint64_t()>& run) {
        const Deadline clock;
        const double hops = run();
        const double seconds = clock.GetElapsed();
        std::printf("%-14s %11.0f %8.2f %14.0f\n", name, hops, seconds, hops / seconds);
        return hops / seconds;
    };
    std::vector<RequestRecord> requests;
    const double own =
        time("coop-cache", [&] { return Simulate(MakeScenario(map), 2000, &requests).packetHops; });
    const double plain = time("plain ns-3", [&] {
        return RunPlainScript(MakeScenario(map).topology, requests).hops;
    });
    std::printf("Ratio %.1f\n", own / plain);
}

void
TimeSetUp(const std::vector<std::string>& arguments)
{
    const Deadline clock;
    const Scenario scenario = MakeScenario(GetMap(arguments), 100);
    Simulate(scenario, 1);
    std::printf(
        "%u nodes and %zu caches, from the file to the end of one request: %.2f s, %.2f GB\n",
        scenario.topology.GetNNodes(),
        scenario.caches.size(),
        clock.GetElapsed(),
        GetPeakMemory());
}

void
TimeLongRun(const std::vector<std::string>& /* arguments */)
{
    ScenarioOptions options;
    options.capacity = Capacity{50};
    options.rate = 100; // a connection for each request would run out of ports
    options.objectSize = 2000;
    const Scenario scenario = LoadScenario(options);
    std::puts(
        "Abilene, 100 requests a second at each node.\nRequests  Seconds  x shortest  Peak GB");
    double first = 0;
    for (const uint32_t requests : {100'000, 1'000'000})
    {
        const Deadline clock;
        Simulate(scenario, requests);
        const double seconds = clock.GetElapsed();
        if (first <= 0)
        {
            first = seconds;
        }
        std::printf("%8u %8.1f %11.1f %8.3f\n",
                    requests,
                    seconds,
                    seconds / first,
                    GetPeakMemory());
    }
}

const bool g_registered =
    Registry<Benchmark>::Add({"packets",
                              "FILE: packet hops a second on that map, beside a plain ns-3 script",
                              ComparePackets}) &&
    Registry<Benchmark>::Add(
        {"set-up", "FILE: the time and memory to build that map as ns-3 nodes", TimeSetUp}) &&
    Registry<Benchmark>::Add(
        {"long-run", "a run at packet level, and one ten times as long", TimeLongRun});

} // namespace

} // namespace ns3::coopcache
