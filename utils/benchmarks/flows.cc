// SPDX-License-Identifier: GPL-2.0-only

// The accuracy and the speed of the flow engine, beside the packet engine.

#include "benchmark.h"
#include "methods.h"
#include "model/base/deadline.h"
#include "model/base/text.h"
#include "model/results/tables.h"
#include "problems.h"

#include "ns3/coop-run.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// A size of object, and how many requests are measured at it.
constexpr std::array<std::pair<uint64_t, uint64_t>, 4> SIZES{
    {{10'000, 3000}, {1'000'000, 150}, {100'000, 800}, {10'000'000, 25}}};

/// Loads of the busiest link, under the method that loads it most.
constexpr std::array LOADS{0.8, 0.3, 0.6};

/// The methods that are compared with each other.
constexpr std::array<std::array<const char*, 3>, 3> TRIOS{{{"greedy", "lce", "nearest-replica"},
                                                           {"local-popularity", "greedy", "lcd"},
                                                           {"greedy", "edge", "hash-symmetric"}}};

/// How the flows of all scenarios so far have compared with packets.
struct Agreement
{
    std::vector<double> meanErrors;
    std::vector<double> tailErrors;
    int close = 0;    //!< Scenarios with the mean within 15%, and the 95th percentile within 25%
    int distinct = 0; //!< Pairs of methods whose means differ by more than 20% with packets
    int reversed = 0; //!< Those of them that flows put in the other order
};

double
GetLoad(const Scenario& scenario, const Metrics& metrics)
{
    const std::vector<double> shares = GetUtilizations(scenario.topology, metrics);
    return *std::max_element(shares.begin(), shares.end());
}

/// Runs three methods with flows and with packets, at the rate that gives the busiest link that
/// load.
void
CompareOnMap(ScenarioOptions options,
             uint64_t requests,
             double load,
             const std::array<const char*, 3>& methods,
             Agreement& agreement)
{
    const RunLimits limits{requests, 10'000, std::nullopt, requests / 5};
    options.rate = 1e-4;
    double idleLoad = 0;
    for (const char* method : methods)
    {
        const Scenario idle = LoadScaled(options);
        idleLoad = std::max(idleLoad, GetLoad(idle, RunMethod(idle, limits, method, "flow")));
    }
    options.rate *= load / idleLoad;
    const Scenario scenario = LoadScaled(options);
    std::vector<std::pair<double, double>> means;
    for (const char* method : methods)
    {
        const Metrics packets = RunMethod(scenario, limits, method, "packet");
        const Distribution flows = RunMethod(scenario, limits, method, "flow").latencyMs;
        const auto [mean, flowMean] =
            means.emplace_back(packets.latencyMs.GetMean().value(), flows.GetMean().value());
        const double tail = packets.latencyMs.GetPercentile(95).value();
        const double meanError = agreement.meanErrors.emplace_back(flowMean / mean - 1);
        const double tailError =
            agreement.tailErrors.emplace_back(flows.GetPercentile(95).value() / tail - 1);
        agreement.close += std::abs(meanError) <= 0.15 && std::abs(tailError) <= 0.25 ? 1 : 0;
        std::printf("%-18.18s %6.0f %-17s %4.0f%% %9.1f %+5.0f%% %9.1f %+5.0f%%\n",
                    std::filesystem::path(options.topology).stem().c_str(),
                    options.objectSize / 1e3,
                    method,
                    100 * GetLoad(scenario, packets),
                    mean,
                    100 * meanError,
                    tail,
                    100 * tailError);
    }
    for (const auto& [faster, fasterFlows] : means)
    {
        for (const auto& [slower, slowerFlows] : means)
        {
            agreement.distinct += slower > 1.2 * faster ? 1 : 0;
            agreement.reversed += slower > 1.2 * faster && slowerFlows <= fasterFlows ? 1 : 0;
        }
    }
}

void
PrintErrors(const char* name, std::vector<double> errors)
{
    std::sort(errors.begin(), errors.end());
    const double least = errors.front();
    const double most = errors.back();
    std::transform(errors.begin(), errors.end(), errors.begin(), [](double error) {
        return std::abs(error);
    });
    std::sort(errors.begin(), errors.end());
    std::printf(
        "The error of the %s is %+.0f%% to %+.0f%%, and its size is %.1f%% in the median.\n",
        name,
        100 * least,
        100 * most,
        100 * errors[errors.size() / 2]);
}

void
CompareFlows(const std::vector<std::string>& maps)
{
    GetMap(maps);
    std::puts(
        "Latency in ms with packets, and the error of flows.\n"
        "Map                    kB Method             Load      Mean  Error       p95  Error");
    Agreement agreement;
    // Each map has two turns. Sizes, loads, methods and link rates rotate at different paces.
    for (size_t turn = 0; turn < 2 * maps.size(); ++turn)
    {
        const auto [size, requests] = SIZES[turn % SIZES.size()];
        ScenarioOptions options{maps[turn / 2]};
        options.capacity = Capacity{10};
        options.objects = 200;
        options.objectSize = size;
        options.linkRate = turn / 4 % 2 == 0 ? 100e6 : 1e9;
        CompareOnMap(options,
                     requests,
                     LOADS[turn % LOADS.size()],
                     TRIOS[(turn + turn / 3) % TRIOS.size()],
                     agreement);
    }
    std::printf(
        "%d of %zu scenarios have the mean within 15%% and the 95th percentile within 25%%.\n",
        agreement.close,
        agreement.meanErrors.size());
    PrintErrors("mean", agreement.meanErrors);
    PrintErrors("95th percentile", agreement.tailErrors);
    std::printf("Of %d pairs of methods that differ by more than 20%%, flows reverse %d.\n",
                agreement.distinct,
                agreement.reversed);
}

void
TimeFlows(const std::vector<std::string>& arguments)
{
    ScenarioOptions options{GetMap(arguments)};
    options.capacity = Capacity{10};
    options.objectSize = 1'000'000;
    options.rate = 80.0 / LoadTopology(options.topology).GetNNodes();
    std::puts("80 requests a second for 1 MB, from the file to the result. The peak is that of all "
              "runs so far.\n"
              "Method  Engine  Requests  Seconds  Peak GB");
    const auto time = [&](const char* method, const char* engine, uint32_t requests) {
        const Deadline clock;
        RunMethod(LoadScenario(options), {requests}, method, engine);
        const double seconds = clock.GetElapsed();
        std::printf("%-7s %-6s %9u %8.2f %8.3f\n",
                    method,
                    engine,
                    requests,
                    seconds,
                    GetPeakMemory());
        return seconds;
    };
    for (const char* method : {"lce", "greedy"})
    {
        const double shorter = time(method, "flow", 100'000);
        std::printf("Ten times the requests take %.1f times as long.\n",
                    time(method, "flow", 1'000'000) / shorter);
    }
    for (const char* method : {"lce", "greedy"})
    {
        const double flows = time(method, "flow", 1000);
        std::printf("Flows are %.0f times as fast.\n", time(method, "packet", 1000) / flows);
    }
}

void
TimeGrowth(const std::vector<std::string>& arguments)
{
    const RunDescription video{{"strategy", "lce"},
                               {"capacity", "5%"},
                               {"objects", "100"},
                               {"chunkSize", "1MB"},
                               {"rate", "0.005"},
                               {"requests", "200"}};
    const RunDescription crowd{{"topology", GetMap(arguments)},
                               {"strategy", "nearest-replica"},
                               {"capacity", "10"},
                               {"objectSize", "10MB"},
                               {"rate", "1"},
                               {"warmup", "0"}};
    for (auto [run, option, less, more] :
         {std::tuple(video, "objectSize", "100MB", "1GB"), {crowd, "requests", "200", "2000"}})
    {
        std::array<double, 2> seconds{};
        for (size_t index = 0; index < seconds.size(); ++index)
        {
            const Deadline clock;
            RunSimulation(run.Set("engine", "flow").Set(option, index == 0 ? less : more));
            seconds.at(index) = clock.GetElapsed();
        }
        std::printf("--%s=%s takes %.2f s, and %s takes %.2f s, which is %.1f times as long.\n",
                    option,
                    less,
                    seconds[0],
                    more,
                    seconds[1],
                    seconds[1] / seconds[0]);
    }
}

const bool g_registered =
    Registry<Benchmark>::Add(
        {"flow-growth",
         "FILE: ten times the chunks, and ten times the concurrent transfers on that map",
         TimeGrowth}) &&
    Registry<Benchmark>::Add(
        {"flows",
         "FILE...: the latencies of flows beside those of packets, in six scenarios on each map",
         CompareFlows}) &&
    Registry<Benchmark>::Add({"flow-speed",
                              "FILE: the time and memory of flows on that map, beside packets",
                              TimeFlows});

} // namespace

} // namespace ns3::coopcache
