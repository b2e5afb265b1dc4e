// SPDX-License-Identifier: GPL-2.0-only

// What a trace can say beyond its requests, and what is measured of its replay.

#include "model/base/text.h"
#include "model/caching/strategies/on-path-strategy.h"
#include "model/engine/miss-ratio-curve.h"
#include "model/results/tables.h"
#include "model/scenario/loading/load-scenario.h"
#include "model/scenario/traces/trace-survey.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"

#include <cstdlib>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

ScenarioOptions
OneCache(const std::string& trace, const std::string& capacity = "unlimited")
{
    ScenarioOptions options{"path:1"};
    options.capacity = Capacity::Parse(capacity);
    options.traceFile = test::WriteFile("trace.csv", trace);
    return options;
}

/// \return an h for each request that hits, and a dot for each that misses
std::string
ListHits(const ScenarioOptions& options, const CachingOptions& caching = {"lce"})
{
    std::string hits;
    RequestRun run{{}, caching};
    run.onRequest = [&](const RequestRecord& record) { hits += record.fromCache ? 'h' : '.'; };
    RunRequests(LoadScenario(options), run);
    return hits;
}

/// \return a table of skewed requests for objects that are named by numbers, and differ in size
std::string
DrawTrace(uint64_t seed, size_t requests, double objects)
{
    SplitMix random(seed);
    std::string trace = "time,object,size\n";
    for (size_t index = 0; index < requests; ++index)
    {
        const auto object = static_cast<uint64_t>(objects * std::pow(ToFraction(random()), 3));
        trace += Concat(index, ',', object, ',', 1 + Hash(object) % 100, '\n');
    }
    return trace;
}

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

COOP_TEST("replay", NamesThatLookLikeOneNumberStayApart)
{
    COOP_EQUAL(
        ListHits(OneCache("time,object\n0,7\n0,07\n0,7.0\n0,0\n0,00\n0,18446744073709551615\n"
                          "0,18446744073709551616\n0,18446744073709551623\n0,07\n0,7\n0,0\n")),
        "........hhh");
    // Small numbers are found without hashing, and these two are on either side of that limit.
    COOP_EQUAL(ListHits(OneCache("time,object\n0,4194304\n0,4194303\n0,5\n0,4194303\n0,4194304\n")),
               "...hh");
}

COOP_TEST("replay", NumbersAreSpelledWhetherOrNotTextFollowsThem)
{
    for (const std::string last : {"3", "x"})
    {
        Catalog catalog =
            LoadScenario(OneCache("time,object\n0,9000000000\n0,7\n0," + last + "\n")).catalog;
        COOP_EQUAL(catalog.GetName(0) + ' ' + catalog.GetName(1), "9000000000 7");
        catalog.Add("8", {});
        COOP_EQUAL(catalog.GetName(2) + ' ' + catalog.GetName(3), last + " 8");
    }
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

COOP_TEST("replay", KeepingFixedRoutesChangesNoResult)
{
    struct Unfixed : OnPath
    {
        using OnPath::OnPath;

        bool HasFixedRoutes() const override
        {
            return false;
        }
    };

    Registry<Strategy>::Add(
        {"unfixed", "lce, routed anew for each request", Strategy::Make<Unfixed>});
    ScenarioOptions options;
    options.capacity = {200'000, true};
    options.sizes = "lognormal:1";
    options.origins = 3;
    const Scenario scenario = LoadScenario(options);
    const auto describe = [&](const char* strategy, bool listens) {
        std::ostringstream text;
        text << std::hexfloat;
        // Without a callback, so many requests are counted in several batches on a second thread.
        RequestRun run{{listens ? 3000 : 100'000, 500}, {strategy, "lru", 100}};
        const auto listen = [&](const RequestRecord& each) {
            text << each.id << each.time << each.node << each.object << each.servedBy
                 << each.latencyMs << each.directRoundTripMs << each.hops << each.bytes
                 << each.cachedBytes << '\n';
        };
        if (listens)
        {
            run.onRequest = listen;
        }
        const Metrics metrics = RunRequests(scenario, run);
        text << metrics.requests << metrics.hitBytes << metrics.linkSeconds
             << *metrics.latencyMs.GetMean() << *metrics.latencyMs.GetPercentile(90)
             << *metrics.stretch.GetMean();
        WriteLoads(text, scenario, metrics);
        WriteLinks(text, scenario, metrics);
        return text.str();
    };
    COOP_CHECK(describe("lce", true) == describe("unfixed", true));
    COOP_CHECK(describe("lce", false) == describe("unfixed", false));
}

COOP_TEST("replay", ACallbackHearsOfARequestBeforeTheNextIsServed)
{
    static std::string events;

    struct Logged : OnPath
    {
        using OnPath::OnPath;

        bool Keeps(const RequestRoute& /* route */, size_t /* stop */, size_t /* server */) override
        {
            events += 'k';
            return true;
        }
    };

    Registry<Strategy>::Add({"logged", "lce, which notes each copy", Strategy::Make<Logged>});
    RequestRun run{{}, {"logged"}};
    run.onRequest = [](const RequestRecord& /* record */) { events += 'r'; };
    RunRequests(LoadScenario(OneCache("time,object\n0,a\n1,b\n2,a\n")), run);
    COOP_EQUAL(events, "krkrr");
}

COOP_TEST("replay", TheCurveHasTheMissesOfLruAtEachCapacity)
{
    Scenario scenario = LoadScenario(OneCache(DrawTrace(1, 6000, 300)));
    for (const bool inBytes : {false, true})
    {
        const std::vector<CurvePoint> curve = ComputeLruCurve(scenario, 0, {{}, 1000}, inBytes);
        COOP_CHECK(curve.size() > 100 && curve[0].capacity == (inBytes ? 100 : 1));
        for (const auto& [capacity, missRatio, byteMissRatio] : curve)
        {
            test::SetContext(Concat(capacity));
            scenario.caches[0].capacity = {capacity, inBytes};
            const Metrics metrics = RunRequests(scenario, {{{}, 1000}, {"lce"}});
            COOP_NEAR(missRatio, 1 - metrics.cacheHits / 5000.0);
            COOP_NEAR(byteMissRatio, 1 - 1.0 * metrics.hitBytes / metrics.bytes);
        }
    }
}

COOP_TEST("replay", ASampleKeepsWholeObjectsAndPredictsTheCurve)
{
    ScenarioOptions options = OneCache(DrawTrace(2, 200'000, 40'000), "4000");
    const Scenario whole = LoadScenario(options);
    options.sample = 0.1;
    const Scenario sample = LoadScenario(options);
    COOP_EQUAL(sample.caches[0].capacity.amount, 400U);
    COOP_WITHIN(sample.catalog.GetNObjects(), 0.1 * whole.catalog.GetNObjects(), 0.05);
    for (ObjectId object = 0; object < sample.catalog.GetNObjects(); ++object)
    {
        COOP_WITHIN(sample.demand.GetTotal(object),
                    whole.demand.GetTotal(whole.catalog.GetObject(sample.catalog.GetName(object))),
                    0.001);
    }
    const double missRatio = 1 - RunRequests(whole, {{}, {"lce"}}).cacheHits / 2e5;
    const std::vector<CurvePoint> curve = ComputeLruCurve(sample, 0, {}, false);
    const auto point = std::find_if(curve.begin(), curve.end(), [](const CurvePoint& each) {
        return each.capacity == 4000;
    });
    COOP_CHECK(point != curve.end());
    COOP_WITHIN(point->missRatio, missRatio, 0.04);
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
