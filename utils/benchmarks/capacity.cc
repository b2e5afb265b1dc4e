// SPDX-License-Identifier: GPL-2.0-only

// How much storage the command size saves, and what a plan that survives costs and gains.

#include "benchmark.h"
#include "model/base/deadline.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"

#include "ns3/coop-run.h"

#include <cstdio>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// A temporary folder for the results of one command.
struct ScratchFolder
{
    ScratchFolder() = default;
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    ~ScratchFolder()
    {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    const std::string path =
        std::filesystem::temp_directory_path() / Concat("coopcache-benchmark-", getpid());
};

std::string
GetStem(const std::string& path)
{
    return std::filesystem::path(path).stem().string();
}

/// Sizes the caches for the targets that an even division of a given budget only just meets.
void
MeasureSizing(RunDescription run, const std::string& budget, const std::string& label)
{
    run.Set("engine", "request");
    const RunResult even =
        RunSimulation(RunDescription(run).Set("budget", budget).Set("sizing", "uniform"));
    const ScratchFolder folder;
    run.Set("out", folder.path);
    run.Set("atLeast", Concat("byteOffload:", even.GetNumber("byteOffload").value()));
    run.Set("atMost", Concat("meanLatencyMs:", even.GetNumber("meanLatencyMs").value()));
    const Deadline clock;
    const nlohmann::json answer = nlohmann::json::parse(RunSizing(run).json);
    const double rule = answer["ruleStorage"];
    std::printf("%-44s %-11s %10.0f %10.0f %7.1f %8.1f%c %5.0f %5.0f\n",
                label.c_str(),
                answer["bestRule"].get<std::string>().c_str(),
                rule,
                answer["searchStorage"].get<double>(),
                100 * (1 - answer["searchStorage"].get<double>() / rule),
                100 * (1 - answer["storage"].get<double>() / rule),
                answer["confirmed"] == true ? ' ' : '?',
                answer["runs"].get<double>(),
                clock.GetElapsed());
}

void
MeasureSavings(const std::vector<std::string>& arguments)
{
    if (arguments.size() < 3)
    {
        throw Error("name a strategy or auto, then a log or 'steady', and then one or more maps");
    }
    std::printf("%-44s %-11s %10s %10s %7s %9s %5s %5s\n",
                "case",
                "best rule",
                "its size",
                "search",
                "saved %",
                "confirmed",
                "runs",
                "s");
    for (auto map = arguments.begin() + 2; map != arguments.end(); ++map)
    {
        RunDescription run{{"topology", *map},
                           {arguments[0] == "auto" ? "algorithm" : "strategy", arguments[0]}};
        if (arguments[1] == "steady")
        {
            run.Set("rateSpread", "1").Set("objects", "2000").Set("requests", "100000");
        }
        else
        {
            run.Set("trace", arguments[1]);
        }
        MeasureSizing(run,
                      "50%",
                      Concat(GetStem(*map), ' ', GetStem(arguments[1]), ' ', arguments[0]));
    }
}

/// \return the highest mean latency after recovery from the failure of any cache
double
FindWorstCache(const std::string& path)
{
    double worst = 0;
    for (TableReader table(path, {{"kind", "recoveredMeanLatencyMs"}}); table.Next();)
    {
        worst = std::max(worst,
                         table.GetText("kind") == "cache"
                             ? table.Get("recoveredMeanLatencyMs", ParseNumber)
                             : 0);
    }
    return worst;
}

void
MeasureSurvival(const std::vector<std::string>& maps)
{
    std::printf("%-16s %-9s %10s %9s %6s %11s\n",
                "map",
                "plan",
                "normal ms",
                "worst ms",
                "gap %",
                "failures s");
    for (const std::string& map : maps.empty() ? std::vector<std::string>{"abilene"} : maps)
    {
        for (const char* survives : {"false", "true"})
        {
            const ScratchFolder folder;
            const RunDescription run{{"topology", map},
                                     {"capacity", "50"},
                                     {"rateSpread", "1"},
                                     {"rate", "10"}};
            const RunResult plan = RunPlan(
                RunDescription(run).Set("survive", survives).Set("out", folder.path + "/plan"));

            // A given placement stays as it is, so this is the state before any new plan.
            const Deadline clock;
            const RunResult failures =
                RunFailures(RunDescription(run)
                                .Set("placement", folder.path + "/plan/placement.csv")
                                .Set("window", "60s")
                                .Set("out", folder.path + "/failures"));
            const double seconds = clock.GetElapsed();
            std::printf("%-16s %-9s %10.2f %9.2f %6.2f %11.1f\n",
                        GetStem(map).c_str(),
                        survives[0] == 't' ? "survive" : "plain",
                        nlohmann::json::parse(failures.json)["normal"]["recoveredMeanLatencyMs"]
                            .get<double>(),
                        FindWorstCache(folder.path + "/failures/failures.csv"),
                        100 * plan.GetNumber("gap").value(),
                        seconds);
        }
    }
}

const bool g_registeredSizing = Registry<Benchmark>::Add(
    {"sizing",
     "METHOD LOG|steady MAP...: the storage that size needs, against the best rule",
     MeasureSavings});

const bool g_registeredSurvival = Registry<Benchmark>::Add(
    {"survival",
     "MAP...: what --survive costs without a failure, and gains after the worst",
     MeasureSurvival});

} // namespace

} // namespace ns3::coopcache
