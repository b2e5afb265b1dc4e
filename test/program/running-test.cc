// SPDX-License-Identifier: GPL-2.0-only

// The options and files of schedules, change, control and failures.

#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>
#include <set>

namespace ns3::coopcache
{

namespace
{

using test::RunForError;
using test::RunForJson;

const std::string SMALL = " --topology=path:3 --objects=20 --objectSize=1kB --rate=5 ";

COOP_TEST("running", APlansScheduleReplays)
{
    const std::string limits = SMALL + "--capacity=4 --fill=push --linkRate=1Mbps --pushShare=0.2 ";
    const auto plan = RunForJson("plan" + limits + "--out=r");
    const auto run =
        RunForJson("simulate" + limits + "--schedule=r/schedule.csv --requests=50 --out=s");
    COOP_CHECK(run["cost"] == plan["cost"] && run["pushes"] == 12 &&
               run["scheduledSeconds"] == plan["scheduledSeconds"]);
    COOP_CONTAINS(test::ReadTempFile("s/series.csv"),
                  "time,completed,failed,staleReads,hitRatio,meanLatencyMs,p99LatencyMs,"
                  "pushedBytes,controlBytes\n0,");
    COOP_CONTAINS(RunForError("simulate" + limits + "--schedule=r/schedule.csv --pushShare=0.1"),
                  "r/schedule.csv: the push of");
    test::WriteFile("astray.csv", "start,end,node,object,source\n0,1,origin,o0,origin\n");
    COOP_CONTAINS(RunForError("simulate" + limits + "--schedule=astray.csv --repair"),
                  "astray.csv: ");
    COOP_CONTAINS(RunForError("plan" + limits + "--pushShare=2"),
                  "--pushShare: '2' is not between");
}

COOP_TEST("running", EachOptionOfControlHasItsEffect)
{
    test::WriteFile("events.csv", "time,event,node\n3,cache-down,n0\n");
    const auto run = [](const std::string& more) {
        return RunForJson("simulate" + SMALL + "--capacity=4 --origin=n2 --duration=10s " + more);
    };
    const auto plain = run("");
    COOP_CHECK(plain["plans"] == 1 && plain["controlBytes"] == 0 && plain["notices"].empty());
    COOP_EQUAL(run("--replan=3s")["plans"], 4);
    COOP_CHECK(run("--replan=1s --drift=2s --fill=push")["pushes"] > 24);
    COOP_EQUAL(run("--estimate=4s")["controlMessages"], 6);
    COOP_EQUAL(run("--sendOrders --controlNode=n1")["controlMessages"], 2);
    COOP_EQUAL(run("--directory=bloom --summaryBits=64 --summaryPeriod=1s")["controlBytes"],
               6 * (8 + 32 + 40));
    COOP_CHECK(run("--updateRate=0.2")["refreshedBytes"] > 0 &&
               run("--updateRate=0.2 --updates=invalidate")["cacheHits"] < plain["cacheHits"]);
    COOP_CHECK(run("--loss=0.05")["meanLatencyMs"] > plain["meanLatencyMs"]);
    COOP_CHECK(run("--events=events.csv --detectionTime=9s --timeout=4s")["p99LatencyMs"] > 4000);
    COOP_CHECK(run("--events=events.csv --detectionTime=0s")["timeouts"] == 0);
    test::WriteFile("none.csv", "node,object\n");
    COOP_CHECK(run("--placement=none.csv --keepReads")["cacheHits"] > 0);
    run("--interval=5s --out=r");
    COOP_CONTAINS(test::ReadTempFile("r/series.csv"), "\n5,");
    COOP_CONTAINS(RunForError("simulate" + SMALL + "--capacity=4 --controlNode=n7"),
                  "--controlNode: 'n7'");
}

COOP_LONG_TEST("running", FlowsGiveTheSameFilesAsPackets)
{
    const auto listFiles = [](const std::string& command, const std::string& engine) {
        const std::string folder = command.substr(0, 4) + engine;
        RunForJson(command + SMALL + "--capacity=4 --requests=50 --engine=" + engine +
                   " --out=" + folder);
        std::set<std::string> names;
        for (const auto& file : std::filesystem::directory_iterator(test::GetTempPath(folder)))
        {
            names.insert(file.path().filename());
        }
        return names;
    };
    for (const char* command : {"simulate", "compare --algorithm=greedy --strategy=lce"})
    {
        COOP_CHECK(listFiles(command, "flow") == listFiles(command, "packet"));
    }
    COOP_CONTAINS(
        test::RunProgram("simulate" + SMALL + "--capacity=4 --engine=flow --loss=0.01").err,
        "check these latencies with the packet engine");
}

COOP_TEST("running", DoublingEpochNeedsOnlyAPushRate)
{
    const std::string common = SMALL + "--algorithm=doubling-epoch --pushRate=8kbps ";
    // Epochs of 1, 2 and 4 s bring each cache seven objects.
    COOP_EQUAL(RunForJson("plan" + common + "--horizon=8s")["copies"], 21);
    const auto run = RunForJson("simulate" + common + "--duration=40s");
    COOP_CHECK(run["algorithm"] == "doubling-epoch" && run["copies"] == 60 && run["plans"] > 3 &&
               run["pushes"] > 0);
    COOP_CONTAINS(RunForError("simulate" + common + "--fill=instant"), "need --fill=push");
}

} // namespace

} // namespace ns3::coopcache
