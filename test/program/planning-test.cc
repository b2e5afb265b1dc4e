// SPDX-License-Identifier: GPL-2.0-only

// The options and files of the papers' algorithms.

#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::RunForError;
using test::RunForJson;

COOP_TEST("planning", ChosenSizesAndRoutesCanBeUsedAgain)
{
    const std::string plan = "plan --topology=tree:3,2 --clients=leaves --objects=20 ";
    const auto chosen =
        RunForJson(plan + "--budget=9 --maxLoad=0.6 --algorithm=budget-igreedy --out=r");
    COOP_CHECK(chosen["objective"] == "on-path" && chosen["copies"] == 9);
    const std::string again = plan + "--caches=r/caches.csv --placement=r/placement.csv ";
    const auto given = RunForJson(again + "--assignments=r/assignments.csv");
    COOP_CHECK(given["cost"] == chosen["cost"] && given["capacityFactor"] == 1);

    const std::string sizes = test::ReadTempFile("r/caches.csv");
    const auto resized =
        RunForJson(plan + "--caches=r/caches.csv --budget=2 --out=r --algorithm=budget-exact");
    COOP_CHECK(test::ReadTempFile("r/caches.csv") == sizes &&
               resized["files"].back() == "chosen-caches.csv");
    test::WriteFile("bad.csv", "node,object,servedBy\nn3,o19,n4\n");
    COOP_CONTAINS(RunForError(again + "--assignments=bad.csv"), "bad.csv: the shares of 'n3'");
}

COOP_TEST("planning", ClusterHeadsFindTheCentralPlanWithPackets)
{
    const std::string options = " --topology=abilene --capacity=5 --objects=100 --originDelay=34 "
                                "--algorithm=hierarchical-amortized";
    RunForJson("plan --out=central" + options);
    const auto details = RunForJson("plan --distributed --out=heads" + options)["details"];
    COOP_EQUAL(test::ReadTempFile("heads/placement.csv"),
               test::ReadTempFile("central/placement.csv"));
    // Every node but the root's head sends one summary and gets one order: 11 routers and the
    // origin.
    COOP_EQUAL(details["messages"].get<double>(), 22);
    // The origin's summary and its order each cross its link.
    COOP_AT_MOST(0.068, details["messageSeconds"].get<double>());

    const auto run = RunForJson("simulate --distributed --fill=push --requests=20" + options);
    COOP_AT_MOST(0.068, run["details"]["messageSeconds"].get<double>());
    COOP_AT_MOST(details["messageBytes"].get<double>(), run["controlBytes"].get<double>());
}

COOP_TEST("planning", PushesCanFollowTheAssignedBenefit)
{
    // The large object saves more in all, and the small one more for each byte.
    test::WriteFile("catalog.csv", "object,size\nlarge,100kB\nsmall,1kB\n");
    test::WriteFile("demand.csv", "node,object,rate\nn0,large,5\nn0,small,1\n");
    const std::string plan =
        "plan --topology=path:1 --capacity=2 --catalog=catalog.csv --demand=demand.csv "
        "--algorithm=hierarchical-greedy --fill=push --out=r";
    const auto isLargeFirst = [&](const std::string& order) {
        RunForJson(plan + order);
        const std::string schedule = test::ReadTempFile("r/schedule.csv");
        return schedule.find("large") < schedule.find("small");
    };
    COOP_CHECK(!isLargeFirst(""));
    COOP_CHECK(isLargeFirst(" --pushOrder=benefit"));
}

COOP_TEST("planning", ABoundForUnsplitRequestsSaysSo)
{
    // Four requests a second, of which the cache may take two.
    test::WriteFile("demand.csv", "node,object,rate\nn0,a,4\n");
    const std::string plan = "plan --topology=path:1 --originDelay=20 --capacity=1 --maxLoad=2 "
                             "--demand=demand.csv --algorithm=";
    const auto unsplit = RunForJson(plan + "budget-exact");
    COOP_NEAR(unsplit["lowerBound"].get<double>(), 80);
    COOP_CONTAINS(unsplit["notices"].dump(), "not split between servers");
    COOP_NEAR(RunForJson(plan + "exact")["cost"].get<double>(), 40);
}

COOP_TEST("planning", ReplanningPaysForMoves)
{
    // A copy at n0 saves 5 ms for each of 0.005 requests a second, and moving it there costs 0.01 x
    // 5 ms.
    test::WriteFile("demand.csv", "node,object,rate\nn0,a,0.005\n");
    test::WriteFile("old.csv", "node,object\nn1,a\n");
    const std::string plan = "plan --topology=path:2 --capacity=1 --demand=demand.csv "
                             "--initial=old.csv --algorithm=half-primary-rounding";
    COOP_NEAR(RunForJson(plan)["cost"].get<double>(), 0.025);
    COOP_NEAR(RunForJson(plan + " --moveCost=0.001")["moveCost"].get<double>(), 0.005);
    COOP_NEAR(RunForJson(plan + " --moveCost=0.001 --lengthWeighted --objectSize=100")["cost"]
                  .get<double>(),
              0.5);
}

COOP_TEST("planning", EachPeriodGetsAPlan)
{
    test::WriteFile("demand.csv",
                    "node,object,rate,period\nn0,news,3,day\nn0,film,1,day\nn0,film,5,night\n");
    const std::string plan = "plan --topology=path:1 --capacity=1 --demand=demand.csv";
    const auto summary = RunForJson(plan + " --out=r");
    COOP_CHECK(summary["cost"] == 30 && summary["periods"][0]["cost"] == 20 &&
               summary["periods"][1]["period"] == "night");
    COOP_EQUAL(test::ReadTempFile("r/period1-placement.csv"), "node,object\nn0,news\n");
    COOP_EQUAL(RunForJson(plan + " --period=night")["cost"], 0);
    COOP_CONTAINS(RunForError(plan + " --period=nigth"), "only 'day, night'");
}

COOP_TEST("planning", OpensCachesOfTheCheaperType)
{
    test::WriteFile("types.csv", "type,capacity,maxLoad,openCost\nsmall,1,,2\nlarge,4,0.5,1\n");
    const std::string plan = "plan --topology=path:1 --objects=4 --zipf=0 --cacheTypes=types.csv ";
    const auto summary = RunForJson(plan + "--algorithm=cache-placement-typed --out=r");
    COOP_CHECK(summary["objective"] == "opening" && summary["cost"] == 2 &&
               summary["openedCaches"] == 2);
    COOP_EQUAL(test::ReadTempFile("r/openings.csv"), "node,type,count\nn0,large,2\n");
    COOP_CONTAINS(RunForError(plan + "--algorithm=greedy"),
                  "use --algorithm=cache-placement-typed");
    COOP_CONTAINS(RunForError(plan + "--polish"), "or with types of cache");
    COOP_CONTAINS(RunForJson(plan).dump(), "auto hands over to cache-placement-typed");
    test::WriteFile("types.csv", "type,capacity,openCost\na,1,2\nb,1GB,1\n");
    COOP_CONTAINS(RunForError(plan), "types.csv:3: capacities must all be");
    COOP_EQUAL(RunForJson("plan --topology=path:1 --objects=4 --zipf=0 --capacity=4 --openCost=7 "
                          "--algorithm=cache-placement")["cost"],
               7);
}

COOP_TEST("planning", LimitsOfObjectsHold)
{
    // n0 -5- n1 -5- n2 -20- origin
    const std::string plan = "plan --topology=path:3 --origin=n2 --objects=1 --capacity=1 ";
    COOP_EQUAL(RunForJson(plan + "--maxCopies=1")["cost"], 10);
    COOP_EQUAL(RunForJson(plan + "--maxUpdateLatency=22")["cost"], 15);
    COOP_EQUAL(RunForJson(plan + "--maxLatency=5 --algorithm=cache-placement-latency")["cost"], 1);
    COOP_EQUAL(RunForJson(plan + "--updateRate=1.5 --algorithm=connected --out=r")["cost"],
               1.5 * 25 + 5);
    COOP_EQUAL(test::ReadTempFile("r/trees.csv"), "object,parent,node\no0,origin,n2\no0,n2,n1\n");
    test::WriteFile("catalog.csv", "object,origin,writer,maxUpdateLatency\na,none,n0,1\n");
    COOP_EQUAL(RunForJson(plan + "--catalog=catalog.csv")["cost"], 15);
}

COOP_TEST("planning", AHierarchyReadsBackAndBandwidthIsEnough)
{
    const std::string plan = "plan --objects=60 --algorithm=hierarchical-amortized --fillTime=3s "
                             "--pushRate=80kbps --lifetime=2s ";
    const auto derived = RunForJson(plan + "--out=r");
    COOP_CHECK(derived["copies"] == 11 * 3 && derived["details"]["worstDistortion"] > 1);
    COOP_NEAR(RunForJson(plan + "--clusters=r/clusters.csv")["cost"].get<double>(),
              derived["cost"].get<double>());
    COOP_CONTAINS(RunForError(plan + "--missPenalty=1"), "at least the hierarchy's diameter");
    test::WriteFile("few.csv", "name,parent\nDenver,all\n");
    COOP_CONTAINS(RunForError(plan + "--clusters=few.csv"), "few.csv: the hierarchy lacks");
}

COOP_TEST("planning", ExcessIsToldAndRepaired)
{
    const std::string plan = "plan --topology=path:3 --objects=9 --capacity=2 --maxLoad=3 "
                             "--algorithm=page-placement-single";
    const auto plain = RunForJson(plan);
    COOP_CHECK(plain["feasible"] == false && plain["capacityFactor"] > 1);
    COOP_CONTAINS(test::RunProgram(plan).out, "x a capacity; see --repair");
    COOP_EQUAL(RunForJson(plan + " --repair")["feasible"], true);
    test::WriteFile("full.csv", "node,object\nn0,o1\nn0,o0\n");
    COOP_EQUAL(RunForJson("plan --topology=path:1 --objects=2 --zipf=1 --rate=3 --capacity=1 "
                          "--placement=full.csv --repair")["cost"],
               20);
}

COOP_TEST("planning", TooLargeAProgramIsRefusedButExported)
{
    const std::string plan = "plan --capacity=5 --objects=3000 --solver=lp_solve --algorithm=";
    for (const std::string algorithm : {"connected", "page-placement", "cache-placement"})
    {
        COOP_CONTAINS(RunForError(plan + algorithm + " --relaxation=lp"),
                      "use --relaxation=primal-dual");
    }
    COOP_CONTAINS(RunForError(plan + "exact --mps=big.mps"), "give big.mps to another solver");
    COOP_CHECK(std::filesystem::file_size(test::GetTempPath("big.mps")) > 1'000'000);
    COOP_CONTAINS(
        RunForError(
            "plan --capacity=5 --timeLimit=0 --algorithm=max-latency --origin=none --objects=9"),
        "time limit");
    COOP_CONTAINS(RunForJson("plan --capacity=5 --origin=Denver --gain=marginal")["notices"][0]
                      .get<std::string>(),
                  "--gain has no effect");
}

COOP_TEST("planning", AnExportFollowsALink)
{
    std::filesystem::create_symlink(test::WriteFile("real.mps", ""), test::GetTempPath("link.mps"));
    RunForJson("plan --capacity=1 --objects=3 --algorithm=exact --mps=link.mps");
    COOP_CONTAINS(test::ReadTempFile("real.mps"), "ENDATA");
}

COOP_TEST("planning", PeerLinksTurnPeeringOn)
{
    const auto summary = RunForJson("plan --topology=tree:2,2 --clients=leaves --objects=1 "
                                    "--budget=1 --peerDelay=1ms --algorithm=budget-igreedy");
    COOP_CHECK(summary["cost"] == 1 && summary["options"]["peering"] == "true");
}

} // namespace

} // namespace ns3::coopcache
