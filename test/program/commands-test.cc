// SPDX-License-Identifier: GPL-2.0-only

#include "test/harness.h"
#include "test/program/program.h"

#include "ns3/coop-topology.h"

#include <algorithm>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::RunForError;
using test::RunForJson;

/// \return the number of rows of a result table, which must have that header
long
CountRows(const std::string& name, const std::string& header)
{
    const std::string text = test::ReadTempFile(name);
    COOP_EQUAL(text.substr(0, text.find('\n')), header);
    return std::count(text.begin(), text.end(), '\n') - 1;
}

COOP_TEST("program", TopologyCountsTheWholeFile)
{
    test::WriteFile("map", "a b 1\nb a 1\nc d 2\nd d 3\nd e 4\n");
    const auto summary = RunForJson("topology --topology=map");
    COOP_CHECK(summary["nodes"] == 5 && summary["links"] == 3 && summary["components"] == 2);
    COOP_CHECK(summary["names"] == nlohmann::json{"c", "d", "e"});
    COOP_CONTAINS(summary["notices"].dump(), "3 of 5 nodes, and without 'a', 'b'");
}

COOP_TEST("program", PlanWritesWhatItPrints)
{
    test::WriteFile("demand.csv", "node,object,rate\nn0,a,3\nn1,a,1\nn1,\"b, the other\",2\n");
    test::WriteFile("costs.csv", "node,object,cost\nn0,a,0.5\n");
    const std::string scenario =
        "plan --topology=path:2 --linkDelay=4 --origin=n1 --originDelay=30ms --capacity=1 "
        "--demand=demand.csv --storageCosts=costs.csv";
    const auto summary = RunForJson(
        scenario + " --algorithm=exact --solver=lp_solve --gap=0 --timeLimit=1h --out=r");
    COOP_CHECK(summary["cost"] == 4.5 && summary["lowerBound"] == 4.5 && summary["gap"] == 0 &&
               summary["guarantee"] == 1);
    COOP_CHECK(summary["formatVersion"] == 1 && summary["options"]["linkRate"] == "1Gbps");
    COOP_EQUAL(nlohmann::json::parse(test::ReadTempFile("r/summary.json")), summary);
    COOP_EQUAL(test::ReadTempFile("r/placement.csv"), "node,object\nn0,a\nn1,\"b, the other\"\n");
    COOP_EQUAL(RunForJson(scenario + " --placement=r/placement.csv")["cost"], 4.5);
}

COOP_TEST("program", PlanFollowsTheWorkloadOptions)
{
    // Two leaves ask for four equally popular objects, and two copies are allowed. One at the root
    // saves 2 x 20 ms, and the other requests go 25 ms to the origin.
    const auto summary = RunForJson("plan --topology=tree:2,2 --clients=leaves --objects=4 "
                                    "--zipf=0 --rate=4 --budget=2kB --objectSize=1kB");
    COOP_NEAR(summary["cost"].get<double>(), 4 * 5 + 4 * 25);
}

COOP_TEST("program", AGivenPlacementMustFit)
{
    test::WriteFile("full.csv", "node,object\nn0,o0\nn0,o1\n");
    const std::string plan = "plan --topology=path:1 --capacity=1 --placement=full.csv";
    COOP_CONTAINS(RunForError(plan), "the limit is 1");
    COOP_EQUAL(RunForJson(plan + " --allowExcess")["feasible"], false);
}

COOP_TEST("program", SimulateIsRepeatable)
{
    const auto run = [](const std::string& more) {
        auto summary = RunForJson("simulate --capacity=4 --objects=50 --requests=200 --warmup=30 "
                                  "--fill=push --pushRate=1Mbps --out=r " +
                                  more);
        summary.erase("seconds");
        return std::pair(summary, test::ReadTempFile("r/requests.csv"));
    };
    const auto first = run("--RngRun=3");
    COOP_CHECK(first.first["requests"] == 200 && first.first["completed"] == 200 &&
               first.first["pushedBytes"] == 440'000);
    COOP_EQUAL(CountRows("r/requests.csv", "time,node,object,servedBy,latencyMs"), 200);
    COOP_EQUAL(CountRows("r/pushes.csv", "start,end,node,object,source,bytes"), 44);
    COOP_CHECK(run("--RngRun=3") == first);
    COOP_CHECK(run("--RngRun=4").second != first.second);
    COOP_CHECK(run("--RngRun=3 --ns3::TcpSocket::SegmentSize=500").first["packetHops"] >
               first.first["packetHops"]);
}

COOP_TEST("program", ARunWithoutRequestsIsValid)
{
    const auto summary =
        RunForJson("simulate --topology=path:1 --capacity=2 --rate=0 --duration=5s");
    COOP_CHECK(summary["requests"] == 0 && summary["meanLatencyMs"].is_null() &&
               summary["p99LatencyMs"].is_null());
}

COOP_TEST("program", MistakesGiveOneLine)
{
    test::WriteFile("negative", "a b -1\n");
    COOP_CONTAINS(RunForError("plan --capacity=1 --origin=Denvre"), "did you mean 'Denver'");
    COOP_CONTAINS(RunForError("simulate --capacity=1 --demand=gone.csv --out=r"), "gone.csv");
    COOP_CONTAINS(RunForError("topology --topology=negative"), "negative:1: delay");
    COOP_CONTAINS(RunForError("simulate --capacity=1 --origin=none --out=r"), "too little room");
    COOP_CONTAINS(RunForError("plan --capacty=1"), "capacity");
    COOP_CONTAINS(RunForError("plan"), "--capacity");
    COOP_CONTAINS(RunForError("simulate --capacity=1 --fill=slowly"), "instant, push");
    COOP_CONTAINS(RunForError("simulate --capacity=1 --RngRun=x"), "RngRun");
    COOP_CONTAINS(RunForError("simulate --capacity=1 --ns3::TcpSocket::Size=1"),
                  "ns3::TcpSocket::Size");
    COOP_CONTAINS(RunForError("plan --capacity=1 --out=negative"), "negative");
    COOP_CONTAINS(RunForError("draw"), "unknown command");
    COOP_CHECK(!std::filesystem::exists(test::GetTempPath("r/summary.json")));
}

COOP_TEST("program", AMapMayComeFromAPipe)
{
    test::WriteFile("map.dot", "graph { a -- b [lag=7]; b -- c [lag=9] }\n");
    const std::string map = " --topology=/dev/stdin --mapColumns=delay=lag";
    const std::string pipe = "cat map.dot |";
    COOP_CONTAINS(test::RunProgram("topology" + map, pipe).out, "7 to 9 ms");
    const test::Output study =
        test::RunProgram("compare --engine=request --strategy=lce --capacity=1,2 --requests=10 "
                         "--replications=1 --out=r" +
                             map,
                         pipe);
    COOP_CONTAINS(study.out, "2 made now, 0 failed");
}

COOP_TEST("program", ALogFormatMayHaveCommasInAStudy)
{
    test::WriteFile("log", "1709298000,/a\n1709298001,/a\n");
    const auto study =
        RunForJson("compare --engine=request --topology=path:1 --strategy=lce --capacity=1 "
                   "--replications=1 --trace=log --logFormat='$msec,$request_uri' --out=r");
    COOP_CHECK(study["points"] == 1 && study["failedRuns"] == 0);
}

COOP_TEST("program", HelpListAndDemoSpeak)
{
    COOP_CONTAINS(test::RunProgram("simulate --help").out, "--pushRate=RATE");
    COOP_CONTAINS(test::RunProgram("list").out, "half-integral-rounding");
    COOP_CONTAINS(test::RunProgram("").out, "local-popularity");
}

COOP_DATA_TEST("program", StudiesRocketfuel)
{
    const std::string map = test::GetDataFolder() + "/rocketfuel/3967.latencies.intra";
    const Topology topology = LoadTopology(map);
    std::string caches = "node,capacity\n";
    for (NodeId node = 0; node < 79; node += 8)
    {
        caches += '"' + topology.GetNames()[node] + "\",5\n";
    }
    test::WriteFile("caches.csv", caches);
    const auto summary = RunForJson("simulate --topology='" + map +
                                    "' --caches=caches.csv --objects=50 --objectSize=1kB "
                                    "--algorithm=half-integral-rounding --fill=push --out=r");
    COOP_CHECK(summary["requests"] == 10'000 && summary["completed"] == 10'000);
    COOP_AT_MOST(summary["cost"].get<double>(), 10 * summary["lowerBound"].get<double>());
    COOP_WITHIN(summary["meanRoundTripMs"].get<double>(),
                2 * summary["cost"].get<double>() / 79,
                0.03);
    COOP_EQUAL(CountRows("r/pushes.csv", "start,end,node,object,source,bytes"),
               CountRows("r/placement.csv", "node,object"));
}

} // namespace

} // namespace ns3::coopcache
