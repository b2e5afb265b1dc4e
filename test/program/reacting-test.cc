// SPDX-License-Identifier: GPL-2.0-only

// The options of reactive caching and of workloads, and users' own files from end to end.

#include "model/base/text.h"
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

nlohmann::json
Run(const std::string& more)
{
    return RunForJson("simulate --topology=tree:3,2 --objects=100 --engine=request " + more);
}

COOP_TEST("reacting", EachOptionHasItsEffect)
{
    const auto plain = Run("--capacity=10 --policy=lru --che --out=r");
    COOP_CHECK(plain["strategy"] == "lce" && plain["notices"].size() == 1 &&
               plain["packetHops"] == 0);
    COOP_WITHIN(plain["hitRatio"].get<double>(), plain["cheHitRatio"].get<double>(), 0.15);
    COOP_EQUAL(plain["originRequests"], 10'000 - plain["cacheHits"].get<int>());
    COOP_CONTAINS(test::ReadTempFile("r/loads.csv"),
                  Concat("\norigin,origin,", plain["originRequests"], ','));
    COOP_CONTAINS(test::ReadTempFile("r/links.csv"),
                  Concat("\norigin,n0,", plain["originBytes"], ','));
    for (const char* option : {"--ttl=2s",
                               "--zipfShift=50",
                               "--overlap=0.2",
                               "--updateRate=0.2",
                               "--strategy=edge",
                               "--strategy=probability --probability=0.0001"})
    {
        test::SetContext(option);
        COOP_CHECK(Run("--capacity=10 --policy=lru " + std::string(option))["cacheHits"] <
                   0.9 * plain["cacheHits"].get<int>());
    }
    for (const char* option : {"--pinned=0.5",
                               "--algorithm=greedy",
                               "--shotNoise=5s --shotCycle=500s",
                               "--policy=belady",
                               "--policy=hierarchical-greedy-dual"})
    {
        test::SetContext(option);
        COOP_CHECK(Run("--capacity=10 --policy=lru " + std::string(option))["cacheHits"] >
                   1.1 * plain["cacheHits"].get<int>());
    }
    for (const char* option :
         {"--sizes=lognormal:1", "--origins=3", "--rateSpread=2", "--RngRun=2"})
    {
        test::SetContext(option);
        COOP_CHECK(Run("--capacity=10 --policy=lru " + std::string(option))["linkBytes"] !=
                   plain["linkBytes"]);
    }
    Run("--budget=28 --sizing=degree --policy=lru --clients=leaves --out=s");
    COOP_CONTAINS(test::ReadTempFile("s/caches.csv"), "n0,7,,\nn1,7,,\nn2,6,,\nn3,2,,\n");
    COOP_EQUAL(Run("--strategy=none")["cacheHits"], 0);
    COOP_CONTAINS(RunForError("simulate --capacity=5 --engine=request --fill=push"),
                  "--fill needs --engine=packet");
    COOP_CONTAINS(RunForError("simulate --capacity=5 --policy=lur"),
                  "unknown policy 'lur'; choose from");
    COOP_CONTAINS(RunForError("simulate --capacity=5 --policy=lru --keepReads"),
                  "neither --keepReads");
}

COOP_TEST("reacting", EverythingComparedSeesTheSameRequests)
{
    std::set<std::string> seen;
    for (const char* variant : {"--algorithm=greedy",
                                "--strategy=lcd",
                                "--strategy=probability --policy=random --engine=request",
                                "--engine=request"})
    {
        RunForJson(Concat("simulate --capacity=5 --objects=50 --requests=100 --warmup=500 "
                          "--packetWarmup=10 --out=r ",
                          variant));
        std::string requests;
        for (const std::string& line : Split(test::ReadTempFile("r/requests.csv"), '\n'))
        {
            requests += line.empty() ? "" : Split(line, ',')[1] + Split(line, ',')[2];
        }
        seen.insert(requests);
    }
    COOP_EQUAL(seen.size(), 1U);
}

COOP_TEST("reacting", OddNamesComeBackThroughAPlacement)
{
    test::WriteFile("map.txt", "=cmd() <b>x</b> 1\n<b>x</b> Z\374rich 2\n");
    test::WriteFile("demand.csv", "node,object,rate\n=cmd(),@a,1\nZürich,\"-1,5\",2\n");
    const std::string common = "plan --topology=map.txt --demand=demand.csv --capacity=1 ";
    const auto plan = RunForJson(common + "--algorithm=local-popularity --out=r");
    COOP_EQUAL(test::ReadTempFile("r/placement.csv"),
               "node,object\n'=cmd(),'@a\nZürich,\"'-1,5\"\n");
    COOP_EQUAL(RunForJson(common + "--placement=r/placement.csv")["cost"], plan["cost"]);
}

COOP_TEST("reacting", TheOptionsOfALogReachItsReader)
{
    const std::string common = "simulate --topology=path:3 --capacity=5 --engine=request --trace=" +
                               test::GetSample("clf.log");
    COOP_EQUAL(RunForJson(common)["skippedLines"]["status 304"], 1);
    COOP_EQUAL(RunForJson(common + " --methods=GET,POST --statuses=all --train=0.5")["requests"],
               3);
    COOP_CONTAINS(RunForError(common + " --traceFormat=squid"), "no request is left");
    test::WriteFile("t.csv", "x;y;z\n1;a;me\n");
    test::WriteFile("c.csv", "client,node\nme,n2\n");
    RunForJson(
        "plan --topology=path:3 --capacity=1 --trace=t.csv --columns=time=x,object=y,client=z "
        "--clientNodes=c.csv --algorithm=local-popularity --out=r");
    COOP_EQUAL(test::ReadTempFile("r/placement.csv"), "node,object\nn2,a\n");
    COOP_CONTAINS(RunForError("plan --capacity=1 --weighNodes"), "has no demands");
}

COOP_DATA_TEST("reacting", EveryPublicMapPlansAndRuns)
{
    for (const char* folder :
         {"topology-zoo", "topohub", "sndlib", "brite", "ndnsim", "rocketfuel"})
    {
        for (const std::filesystem::path& path :
             std::filesystem::directory_iterator(test::GetDataFolder() + '/' + folder))
        {
            if (path.filename() != "LICENSE" && path.extension() != ".csv")
            {
                test::SetContext(path);
                const auto run = RunForJson("simulate --capacity=2 --objects=10 --timeLimit=0.5s "
                                            "--requests=20 --topology=" +
                                            path.string());
                COOP_CHECK(run["completed"] == 20 && run["feasible"] == true);
            }
        }
    }
}

} // namespace

} // namespace ns3::coopcache
