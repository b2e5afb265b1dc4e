// SPDX-License-Identifier: GPL-2.0-only

// Whole runs of the coopcache program on a trace, beside those of libCacheSim's cachesim.

#include "benchmark.h"
#include "model/base/deadline.h"
#include "model/base/hash.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "model/base/units.h"

#include "ns3/coop-scenario.h"

#include <array>
#include <boost/endian/conversion.hpp>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <regex>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// A folder for the traces and for what the programs write, which is removed at the end.
class ScratchFolder
{
  public:
    ScratchFolder()
    {
        std::filesystem::create_directory(m_path);
        std::filesystem::current_path(m_path);
    }

    ~ScratchFolder()
    {
        std::error_code ignored;
        std::filesystem::remove_all(m_path, ignored);
    }

    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

  private:
    std::filesystem::path m_path =
        std::filesystem::absolute(std::filesystem::temp_directory_path()) /
        Concat("coop-cache-", getpid());
};

/// Writes Zipf 0.9 requests for a million objects of 100 bytes to 20 kB, 1,000 in each second. A
/// name that ends with .csv gets a table, and any other the format oracleGeneral.
void
WriteTrace(const std::string& path, uint64_t requests)
{
    const bool isTable = std::filesystem::path(path).extension() == ".csv";
    std::ofstream file(path, std::ios::binary);
    file << (isTable ? "time,object,size\n" : "");
    SplitMix random(1);
    const double range = std::pow(1e6 + 1, 0.1) - 1;
    for (uint64_t index = 0; index < requests; ++index)
    {
        const auto rank = static_cast<uint64_t>(std::pow(1 + range * ToFraction(random()), 10));
        const uint64_t id = Hash(rank) >> 24;
        const uint64_t size = 100 + Hash(id) % 20'000;
        if (isTable)
        {
            file << index / 1000 << ',' << id << ',' << size << '\n';
            continue;
        }
        std::array<unsigned char, 24> record{};
        boost::endian::store_little_u32(record.data(), index / 1000);
        boost::endian::store_little_u64(&record[4], id);
        boost::endian::store_little_u32(&record[12], size);
        boost::endian::store_little_s64(&record[16], -1);
        file.write(reinterpret_cast<const char*>(record.data()), record.size());
    }
    if (!file.flush())
    {
        throw Error(path + ": cannot write");
    }
}

/// What a user sees of one process.
struct ProcessCost
{
    double seconds;
    double megabytes;
    std::string output;

    /// \return the number that the pattern's group matches in the output
    double Find(const char* pattern) const
    {
        std::smatch match;
        return std::regex_search(output, match, std::regex(pattern)) ? std::stod(match[1]) : NAN;
    }
};

ProcessCost
RunProcess(const std::string& command)
{
    const std::string line = command + " >output.txt 2>errors.txt";
    const Deadline clock;
    int status = 1;
    rusage usage{};
    wait4(
        Spawn([&line] { return execl("/bin/sh", "sh", "-c", line.c_str(), nullptr); }, -1, -1, -1),
        &status,
        0,
        &usage);
    const double seconds = clock.GetElapsed();
    const std::string output =
        Concat(std::ifstream(status == 0 ? "output.txt" : "errors.txt").rdbuf());
    if (status != 0)
    {
        throw Error(command + " has failed: " + ToOneLine(output.substr(0, 300)));
    }
    return {seconds, usage.ru_maxrss * (RSS_UNIT / 1024) / 1e3, output};
}

/// \return the command of the program beside this one that replays a trace through one cache
std::string
MakeCommand(const std::string& command, const std::string& trace)
{
    return ToShell({FindOwnProgram().parent_path() / "coopcache",
                    command,
                    "--engine=request",
                    "--topology=path:1",
                    "--trace=" + trace,
                    "--strategy=lce",
                    "--json"});
}

/// \return the command of cachesim for the same. It cannot read a compressed table, so that is
/// unpacked first.
std::string
MakeCachesimCommand(const std::string& cachesim,
                    const std::string& trace,
                    const std::string& policy)
{
    if (trace.find(".csv") == std::string::npos)
    {
        return ToShell({cachesim, trace, "oracleGeneral", policy, "100MB"});
    }
    const bool isPacked = std::filesystem::path(trace).extension() == ".zst";
    return (isPacked ? "zstd -dqf " + trace + " -o unpacked.csv && " : "") +
           ToShell({cachesim,
                    isPacked ? "unpacked.csv" : trace,
                    "csv",
                    policy,
                    "100MB",
                    "-t",
                    "time-col=1,obj-id-col=2,obj-size-col=3,has-header=true,obj-id-is-num=true"});
}

double
GetMedian(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

void
RunBesideCachesim(const std::vector<std::string>& arguments)
{
    if (arguments.empty())
    {
        throw Error("give the path of libCacheSim's program cachesim, as in: replay "
                    "~/libCacheSim/_build/bin/cachesim");
    }
    const std::string cachesim = std::filesystem::absolute(arguments[0]);
    const uint64_t requests = arguments.size() > 1 ? ParseCount(arguments[1]) : 20'000'000;
    const ScratchFolder folder;
    WriteTrace("trace.bin", requests);
    WriteTrace("trace.csv", requests);
    RunProcess("zstd -q trace.bin trace.csv");
    std::puts(
        "One cache of 100 MiB. The programs take turns, and the times are medians of three runs.");
    std::puts("File           Policy  Ours, s  cachesim, s  Speed-up  Ours, MB  cachesim, MB  Miss "
              "ratios");
    sync(); // so that the first runs do not compete with the writing of the files
    for (const char* trace : {"trace.bin", "trace.bin.zst", "trace.csv", "trace.csv.zst"})
    {
        for (const std::string policy : {"lru", "fifo", "sieve", "s3fifo", "arc"})
        {
            ProcessCost ours{};
            ProcessCost theirs{};
            std::vector<double> ourTimes;
            std::vector<double> theirTimes;
            while (ourTimes.size() < 3)
            {
                ours = RunProcess(MakeCommand("simulate", trace) +
                                  " --capacity=100MiB --policy=" + policy);
                theirs = RunProcess(MakeCachesimCommand(cachesim, trace, policy));
                ourTimes.push_back(ours.seconds);
                theirTimes.push_back(theirs.seconds);
            }
            std::printf("%-14s %-6s %8.2f %12.2f %9.2f %9.0f %13.0f  %.4f %.4f\n",
                        trace,
                        policy.c_str(),
                        GetMedian(ourTimes),
                        GetMedian(theirTimes),
                        GetMedian(theirTimes) / GetMedian(ourTimes),
                        ours.megabytes,
                        theirs.megabytes,
                        1 - ours.Find("\"hitRatio\": ([0-9.]+)"),
                        theirs.Find("miss ratio ([0-9.]+)"));
        }
    }
}

void
RunLongTraces(const std::vector<std::string>& /* arguments */)
{
    const ScratchFolder folder;
    std::puts(
        "One LRU cache of 100 MiB, and an oracleGeneral trace of a million objects. The survey is");
    std::puts("what a planner needs, and the study has four capacities with lru and sieve, and the "
              "curve.");
    std::puts(
        " Requests  Replay, s  Replay, MB  Survey, s  Survey / replay  Study, s  Study / replay");
    for (const uint64_t requests : {20'000'000, 200'000'000})
    {
        WriteTrace("trace.bin", requests);
        sync(); // so that the replay does not compete with the writing of the file
        const ProcessCost replay =
            RunProcess(MakeCommand("simulate", "trace.bin") + " --capacity=100MiB");
        const ProcessCost study =
            RunProcess(MakeCommand("compare", "trace.bin") +
                       " --capacity=25MiB,50MiB,100MiB,200MiB --policy=lru,sieve --replications=1");
        // In a process of its own, so that its memory does not count towards the next replay.
        const auto survey = [] {
            ScenarioOptions options{"path:1"};
            options.traceFile = "trace.bin";
            return LoadScenario(options).demand.GetTotal() > 0 ? 0 : 1;
        };
        const Deadline clock;
        int status = 1;
        waitpid(Spawn(survey, -1, -1, STDERR_FILENO), &status, 0);
        const double seconds = status == 0 ? clock.GetElapsed() : NAN;
        std::printf("%9.0f %10.2f %11.0f %10.2f %16.2f %9.2f %15.2f\n",
                    1.0 * requests,
                    replay.seconds,
                    replay.megabytes,
                    seconds,
                    seconds / replay.seconds,
                    study.seconds,
                    study.seconds / replay.seconds);
    }
}

const bool g_replay = Registry<Benchmark>::Add(
    {"replay",
     "CACHESIM [REQUESTS]: replays traces beside libCacheSim, and needs the program zstd",
     RunBesideCachesim});
const bool g_long = Registry<Benchmark>::Add(
    {"long",
     "Time and memory for 20 and 200 million requests, which need 6 GB of disk",
     RunLongTraces});

} // namespace

} // namespace ns3::coopcache
