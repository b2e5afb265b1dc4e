// SPDX-License-Identifier: GPL-2.0-only

// The speed of the request engine, and of the readers of logs.

#include "benchmark.h"
#include "model/base/deadline.h"
#include "model/base/hash.h"
#include "model/base/text.h"

#include "ns3/coop-request-engine.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

void
Measure(const char* name, const Scenario& scenario, const CachingOptions& caching, uint64_t fewest)
{
    double first = 0;
    for (const uint64_t requests : {fewest, 10 * fewest})
    {
        const Deadline clock;
        const Metrics metrics = RunRequests(scenario, {{requests}, caching});
        const double seconds = clock.GetElapsed();
        if (first <= 0)
        {
            first = seconds;
        }
        std::printf("%-34s %10.0f %8.2f %10.2f %8.1f %8.3f %6.1f%%\n",
                    name,
                    1.0 * requests,
                    seconds,
                    requests / seconds / 1e6,
                    seconds / first,
                    GetPeakMemory(),
                    100.0 * metrics.cacheHits / requests);
    }
}

void
RunEngine(const std::vector<std::string>& arguments)
{
    std::puts("The times include the set-up, drawing Zipf 0.8 requests, and all metrics.");
    std::puts("Case                                 Requests  Seconds  Million/s  x first  Peak GB "
              "  Hits");
    ScenarioOptions single{"path:1"};
    single.capacity = {10'000};
    single.objects = 100'000;
    Measure("one lru cache, 10,000 of 100,000", LoadScenario(single), {"lce"}, 10'000'000);
    if (arguments.empty())
    {
        std::puts("Give the folder of the Icarus reference, with topology.txt and caches.csv, for "
                  "the network too.");
        return;
    }
    ScenarioOptions network{arguments[0] + "/topology.txt"};
    network.cachesFile = arguments[0] + "/caches.csv";
    network.origin = "n0";
    network.originDelayMs = 34;
    const Scenario scenario = LoadScenario(network);
    Measure("lce with lru on the network", scenario, {"lce"}, 3'000'000);
    Measure("nearest-replica with lru", scenario, {"nearest-replica"}, 500'000);
    Measure("lce with s3fifo", scenario, {"lce", "s3fifo"}, 500'000);
}

/// Writes requests from 2,000 clients for 50,000 objects, in a format.
void
WriteLog(const std::string& path, const std::string& format, uint64_t lines)
{
    std::ofstream file(path);
    file << (format == "table" ? "time,object,client,size\n" : "");
    SplitMix random(1);
    std::array<char, 200> line{};
    for (uint64_t index = 0; index < lines; ++index)
    {
        const int object = std::pow(50'000, ToFraction(random()));
        const int client = random() % 2000;
        const int second = index / 200;
        const int size = 100 + object;
        file.write(
            line.data(),
            format == "clf" ? std::snprintf(line.data(),
                                            line.size(),
                                            "host%d.example - - [01/Aug/1995:%02d:%02d:%02d -0400] "
                                            "\"GET /files/pictures/%d.gif HTTP/1.0\" 200 %d\n",
                                            client,
                                            second / 3600,
                                            second / 60 % 60,
                                            second % 60,
                                            object,
                                            size)
            : format == "squid"
                ? std::snprintf(line.data(),
                                line.size(),
                                "%d.125 12 10.0.0.%d TCP_MISS/200 %d GET http://www.example/%d.gif "
                                "- HIER_DIRECT/192.0.2.1 image/gif\n",
                                1'500'000'000 + second,
                                client,
                                size,
                                object)
                : std::snprintf(line.data(),
                                line.size(),
                                "%d.25,/files/pictures/%d.gif,host%d.example,%d\n",
                                second,
                                object,
                                client,
                                size));
    }
    if (!file.flush())
    {
        throw Error(path + ": cannot write");
    }
}

void
RunLogs(const std::vector<std::string>& /* arguments */)
{
    std::puts("The survey parses the file, and finds the catalogue and the demand. The replay "
              "reads its recording.");
    std::puts(
        "Format       Lines  Survey, million/s  x first  Replay, million/s  x first  Peak GB");
    ScenarioOptions options;
    options.traceFile =
        std::filesystem::temp_directory_path() / Concat("coop-cache-", getpid(), ".log");
    for (const char* format : {"clf", "squid", "table"})
    {
        std::optional<std::pair<double, double>> first;
        for (const uint64_t lines : {500'000, 5'000'000})
        {
            WriteLog(options.traceFile, format, lines);
            const Deadline clock;
            const Scenario scenario = LoadScenario(options);
            const double survey = clock.GetElapsed();
            for (const auto source = OpenRequests(scenario, 0); source->Next();)
            {
            }
            const double replay = clock.GetElapsed() - survey;
            first = first.value_or(std::pair(survey, replay));
            std::printf("%-8s %9.0f %18.2f %8.1f %18.2f %8.1f %8.3f\n",
                        format,
                        1.0 * scenario.traceRequests,
                        lines / survey / 1e6,
                        survey / first->first,
                        lines / replay / 1e6,
                        replay / first->second,
                        GetPeakMemory());
            std::filesystem::remove(options.traceFile);
        }
    }
}

const bool g_engine = Registry<Benchmark>::Add(
    {"requests", "[FOLDER]: the request engine, on one cache and on a network", RunEngine});

const bool g_logs = Registry<Benchmark>::Add({"logs", "Reading request logs", RunLogs});

} // namespace

} // namespace ns3::coopcache
