// SPDX-License-Identifier: GPL-2.0-only

// The speed, set-up and memory of runs at packet level.

#include "benchmark.h"
#include "methods.h"
#include "model/base/deadline.h"
#include "plain-script.h"

#include "ns3/config.h"

#include <cstdio>

namespace ns3::coopcache
{

namespace
{

/// \return 100 objects of 200 kB on a map, with room for one at that many nodes
Scenario
MakeScenario(const std::string& map, size_t caches)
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
ComparePackets(const std::vector<std::string>& arguments)
{
    std::puts(
        "Packet hops a second, with set-up and planning. Each node caches 10 of 10,000 objects.\n"
        "Method  Object in kB  Requests  coop-cache  Plain ns-3  Ratio");
    for (const auto& [size, count] :
         {std::pair(10'000U, 8000U), std::pair(200'000U, 400U), std::pair(2'000'000U, 40U)})
    {
        for (const std::string method : {"greedy", "lce"})
        {
            ScenarioOptions options{GetMap(arguments)};
            options.objects = 10'000;
            options.objectSize = size;
            options.capacity = Capacity{10};
            options.rate = std::min(200e3 / size, 1.0);
            const auto measure = [](const std::function<uint64_t()>& run) {
                const Deadline clock;
                const double hops = run();
                return hops / clock.GetElapsed();
            };
            std::vector<RequestRecord> requests;
            const RunLimits limits{count};
            const double own = measure([&] {
                return RunMethod(LoadScenario(options), limits, method, "packet", &requests)
                    .packetHops;
            });
            const double plain = measure(
                [&] { return RunPlainScript(LoadScenario(options).topology, requests).hops; });
            Config::Reset();
            std::printf("%-7s %12u %9u %11.0f %11.0f %6.1f\n",
                        method.c_str(),
                        size / 1000,
                        count,
                        own,
                        plain,
                        own / plain);
        }
    }
}

void
TimeSetUp(const std::vector<std::string>& arguments)
{
    const Deadline clock;
    const Scenario scenario = MakeScenario(GetMap(arguments), 100);
    RunMethod(scenario, {1}, "greedy", "packet");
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
        RunMethod(scenario, {requests}, "greedy", "packet");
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
