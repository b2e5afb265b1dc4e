// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/support/seeds.h"
#include "test/network/worlds.h"

#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

namespace
{

using Records = std::map<uint64_t, RequestRecord>;

/// \return a path of caches with that room, and a trace of ranges
ScenarioOptions
MakeRanges(const std::string& rows, uint64_t cacheBytes, std::optional<uint64_t> chunkSize)
{
    ScenarioOptions options{"path:1"};
    options.capacity = {cacheBytes, true};
    options.traceFile = test::WriteFile("trace.csv", "time,object,size,offset,length\n" + rows);
    options.chunkSize = chunkSize;
    return options;
}

/// \return the requests of a strategy, as each of the three engines ends them
std::vector<Records>
RunEngines(const Scenario& scenario, const std::string& strategy)
{
    std::vector<Records> runs;
    for (const char* engine : {"packet", "flow"})
    {
        test::World world(scenario, {{"Engine", engine}, {"Strategy", strategy}});
        COOP_EQUAL(world.experiment.Run({}).failed, 0U);
        runs.push_back(world.seen.requests);
    }
    RequestRun run{{}, {strategy}};
    run.caching.seed = GetPlanSeed();
    Records& records = runs.emplace_back();
    run.onRequest = [&](const RequestRecord& record) { records[record.id] = record; };
    RunRequests(scenario, run);
    return runs;
}

/// \return for each request, the bytes that came from caches and all its bytes
std::string
ListBytes(const Records& records)
{
    std::string text;
    for (const auto& [id, record] : records)
    {
        text +=
            Concat(record.fromCache ? record.bytes : record.cachedBytes, '/', record.bytes, ' ');
    }
    return text;
}

const std::string RANGES = "0,v,3500,500,1000\n"  // of the chunks 0 and 1
                           "1,v,3500,0,2000\n"    // the same two
                           "2,v,3500,1900,9999\n" // of chunk 1, and on to the end
                           "3,v,3500,,\n"         // the whole
                           "4,v,3500,3400,\n";    // the last bytes

COOP_TEST("chunks", ARangeLeavesTheChunksThatItTouches)
{
    for (const Records& run : RunEngines(LoadScenario(MakeRanges(RANGES, 9000, 1000)), "lce"))
    {
        COOP_EQUAL(ListBytes(run), "0/1000 2000/2000 100/1600 3500/3500 100/100 ");
        COOP_CHECK(run.at(1).fromCache && !run.at(2).fromCache);
    }
}

COOP_TEST("chunks", WithoutChunksOnlyAWholeObjectLeavesACopy)
{
    const Scenario scenario = LoadScenario(MakeRanges(RANGES, 9000, std::nullopt));
    COOP_CONTAINS(Join(scenario.notices, "\n"), "see --chunkSize");
    for (const Records& run : RunEngines(scenario, "lce"))
    {
        COOP_EQUAL(ListBytes(run), "0/1000 0/2000 0/1600 0/3500 100/100 ");
    }
}

COOP_TRANSPORT_TEST("chunks", APlanPushesTheBeginningsWithoutTheEnds)
{
    const Scenario scenario = LoadScenario(
        MakeRanges("1,a,5000,0,900\n2,b,5000,0,900\n3,a,5000,,\n4,b,5000,,\n", 2000, 1000));
    test::World world(scenario, {{"Fill", "push"}});
    COOP_EQUAL(world.experiment.Run({}).pushedBytes, 2000U);
    COOP_EQUAL(ListBytes(world.seen.requests), "900/900 900/900 1000/5000 1000/5000 ");
}

COOP_TEST("chunks", TheEnginesAgreeOnRandomRanges)
{
    test::Dice dice(1);
    std::string rows;
    for (int time = 0; time < 100; ++time)
    {
        rows += Concat(time, ",v", dice.Between(1, 3), ",2500,", dice.Between(0, 2499), ',');
        rows += Concat(dice.Between(1, 1500), '\n');
    }
    // The caches have room for all, so the order in which a request's chunks arrive has no effect.
    ScenarioOptions options = MakeRanges(rows, 9000, 700);
    options.topology = "tree:2,3";
    const Scenario scenario = LoadScenario(options);
    for (const char* strategy : {"none", "edge", "lce", "lcd", "nearest-replica", "hash-symmetric"})
    {
        test::SetContext(strategy);
        const std::vector<Records> runs = RunEngines(scenario, strategy);
        COOP_EQUAL(ListBytes(runs[0]), ListBytes(runs[2]));
        COOP_EQUAL(ListBytes(runs[1]), ListBytes(runs[2]));
    }
}

COOP_TRANSPORT_TEST("chunks", AnUpdateDropsEveryChunk)
{
    ScenarioOptions options = MakeRanges("1,v,3500,,\n2,v,3500,,\n4,v,3500,,\n", 9000, 1000);
    options.eventsFile = test::WriteEvents("3,update,v\n");
    test::World world(LoadScenario(options), {{"Strategy", "lce"}, {"Updates", "invalidate"}});
    world.experiment.Run({});
    COOP_EQUAL(ListBytes(world.seen.requests), "0/3500 3500/3500 0/3500 ");
}

COOP_TEST("chunks", SyntheticRequestsAskForWholeObjects)
{
    ScenarioOptions options{"path:2"};
    options.objects = 10;
    options.capacity = {0};
    options.chunkSize = 3000;
    const Scenario scenario = LoadScenario(options);
    COOP_EQUAL(scenario.catalog.GetNObjects(), 40U);
    COOP_EQUAL(scenario.catalog[scenario.catalog.GetObject("o2#3")].size, 1000U);
    COOP_EQUAL(RunRequests(scenario, {{50}}).bytes, 50 * options.objectSize);
    COOP_EQUAL(test::World(scenario).experiment.Run({50}).bytes, 50 * options.objectSize);
}

COOP_TEST("chunks", PartialAnswersInALogAreRanges)
{
    const auto line = [](int second, const char* rest) {
        return Concat("h - - [01/Jul/1995:00:00:0",
                      second,
                      " -0400] \"GET /v HTTP/1.1\" ",
                      rest,
                      '\n');
    };
    ScenarioOptions options = MakeRanges("", 9000, 1000);
    options.traceFile = test::WriteFile("access.log",
                                        line(1, "206 500 \"bytes 2000-2499/4000\"") +
                                            line(2, "206 300") + line(3, "200 4000"));
    options.trace.statuses = {"200", "206"};
    const Scenario scenario = LoadScenario(options);
    COOP_CONTAINS(Join(scenario.notices, "\n"),
                  "1 partial answer (206) are taken to start at offset 0");
    COOP_EQUAL(ListBytes(RunEngines(scenario, "lce").back()), "0/500 0/300 2000/4000 ");
}

COOP_TEST("chunks", BadRangesAndChunkSizesAreRefused)
{
    COOP_REFUSES(LoadScenario(MakeRanges("0,v,100,100,1\n", 9000, 10)),
                 "trace.csv:2: the range starts at offset 100");
    COOP_REFUSES(Catalog(1000, 1'000'000).SplitIntoChunks(1), "chunk");
    Catalog catalog(1, 100);
    catalog.SplitIntoChunks(10);
    COOP_REFUSES(catalog.SplitIntoChunks(5), "is split once");
}

} // namespace

} // namespace ns3::coopcache
