// SPDX-License-Identifier: GPL-2.0-only

// The program ends with a result or with one line, whatever it is given, and says what it did.

#include "model/base/text.h"
#include "model/base/units.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/program/program.h"

#include "ns3/coop-planner.h"
#include "ns3/coop-policy.h"
#include "ns3/coop-strategy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

using test::RunForError;
using test::RunForJson;
using test::RunProgram;

/// \return options of which each is fine alone, with values at the edges of what it takes
std::string
DrawOptions(test::Dice& dice)
{
    const auto choose = [&dice](const auto& all) { return all[dice.Between(0, all.size() - 1)]; };
    std::string text = Concat(
        dice.Chance(0.8) ? "simulate" : "plan",
        " --objects=12 --objectSize=2kB --timeLimit=2s --topology=",
        choose(Split("path:2 path:4 tree:2,3 tree:3,2", ' ')),
        " --",
        choose(Split("capacity=0 capacity=1 capacity=3 capacity=3 capacity=5kB budget=5", ' ')),
        dice.Chance(0.5) ? " --duration=6s" : " --requests=30");
    if (dice.Chance(0.7))
    {
        text += " --algorithm=" + choose(Registry<Algorithm>::GetAll())->name;
    }
    if (dice.Chance(0.3))
    {
        text += " --strategy=" + choose(Registry<Strategy>::GetAll())->name +
                " --policy=" + choose(Registry<Policy>::GetAll())->name;
    }
    for (const char* group : {"engine=flow engine=flow engine=request",
                              "fill=push",
                              "pushRate=1Mbps pushRate=20kbps",
                              "events=early.csv events=late.csv",
                              "events=early.csv events=content.csv",
                              "trace=trace.csv",
                              "replan=1s",
                              "estimate=2s",
                              "sendOrders",
                              "directory=bloom",
                              "keepReads",
                              "updateRate=0.5",
                              "updates=invalidate updates=refresh",
                              "objective=latency",
                              "origin=none origin=n0 origins=2",
                              "chunkSize=700",
                              "sizes=pareto:1.5",
                              "loss=0.02",
                              "drift=1s shotNoise=1s",
                              "ttl=1s",
                              "admission=tinylfu",
                              "admission=adaptsize",
                              "admission=second-hit",
                              "sample=0.5",
                              "capacity=10%",
                              "warmup=2s",
                              "pinned=0 pinned=0.5 pinned=1",
                              "warmup=0 warmup=1000",
                              "maxCopies=0 maxCopies=1",
                              "maxLoad=1",
                              "maxLatency=1ms",
                              "serviceRate=100kbps",
                              "accessRate=1Mbps",
                              "linkDelay=0",
                              "detectionTime=0s",
                              "rate=0 rate=8",
                              "clients=leaves",
                              "peerDelay=1",
                              "repair",
                              "polish",
                              "out=r"})
    {
        text += dice.Chance(0.12) ? " --" + choose(Split(group, ' ')) : "";
    }
    return text;
}

COOP_LONG_TEST("robustness", RandomOptionsGiveAResultOrOneLine)
{
    const std::string header = "time,event,object,node,peer,rate\n";
    test::WriteFile("early.csv",
                    header + "0,link-down,,n0,n1\n0,cache-down,,n1\n2,link-up,,n0,n1\n");
    test::WriteFile("late.csv", header + "1,cache-down,,n0\n2,cache-up,,n0\n3,link-down,,n0,n1\n");
    test::WriteFile("content.csv",
                    header + "0,expire,o0\n0,flash,o1,,,5\n1,update,o1\n2,appear,o0\n");
    test::WriteFile(
        "trace.csv",
        "time,object,size,offset,length\n2,o0,3000,,\n0,o1,900,100,1\n2,o0,3000,2000,\n");
    const char* wanted = std::getenv("COOP_CACHE_RUNS");
    test::Branches reached;
    for (uint64_t seed = 0; seed < (wanted ? ParseCount(wanted) : 60); ++seed)
    {
        test::Dice dice(seed);
        const std::string arguments = DrawOptions(dice);
        const test::Output run = RunProgram(arguments + " --json", "timeout 100");
        test::SetContext(Concat("seed ", seed, ": ", arguments, " said ", run.err));
        COOP_CHECK(run.status == 0 ? nlohmann::json::accept(run.out)
                                   : run.status == 2 && run.out.empty() &&
                                         std::count(run.err.begin(), run.err.end(), '\n') == 1);
        ++reached[run.status == 0 ? "a result" : "a refusal"];
    }
    // Most options go together, so a program that refuses too much fails as well.
    COOP_AT_MOST(reached["a refusal"], reached["a result"]);
    COOP_AT_MOST(2, reached["a refusal"]);
}

COOP_TEST("robustness", DoublingEpochStartsWhileALinkIsDown)
{
    for (const std::string node : {"n0", "n1"})
    {
        const auto run = RunForJson(
            "simulate --topology=path:2 --capacity=5 --objects=20 --algorithm=doubling-epoch "
            "--pushRate=1Mbps --duration=10s --controlNode=" +
            node + " --events=" + test::GetCase("link-down-at-0.csv"));
        COOP_CHECK(run["completed"] > 0 && run["pushes"] > 0);
    }
}

COOP_TEST("robustness", TracesAreMergedAndStartAtTheirFirstRequest)
{
    const std::string run =
        "simulate --topology=path:1 --strategy=LCE --policy=Sieve --capacity=1GB --trace=";
    const auto merged = RunForJson(run + test::GetCase("day1.txt") +
                                   " --trace=" + test::GetCase("day2.txt") + " --out=r");
    COOP_CHECK(merged["requests"] == 5 && merged["cacheHits"] == 2 && merged["strategy"] == "lce" &&
               merged["policy"] == "sieve");
    COOP_EQUAL(RunForJson("simulate --repeat=r/summary.json")["requests"], 5);
    test::WriteFile("late.csv", "time,object\n100,a\n101,a\n");
    COOP_EQUAL(RunForJson(run + "late.csv --duration=10s")["requests"], 2);
    COOP_CONTAINS(RunForError(run + "/dev/stdin </dev/null"), "cannot be a pipe");
}

COOP_TEST("robustness", ARunWithoutRequestsSaysWhy)
{
    test::WriteFile("empty.csv", "time,object\n");
    test::WriteFile("short.csv", "time,object\n0,a\n");
    for (const auto& [options, reason] :
         {std::pair("--requests=0", "--requests is 0"),
          {"--rate=0", "every rate of the demand is 0"},
          {"--rate=0.001 --duration=1ms", "--duration ends the run"},
          {"--trace=empty.csv", "the trace has none"},
          {"--trace=short.csv --warmup=5", "the warm-up takes all 1 request"}})
    {
        COOP_CONTAINS(
            RunProgram(Concat("simulate --topology=path:1 --strategy=lce --capacity=1 ", options))
                .err,
            Concat("no request was measured, because ", reason));
    }
}

COOP_TEST("robustness", ANameCannotForgeALine)
{
    test::WriteFile(
        "demand.csv",
        "node,object,rate,period,\"x\nnote: forged\"\nn0,\"a\nCost 0\",1,\"p\nCost 0\"\n");
    test::WriteFile(
        "map.json",
        R"({"nodes": [{"id": "a\nCost 0"}, {"id": "b\u2028c"}], "links": [{"source": "a\nCost 0", "target": "b\u2028c", "x\nCost 0": 1}]})");
    for (const char* arguments : {"plan --topology=path:2 --capacity=1 --demand=demand.csv",
                                  "simulate --topology=map.json --capacity=1 --requests=5",
                                  "topology --topology=map.json",
                                  "topology '--topology=a\nCost 0'"})
    {
        const test::Output run = RunProgram(arguments);
        for (const char* forged : {"\nCost 0", "\nnote: forged", "\u2028"})
        {
            COOP_CHECK(!test::Contains(run.out + run.err, forged));
        }
    }
}

COOP_TEST("robustness", TheVersionAndTheAttributesNeedNoCommand)
{
    COOP_EQUAL(RunProgram("--version").out.rfind("coopcache 0.", 0), 0U);
    COOP_CONTAINS(RunProgram("--PrintAttributes=ns3::coopcache::Controller").out, "::Objective=");
}

} // namespace

} // namespace ns3::coopcache
