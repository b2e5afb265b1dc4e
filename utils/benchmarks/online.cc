// SPDX-License-Identifier: GPL-2.0-only

// Methods that know only the past against the best baseline, on real logs and synthetic demand.

#include "benchmark.h"
#include "model/base/deadline.h"
#include "model/base/text.h"
#include "model/caching/caching-options.h"
#include "model/engine/replanning.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// A demand, with a small and a large capacity that suit it.
struct Workload
{
    std::string name;
    ScenarioOptions options;
    std::array<const char*, 2> capacities{"10", "100"};
    std::optional<ShotNoise> shots{};
};

/// A scenario, and how long it runs.
struct Case
{
    Scenario scenario;
    RunLimits limits;

    Case(Workload workload, const std::string& map, const char* capacity)
    {
        workload.options.topology = map;
        workload.options.capacity = Capacity::Parse(capacity);
        scenario = LoadScenario(workload.options);
        scenario.shotNoise = workload.shots;
        limits = scenario.traceFile.empty() ? RunLimits{100'000, 200'000}
                                            : RunLimits{std::nullopt, scenario.traceRequests / 4};
    }

    Metrics Run(const CachingOptions& method, const ReplanOptions& replanning = {}) const
    {
        return RunRequests(scenario, {limits, method}, {replanning});
    }

    /// \return the least mean latency of any baseline, and that baseline's name
    std::pair<double, std::string> FindBestBaseline() const
    {
        std::pair<double, std::string> best{INFINITY, ""};
        for (const CachingOptions& baseline : ListBaselines(SizesDiffer(scenario.catalog)))
        {
            best =
                std::min(best, {Run(baseline).latencyMs.GetMean().value(), NameMethod(baseline)});
        }
        return best;
    }
};

Workload
MakeLog(const std::string& path)
{
    Workload log{std::filesystem::path(path).filename().string().substr(0, 12), {}};
    log.options.traceFile = path;
    return log;
}

Workload
MakeZipf(const char* name, uint32_t objects)
{
    Workload zipf{name, {}};
    zipf.options.objects = objects;
    return zipf;
}

CachingOptions
MakeAdaptive(const char* objective)
{
    CachingOptions adaptive{"adaptive"};
    adaptive.objective = objective;
    return adaptive;
}

double
CountOriginBytes(const Metrics& metrics)
{
    double bytes = 0;
    for (const auto& [node, load] : metrics.origins)
    {
        bytes += load.hitBytes + load.pushBytes;
    }
    return bytes;
}

void
RunAdaptive(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 6)
    {
        throw Error("give two maps, two logs without sizes, a web log and a trace of blocks");
    }
    std::vector<Workload> workloads{MakeLog(arguments[2]),
                                    MakeLog(arguments[3]),
                                    MakeLog(arguments[4]),
                                    MakeLog(arguments[5]),
                                    MakeZipf("Zipf", 10'000),
                                    MakeZipf("overlap", 1000),
                                    MakeZipf("shot noise", 10'000)};
    workloads[2].capacities = {"100kB", "1MB"};
    workloads[3].capacities = {"2MB", "20MB"};
    workloads[5].options.overlap = 0.7;
    workloads[6].shots = {60, 1200};
    std::printf(
        "Mean latency in ms, and how far below the best baseline it is\n%-38s %16s %16s %9s\n",
        "",
        "adaptive, latency",
        "adaptive, delay",
        "baseline");
    std::array<std::vector<double>, 2> leads;
    for (const Workload& workload : workloads)
    {
        for (const std::string& map : {arguments[0], arguments[1]})
        {
            for (const char* capacity : workload.capacities)
            {
                const Case run(workload, map, capacity);
                const auto [baselineMs, baseline] = run.FindBestBaseline();
                std::printf("%-14s %-16s %6s",
                            workload.name.c_str(),
                            std::filesystem::path(map).stem().c_str(),
                            capacity);
                for (const bool isDelay : {false, true})
                {
                    const double ms = run.Run(MakeAdaptive(isDelay ? "delay" : "latency"))
                                          .latencyMs.GetMean()
                                          .value();
                    std::printf(" %9.2f %5.1f%%",
                                ms,
                                leads[isDelay].emplace_back(100 * (1 - ms / baselineMs)));
                }
                std::printf(" %9.2f %s\n", baselineMs, baseline.c_str());
            }
        }
    }
    for (std::vector<double>& each : leads)
    {
        std::sort(each.begin(), each.end());
        std::printf("For %s, the lead is %.1f%% to %.1f%%, and %.1f%% in the median.\n",
                    &each == leads.data() ? "latency" : "delay",
                    each.front(),
                    each.back(),
                    (each[each.size() / 2] + each[(each.size() - 1) / 2]) / 2);
    }
}

void
RunConvergence(const std::vector<std::string>& maps)
{
    std::puts("Mean round trip in ms on steady Zipf demand, after 200,000 requests\n"
              "Map              Objects Capacity      Plan  adaptive  Above the plan");
    for (const std::string& map : maps)
    {
        for (const auto& [objects, capacity] :
             {std::pair(1000, "10"), std::pair(2000, "20"), std::pair(10'000, "100")})
        {
            const Case run(MakeZipf("", objects), map, capacity);
            const double planned =
                RunRequests(run.scenario, {run.limits, {}, Solve(MakeProblem(run.scenario)).plan})
                    .roundTripMs.GetMean()
                    .value();
            const double learned = run.Run({"adaptive"}).roundTripMs.GetMean().value();
            std::printf("%-16s %7d %8s %9.2f %9.2f %14.1f%%\n",
                        std::filesystem::path(map).stem().c_str(),
                        objects,
                        capacity,
                        planned,
                        learned,
                        100 * (learned / planned - 1));
        }
    }
}

void
RunReplanning(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 4)
    {
        throw Error("give a map, a log, a capacity, and the seconds between plans");
    }
    const Deadline loading;
    const Case run(MakeLog(arguments[1]), arguments[0], arguments[2].c_str());
    const double loadSeconds = loading.GetElapsed();
    const std::pair<double, std::string> baseline = run.FindBestBaseline();
    const double baselineMs = baseline.first;
    const double usualBytes = CountOriginBytes(run.Run({"nearest-replica", "w-tinylfu"}));
    std::printf("The best baseline is %s, with %.2f ms. The origin's bytes are relative to "
                "nearest-replica/w-tinylfu.\n"
                "%-32s %8s %7s %7s %9s %11s %8s\n",
                baseline.second.c_str(),
                baselineMs,
                "",
                "Mean ms",
                "Lead",
                "Origin",
                "Moved MB",
                "Control MB",
                "Seconds");
    const auto print =
        [&](const char* name, const CachingOptions& method, const ReplanOptions& replanning) {
            const Deadline clock;
            const Metrics metrics = run.Run(method, replanning);
            const double ms = metrics.latencyMs.GetMean().value();
            std::printf("%-32s %8.2f %6.1f%% %7.2f %9.1f %11.1f %8.1f\n",
                        name,
                        ms,
                        100 * (1 - ms / baselineMs),
                        CountOriginBytes(metrics) / usualBytes,
                        metrics.movedBytes / 1e6,
                        metrics.controlBytes / 1e6,
                        loadSeconds + clock.GetElapsed());
        };
    const double period = std::stod(arguments[3]);
    print("auto, mixture", {}, {{}, period, period});
    print("auto, average", {}, {{}, period, period, "average"});
    print("hierarchical-greedy, mixture", {}, {{"hierarchical-greedy"}, period, period});
    print("adaptive", {"adaptive"}, {});
    print("adaptive with reports", {"adaptive"}, {{}, 0, period});
}

void
RunAdaptiveSpeed(const std::vector<std::string>& maps)
{
    std::puts("Seconds from the map's file to the result of 300,000 requests, with 50 of 100,000 "
              "objects in each cache");
    for (const std::string& map : maps)
    {
        const auto time = [&](const CachingOptions& method) {
            const Deadline clock;
            Case(MakeZipf("", 100'000), map, "50").Run(method);
            return clock.GetElapsed();
        };
        const double usual = time({"nearest-replica", "w-tinylfu"});
        std::printf("%-24s nearest-replica/w-tinylfu %.2f; adaptive takes %.1f times as long, and "
                    "%.1f times for latency\n",
                    std::filesystem::path(map).stem().c_str(),
                    usual,
                    time(MakeAdaptive("delay")) / usual,
                    time(MakeAdaptive("latency")) / usual);
    }
}

const bool g_online =
    Registry<Benchmark>::Add(
        {"adaptive",
         "MAP MAP LOG LOG WEB-LOG BLOCK-TRACE: the strategy adaptive against the best baseline",
         RunAdaptive}) &&
    Registry<Benchmark>::Add({"convergence",
                              "MAP...: adaptive against the plan that knows a steady demand",
                              RunConvergence}) &&
    Registry<Benchmark>::Add(
        {"replanning",
         "MAP LOG CAPACITY SECONDS: repeated plans from forecasts against the best baseline",
         RunReplanning}) &&
    Registry<Benchmark>::Add({"adaptive-speed",
                              "MAP...: the time of adaptive against that of nearest-replica",
                              RunAdaptiveSpeed});

} // namespace

} // namespace ns3::coopcache
