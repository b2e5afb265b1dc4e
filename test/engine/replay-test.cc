// SPDX-License-Identifier: GPL-2.0-only

// What a trace can say beyond its requests, and what is measured of its replay.

#include "model/base/text.h"
#include "model/caching/strategies/on-path-strategy.h"
#include "model/engine/miss-ratio-curve.h"
#include "model/results/tables.h"
#include "model/scenario/loading/load-scenario.h"
#include "model/scenario/traces/trace-survey.h"
#include "replays.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"

#include <cstdlib>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::DrawTrace;
using test::ListHits;
using test::OneCache;

COOP_TEST("replay", WritesAndDeletesDropCopiesAndAreNoRequests)
{
    const ScenarioOptions options =
        OneCache("time,key,op\n1,a,get\n1,a,GET\n1,a,set\n1,a,get\n2,a,Read\n"
                 "3,b,set\n4,a,delete\n5,a,gets\n6,a,touch\n7,a,get\n");
    COOP_EQUAL(ListHits(options), ".h.h.h");
    const Scenario scenario = LoadScenario(options);
    COOP_CHECK(scenario.traceRequests == 6 && scenario.skippedLines.at("operation touch") == 1);
    COOP_CHECK(!scenario.demand.IsRequested(scenario.catalog.GetObject("b")));
    COOP_EQUAL(RunRequests(scenario, {{}, {"lce"}}).updates, 2U);
    COOP_EQUAL(RunRequests(scenario, {{{}, 0, 2.5}, {"lce"}}).updates, 1U);
    // A column of other words is no column of operations, and sorting keeps the operations.
    COOP_EQUAL(ListHits(OneCache("time,key,type\n1,a,png\n2,a,png\n")), ".h");
    COOP_EQUAL(ListHits(OneCache("time,key,op\n3,a,get\n1,a,get\n2,a,set\n4,a,get\n")), "..h");
}

COOP_TEST("replay", ASizeCanBeTheSumOfTwoColumns)
{
    const auto getSize = [](const std::string& trace,
                            const std::map<std::string, std::string>& columns) {
        ScenarioOptions options = OneCache(trace);
        options.trace.columns = columns;
        return LoadScenario(options).catalog[0].size;
    };
    COOP_EQUAL(getSize("time,key,key_size,value_size\n1,a,7,100\n", {}), 107U);
    COOP_EQUAL(getSize("time,key,key_size,size\n1,a,7,100\n", {}), 100U);
    COOP_EQUAL(getSize("time,key,head,body\n1,a,7,1kB\n", {{"size", "head+body"}}), 1007U);
    COOP_EQUAL(getSize("1,a,7,100\n", {{"time", "1"}, {"object", "2"}, {"size", "3+4"}}), 107U);
}

COOP_TEST("replay", EachObjectCanHaveItsTimeToLive)
{
    ScenarioOptions options =
        OneCache("time,object,ttl\n0,a,10\n0,b,2s\n0,c,\n3,a,\n3,b,0\n3,c,-\n11,a,\n11,c,\n");
    COOP_EQUAL(ListHits(options), "...h.h.h");
    COOP_EQUAL(ListHits(options, {"lce", "lru", 1}), "...h....");
    options.catalogFile = test::WriteFile("catalog.csv", "object,ttl\na,1\nb,\nc,5\n");
    COOP_EQUAL(ListHits(options), ".....h..");
    COOP_EQUAL(ListHits(OneCache("time,object,max_age\n0,a,1\n5,a,no-store\n")), ".h");
}

COOP_TEST("replay", AClientGoesToTheNodeOfItsLongestPrefix)
{
    ScenarioOptions options =
        OneCache("object,client\na,10.1.2.3\na,10.1.9.9:443\na,10.200.0.1\na,10.1.2.4\n"
                 "a,2001:db8:1::5\na,::ffff:10.1.0.1\na,192.0.2.1\na,rack/7\n");
    options.topology = "path:6";
    options.clientsFile =
        test::WriteFile("clients.csv",
                        "prefix,node\n10.0.0.0/8,n0\n10.1.0.0/16,n1\n10.1.2.4,n2\n2001:db8::/"
                        "32,n3\n0.0.0.0/0,n4\nrack/7,n5\n");
    const Scenario scenario = LoadScenario(options);
    std::string nodes;
    for (const auto source = OpenRequests(scenario, 0); const auto request = source->Next();)
    {
        nodes += Concat(request->node);
    }
    COOP_EQUAL(nodes, "11023145");
    test::WriteFile("clients.csv", "client,node\n10.0.0.0/33,n0\n");
    COOP_REFUSES(LoadScenario(options), "clients.csv:2: client '10.0.0.0/33' is no prefix");
    test::WriteFile("clients.csv", "client,node\n10.0.0.0/8,n0\n10.9.0.0/8,n1\n");
    COOP_REFUSES(LoadScenario(options), "clients.csv:3: client '10.9.0.0/8' is at another node");
}

COOP_TEST("replay", ACapacityCanBeAShareOfAllObjects)
{
    COOP_EQUAL(LoadScenario(OneCache("object,size\na,100\nb,300\na,100\n", "25%"))
                   .caches[0]
                   .capacity.ToString(),
               "100B");
    ScenarioOptions options{"path:2"};
    options.objects = 100;
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity\nn0,29%\nn1,0.5 %\n");
    const Scenario scenario = LoadScenario(options);
    COOP_EQUAL(scenario.caches[0].capacity.ToString() + ' ' +
                   scenario.caches[1].capacity.ToString(),
               "29 0");
}

COOP_TEST("replay", HopsInsertionsAndEvictionsAreCountedAfterTheWarmUp)
{
    //  client - n0 - n1 - n2 - origin,  with room for one object at n0 and two at n2
    ScenarioOptions options = OneCache("object,node\na,n0\nb,n0\nb,n0\na,n0\nc,n0\n");
    options.topology = "path:3";
    options.origin = "n2";
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity\nn0,1\nn2,2\n");
    const Metrics metrics = RunRequests(LoadScenario(options), {{{}, 1}, {"lce"}});
    COOP_CHECK(metrics.hopCounts == std::vector<uint64_t>{1, 0, 1, 2});
    COOP_CHECK(metrics.caches.at(0).insertions == 3 && metrics.caches.at(0).evictions == 3);
    COOP_CHECK(metrics.caches.at(2).insertions == 2 && metrics.caches.at(2).evictions == 1);
}

COOP_TEST("replay", ALongTraceIsReplayedFromItsRecordingOrElseFromItsFile)
{
    const ScenarioOptions options = OneCache(DrawTrace(3, 500'000, 5000), "100");
    const Scenario recorded = LoadScenario(options);
    const std::string folder = std::filesystem::temp_directory_path();
    setenv("TMPDIR", test::GetTempPath("missing").c_str(), 1);
    const Scenario unrecorded = LoadScenario(options);
    setenv("TMPDIR", folder.c_str(), 1);
    COOP_CONTAINS(Join(unrecorded.notices, "\n"), "must be parsed again");
    const Metrics fromFile = RunRequests(unrecorded, {{}, {"lce"}});
    COOP_CHECK(LoadScenario(options, {recorded.traceSurvey}).traceSurvey == recorded.traceSurvey);

    std::filesystem::remove(options.traceFile);
    const Metrics fromRecording = RunRequests(recorded, {{}, {"lce"}});
    COOP_CHECK(fromRecording.requests == 500'000 && fromRecording.hitBytes == fromFile.hitBytes);
    COOP_EQUAL(fromRecording.linkSeconds, 499'999);
}

COOP_TEST("replay", AScriptThatChangesTheTraceGetsTheNewOne)
{
    ScenarioOptions options = OneCache("time,object\n1,a\n2,b\n3,a\n");
    Scenario scenario = LoadScenario(options);
    options.traceFile = scenario.traceFile = test::WriteFile("other.csv", "time,object\n1,b\n");
    COOP_EQUAL(RunRequests(scenario, {{}, {"lce"}}).requests, 1U);
    COOP_EQUAL(LoadScenario(options, {scenario.traceSurvey}).traceRequests, 1U);
}

} // namespace

} // namespace ns3::coopcache
