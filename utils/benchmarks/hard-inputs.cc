// SPDX-License-Identifier: GPL-2.0-only

// The inputs on which auto needs the most time.

#include "benchmark.h"
#include "model/base/deadline.h"
#include "model/base/text.h"

#include "ns3/coop-run.h"

#include <filesystem>
#include <fstream>
#include <random>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// Writes a trace of 200,000 requests, of which 80% are for objects that are asked for once.
void
WriteOneHitTrace(const std::string& path)
{
    std::ofstream file(path);
    std::mt19937_64 random(1);
    file << "time,object,client\n";
    for (int request = 0; request < 200'000; ++request)
    {
        // The fifth power of a uniform number gives Zipf's law with the exponent 0.8.
        const auto rank = static_cast<int>(5000 * std::pow(std::ldexp(random() >> 11, -53), 5));
        const std::string object = random() % 5 == 0 ? Concat('p', rank) : Concat('u', request);
        file << request / 100.0 << ',' << object << ",c" << random() % 10'000 << '\n';
    }
}

void
MeasureHardInputs(const std::vector<std::string>& arguments)
{
    if (arguments.size() != 1)
    {
        throw Error("give the folder of the public data");
    }
    const std::string zoo = arguments[0] + "/topology-zoo/";
    const std::string nasa = arguments[0] + "/logs/nasa-1995-08-01.log";
    const std::string sprint = arguments[0] + "/rocketfuel/1239.latencies.intra";
    const std::string oneHit =
        std::filesystem::temp_directory_path() / Concat("coopcache-one-hit-", getpid(), ".csv");
    WriteOneHitTrace(oneHit);
    const std::vector<std::pair<const char*, RunDescription>> rows{
        {"tree:3,20", {{"topology", "tree:3,20"}, {"capacity", "20"}}},
        {"Kdl", {{"topology", zoo + "Kdl.gml"}, {"capacity", "20"}}},
        {"Kdl, latency, one thread",
         {{"topology", zoo + "Kdl.gml"},
          {"capacity", "10"},
          {"objective", "latency"},
          {"timeLimit", "10s"},
          {"threads", "1"}}},
        {"NASA on Geant2012",
         {{"topology", zoo + "Geant2012.gml"}, {"trace", nasa}, {"capacity", "5MB"}}},
        {"NASA on Cogentco",
         {{"topology", zoo + "Cogentco.gml"}, {"trace", nasa}, {"capacity", "300kB"}}},
        {"One-hit objects on Cogentco",
         {{"topology", zoo + "Cogentco.gml"}, {"trace", oneHit}, {"capacity", "50"}}},
        {"A million objects, 100 slots",
         {{"topology", sprint}, {"objects", "1000000"}, {"capacity", "100"}}},
        {"A million objects, 1,000 slots",
         {{"topology", sprint},
          {"objects", "1000000"},
          {"capacity", "1000"},
          {"timeLimit", "120s"}}}};
    std::puts(
        "Input                              Gap  Seconds from file to result  Peak GB so far");
    for (auto [name, run] : rows)
    {
        run.options.insert(run.options.begin(), {{"gap", "0.005"}, {"timeLimit", "30s"}});
        const Deadline clock;
        const double gap = RunPlan(run).GetNumber("gap").value_or(NAN);
        std::printf("%-31s %5.2f%% %28.1f %15.2f\n",
                    name,
                    100 * gap,
                    clock.GetElapsed(),
                    GetPeakMemory());
    }
    std::filesystem::remove(oneHit);
}

const bool g_registered = Registry<Benchmark>::Add(
    {"hard", "FOLDER: auto on the hardest known inputs", MeasureHardInputs});

} // namespace

} // namespace ns3::coopcache
