// SPDX-License-Identifier: GPL-2.0-only

// The options, keys and warnings that concern latency and load.

#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>
#include <fstream>

namespace ns3::coopcache
{

namespace
{

using test::RunForError;
using test::RunForJson;

/// \return the options of two caches that a short, thin link joins
std::string
WriteThin()
{
    test::WriteFile("net.txt", "core east 10 1Gbps\ncore west 10 1Gbps\neast west 2 10Mbps\n");
    test::WriteFile("sites.csv", "node,capacity\neast,20\nwest,20\n");
    return " --topology=net.txt --caches=sites.csv --origin=core --originDelay=5ms --objects=200 "
           "--objectSize=200kB ";
}

COOP_TEST("objective", APlanForDelayWarnsOfWhatItOverloads)
{
    const std::string thin = WriteThin();
    const auto delay = RunForJson("plan --rate=40" + thin);
    COOP_CHECK(delay["objective"] == "delay" && delay["plannedLatencyMs"].is_null() &&
               delay["plannedMaxUtilization"] > 1);
    COOP_CHECK(delay["busiestLink"] == "east -> west" || delay["busiestLink"] == "west -> east");
    COOP_CONTAINS(delay["notices"].dump(), "no mean latency; --objective=latency plans for that");

    const auto latency = RunForJson("plan --rate=40 --objective=latency" + thin);
    COOP_CHECK(latency["objective"] == "latency" &&
               !test::Contains(latency["notices"].dump(), "--objective") && latency["gap"] < 0.01);
    COOP_WITHIN(latency["plannedLatencyMs"].get<double>(),
                latency["cost"].get<double>() / 120,
                0.001);

    const auto limited = RunForJson("plan --rate=40 --maxUtilization=0.5" + thin);
    COOP_CHECK(limited["feasible"] == true && limited["cost"] > delay["cost"]);
    COOP_WITHIN(limited["plannedMaxUtilization"].get<double>(), 0.5, 0.005);
    COOP_CONTAINS(RunForError("plan --rate=40 --maxUtilization=0.01" + thin),
                  "more than the 1% that it may use");
    COOP_CONTAINS(RunForError("plan --maxUtilization=0.5 --algorithm=greedy" + thin),
                  "for this problem use --algorithm=auto");
}

COOP_TEST("objective", AStoredPlanGetsTheSamePrediction)
{
    const std::string run = WriteThin() + "--rate=10 --objective=latency ";
    const auto plan = RunForJson("plan" + run + "--out=r");
    const std::string stored = "--placement=r/placement.csv --assignments=r/assignments.csv ";
    const auto again = RunForJson("plan" + run + stored);
    COOP_NEAR(again["plannedLatencyMs"].get<double>(), plan["plannedLatencyMs"].get<double>());
    COOP_NEAR(again["cost"].get<double>(), plan["cost"].get<double>());
    COOP_CONTAINS(RunForError("plan" + run + stored + "--maxUtilization=0.001"),
                  "and the limit is 0.1%");

    const auto measured = RunForJson("simulate" + run + stored + "--requests=300 --out=s");
    COOP_WITHIN(measured["meanLatencyMs"].get<double>(),
                measured["plannedLatencyMs"].get<double>(),
                0.15);
    COOP_WITHIN(measured["maxUtilization"].get<double>(),
                measured["plannedMaxUtilization"].get<double>(),
                0.25);
    const std::string report = test::ReadTempFile("s/report.html");
    COOP_CONTAINS(report, "Utilisation (% in busier direction)");
    COOP_CONTAINS(report, "planned latency");
}

COOP_TEST("objective", CompareShowsBothObjectives)
{
    const auto study = RunForJson(
        "compare" + WriteThin() +
        "--objective=delay,latency --engine=request --requests=200 --replications=1 --out=study");
    COOP_EQUAL(study["points"], 3); // the strategy has no objective
    const std::string results = test::ReadTempFile("study/results.csv");
    COOP_CONTAINS(results, "auto,auto,,,delay,");
    COOP_CONTAINS(results, "auto,auto,,,latency,");
}

COOP_TEST("objective", AStudyWithoutUtilisationsStillOpens)
{
    const std::string study =
        "compare" + WriteThin() +
        "--algorithm=greedy --engine=request --requests=200 --replications=1 --out=study ";
    RunForJson(study);
    for (const auto& run : std::filesystem::directory_iterator(test::GetTempPath("study/runs")))
    {
        if (const std::filesystem::path path = run.path() / "figures.json"; run.is_directory())
        {
            nlohmann::json figures = nlohmann::json::parse(test::ReadFile(path));
            COOP_EQUAL(figures["map"].erase("utilizations"), 1U); // as the first release wrote it
            std::ofstream(path) << figures;
        }
    }
    COOP_EQUAL(RunForJson(study + "--gather")["failedRuns"], 0);
    COOP_CONTAINS(test::ReadTempFile("study/report.html"), "Link load (MB");
}

COOP_TEST("objective", ThePartsOfADeploymentReachBothEngines)
{
    const std::string run = "simulate --topology=path:1 --objects=1 --objectSize=100kB "
                            "--rate=0.001 --requests=20 --warmup=2 ";
    for (const std::string engine : {"--engine=packet ", "--engine=request "})
    {
        for (const auto& [options, expected] : {std::pair("--capacity=1", 0),
                                                {"--capacity=1 --accessDelay=3ms", 6},
                                                {"--capacity=1 --accessRate=8Mbps", 100},
                                                {"--capacity=1 --serviceRate=16Mbps", 50},
                                                {"--capacity=0 --originRate=8Mbps", 142}})
        {
            const auto summary = RunForJson(run + engine + options);
            COOP_WITHIN(summary["meanLatencyMs"].get<double>(), expected, 0.02);
            COOP_WITHIN(summary["plannedLatencyMs"].get<double>(), expected, 0.02);
        }
    }
}

COOP_TEST("objective", OtherAlgorithmsSayWhatTheyMinimise)
{
    const auto plan = RunForJson("plan --objective=latency --algorithm=greedy" + WriteThin());
    COOP_EQUAL(plan["objective"], "idle-latency");
    COOP_CONTAINS(plan["notices"].dump(), "greedy plans on the idle transfer times");
    COOP_CHECK(plan["plannedLatencyMs"] <
               RunForJson("plan --algorithm=greedy" + WriteThin())["plannedLatencyMs"]);
}

} // namespace

} // namespace ns3::coopcache
