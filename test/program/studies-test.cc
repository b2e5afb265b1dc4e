// SPDX-License-Identifier: GPL-2.0-only

// `compare`, and runs that repeat from their summaries.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::ReadRows;
using test::RunForError;
using test::RunForJson;

const std::string SMALL_STUDY =
    " --topology=path:3 --objects=20 --objectSize=1kB --engine=request --requests=200 ";

COOP_TEST("studies", MethodsAreCrossedWithTheListsThatApplyToThem)
{
    const auto study =
        RunForJson("compare" + SMALL_STUDY +
                   "--algorithm=greedy --strategy=lce,none --policy=lru,fifo --ttl=1s,1h "
                   "--capacity=2,4 --replications=1 --out=s");
    std::map<std::string, int> points;
    for (const auto& row : ReadRows("s/results.csv"))
    {
        ++points[row.at("method")];
        COOP_EQUAL(row.at("ttl").empty(), row.at("method") == "greedy");
        COOP_EQUAL(row.at("hitRatioCi95"), "");
    }
    COOP_CHECK(
        points ==
        std::map<std::string, int>{{"greedy", 2}, {"lce/fifo", 4}, {"lce/lru", 4}, {"none", 4}});
    COOP_EQUAL(study["runs"], 14);
    COOP_CONTAINS(RunForError("compare" + SMALL_STUDY + "--capacity=2,many"), "--capacity: 'many'");
}

COOP_TEST("studies", PredictorsDoNotMultiplyAStrategyThatMakesNoForecast)
{
    const auto study =
        RunForJson("compare" + SMALL_STUDY +
                   "--algorithm=greedy --strategy=lce --estimate=10s "
                   "--predictor=average,mixture --capacity=2 --replications=1 --out=s");
    COOP_EQUAL(study["runs"], 3);
}

COOP_TEST("studies", IntervalsAreStudentsOverSingleRuns)
{
    RunForJson("compare" + SMALL_STUDY +
               "--strategy=lce --capacity=3 --replications=3 --RngRun=7 --out=s");
    std::vector<double> ratios;
    for (const int run : {7, 8, 9})
    {
        ratios.push_back(RunForJson(Concat("simulate",
                                           SMALL_STUDY,
                                           "--strategy=lce --capacity=3 --RngRun=",
                                           run))["hitRatio"]);
    }
    const double mean = (ratios[0] + ratios[1] + ratios[2]) / 3;
    const double deviation =
        std::hypot(ratios[0] - mean, ratios[1] - mean, ratios[2] - mean) / std::sqrt(2);
    const auto row = ReadRows("s/results.csv").at(0);
    COOP_CHECK(deviation > 0);
    COOP_NEAR(std::stod(row.at("hitRatio")), mean);
    COOP_NEAR(std::stod(row.at("hitRatioCi95")), 4.302653 * deviation / std::sqrt(3));
    COOP_NEAR(std::stod(ReadRows("s/runs.csv").at(2).at("hitRatio")), ratios[2]);
}

COOP_LONG_TEST("studies", AStudyResumesUnlessItsInputsChange)
{
    test::WriteFile("demand.csv", "node,object,rate\nn0,a,1\nn2,b,2\n");
    const std::string study = "compare --topology=path:3 --demand=demand.csv --algorithm=greedy "
                              "--capacity=1 --replications=2 --out=s ";

    // The last two runs would take hours.
    COOP_EQUAL(
        test::RunProgram(study + "--requests=5,1000000000 --jobs=1", "timeout -s INT 4").status,
        124);
    COOP_EQUAL(RunForJson(study + "--requests=5,6")["newRuns"], 2);
    COOP_EQUAL(RunForJson(study + "--requests=6,5")["newRuns"], 0);
    test::WriteFile("demand.csv", "node,object,rate\nn0,a,1\nn2,b,3\n");
    COOP_EQUAL(RunForJson(study + "--requests=5")["newRuns"], 2);
}

COOP_TEST("studies", AFailedRunDoesNotEndTheRest)
{
    // Three caches cannot hold 20 objects with one slot each.
    const std::string study =
        "compare" + SMALL_STUDY + "--algorithm=greedy --origin=none --replications=2 --out=s ";
    const test::Output output = test::RunProgram(study + "--capacity=1,10");
    COOP_EQUAL(output.status, 1);
    COOP_CONTAINS(output.err, "2 runs failed, first greedy capacity=1: ");
    const auto rows = ReadRows("s/results.csv");
    COOP_CHECK(rows.at(0).at("failedRuns") == "2" && rows[0].at("hitRatio").empty());
    COOP_CHECK(rows.at(1).at("runs") == "2" && rows[1].at("hitRatio") == "1");
    COOP_CONTAINS(RunForError(study + "--capacity=1"), "2 runs failed");
}

COOP_TEST("studies", PrintedRunsAreGathered)
{
    const std::string study =
        "compare" + SMALL_STUDY + "--strategy=lcd --capacity=2,4 --replications=2 ";
    const std::string printed = test::RunProgram(study + "--print --out=\"it's here\"").out;
    COOP_EQUAL(std::count(printed.begin(), printed.end(), '\n'), 4);
    COOP_EQUAL(
        std::system(("cd / && sh " + test::WriteFile("runs.sh", printed) + " >/dev/null").c_str()),
        0);
    COOP_EQUAL(RunForJson(study + "--gather --out=\"it's here\"")["newRuns"], 0);
    RunForJson(study + "--out=s");
    COOP_CHECK(ReadRows("it's here/results.csv") == ReadRows("s/results.csv"));
}

COOP_TEST("studies", AStudyCanBeKeptInAFile)
{
    std::filesystem::create_directory(test::GetTempPath("kept"));
    test::WriteFile("kept/net.txt", "a b 1\nb c 2\n");
    test::WriteFile("kept/study.txt",
                    "# sizes\ntopology = net.txt, tree:2,3\n--capacity=1,2 # "
                    "objects\n\nstrategy=lce\nengine=request\n");
    COOP_EQUAL(RunForJson("compare --study=kept/study.txt --replications=1")["points"], 4);
    COOP_EQUAL(
        RunForJson(
            "compare --study=kept/study.txt --replications=1 --capacity=2 --out=s")["points"],
        2);
    COOP_EQUAL(RunForJson("compare --repeat=s/summary.json --out=s")["newRuns"], 0);
    test::WriteFile("bad.txt", "capacity=1\nzipff=2\n");
    COOP_CONTAINS(RunForError("compare --study=bad.txt"), "bad.txt:2: unknown option '--zipff'");
}

COOP_TEST("studies", ARunRepeatsFromItsSummary)
{
    test::WriteFile("net.txt", "a b 1\nb c 2\n");
    auto first =
        RunForJson("simulate --topology=net.txt --capacity=3 --objects=20 --requests=50 --RngRun=4 "
                   "--ns3::TcpSocket::SegmentSize=1200 --out=r");
    auto again = RunForJson("simulate --repeat=r/summary.json --out=t");
    COOP_EQUAL(test::ReadTempFile("t/requests.csv"), test::ReadTempFile("r/requests.csv"));
    COOP_EQUAL(again["packetHops"], first["packetHops"]);
    COOP_EQUAL(RunForJson("simulate --repeat=r/summary.json --requests=7")["requests"], 7);
    COOP_CONTAINS(RunForError("plan --repeat=r/summary.json"), "is the summary of 'simulate'");
    COOP_CONTAINS(RunForError("simulate --repeat=net.txt"), "net.txt:1: ");
}

COOP_DATA_TEST("studies", NasasLogOnGeantBesideLru)
{
    RunForJson("compare --topology=" + test::GetDataFolder() +
               "/topology-zoo/Geant2012.graphml --trace=" + test::GetDataFolder() +
               "/logs/nasa-1995-08-01.log --train=0.5 --capacity=20 --engine=request "
               "--replications=1 --out=s");
    const auto rows = ReadRows("s/results.csv");
    COOP_CHECK(rows.at(0).at("method") == "auto" && rows.at(1).at("method") == "lce/lru");
    COOP_WITHIN(std::stod(rows[0].at("completed")), 18'035 / 2.0, 1e-4);
    COOP_EQUAL(rows[1].at("completed"), rows[0].at("completed"));
}

} // namespace

} // namespace ns3::coopcache
