// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/units.h"
#include "model/network/support/seeds.h"
#include "model/scenario/files/table-reader.h"
#include "test/network/worlds.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-cache-application.h"
#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

namespace
{

using test::World;

/// \return a small scenario in which requests are, as good as surely, minutes apart
Scenario
MakeQuiet(const std::string& topology, const Capacity& capacity = {1500, true})
{
    ScenarioOptions options{topology};
    options.capacity = capacity;
    options.objects = 25;
    options.objectSize = 400;
    options.sizes = "uniform";
    options.rate = 1e-5;
    options.origins = 2;
    return LoadScenario(options);
}

/// Runs the packet and the request engine, and requires each request to have the same server and
/// round trip.
Metrics
CompareEngines(const Scenario& scenario, RequestRun run)
{
    const CachingOptions& caching = run.caching;
    World world(scenario,
                {{"Strategy", caching.strategy},
                 {"Policy", caching.policy},
                 {"Admission", caching.admission},
                 {"Pinned", Concat(caching.pinned)},
                 {"Ttl", Concat(caching.ttl.value_or(0), 's')}});
    world.controller->SetPlan(run.plan);
    Metrics packets = world.experiment.Run(run.limits);
    run.caching.seed = GetPlanSeed();
    run.seed = Experiment::GetRequestSeed();
    run.onRequest = [&](const RequestRecord& record) {
        const RequestRecord& other = world.seen.requests.at(record.id);
        COOP_CHECK(other.outcome == Outcome::COMPLETED && other.object == record.object);
        COOP_EQUAL(other.servedBy, record.servedBy);
        COOP_EQUAL(other.hops, record.hops);
        COOP_NEAR(other.roundTripMs, record.roundTripMs);
        COOP_AT_MOST(record.latencyMs, other.latencyMs);
    };
    const Metrics requests = RunRequests(scenario, run);
    COOP_CHECK(packets.requests == requests.requests && packets.cacheHits == requests.cacheHits);
    COOP_WITHIN(packets.passedBytes,
                requests.passedBytes,
                0.05); // the run ends with the last request, and not the last copy
    COOP_NEAR(packets.stretch.GetMean().value(), requests.stretch.GetMean().value());
    for (const auto loads : {&Metrics::caches, &Metrics::origins})
    {
        COOP_EQUAL((packets.*loads).size(), (requests.*loads).size());
        for (const auto& [node, load] : requests.*loads)
        {
            COOP_CHECK((packets.*loads).at(node).requests == load.requests &&
                       (packets.*loads).at(node).hitBytes == load.hitBytes);
        }
    }
    return packets;
}

COOP_LONG_TEST("reactive", TheEnginesAgreeOnEveryStrategyAndPolicy)
{
    // The mesh is a grid, so it has many paths of equal delay.
    const std::string mesh =
        test::WriteFile("mesh.txt", "f e 2\nb e 2\na b 2\nd e 2\nb c 2\na d 2\nc f 2\n");
    for (const std::string& topology : {std::string("path:4"), std::string("tree:3,2"), mesh})
    {
        const Scenario inBytes = MakeQuiet(topology);
        const Scenario inObjects = MakeQuiet(topology, {4}); // s3fifo would refuse most by size
        for (const Strategy* strategy : Registry<Strategy>::GetAll())
        {
            for (const Policy* policy : Registry<Policy>::GetAll())
            {
                test::SetContext(topology + ' ' + strategy->name + ' ' + policy->name);
                const Scenario& scenario = policy->name == "s3fifo" ? inObjects : inBytes;
                const Metrics metrics =
                    CompareEngines(scenario, {{80, 100}, {strategy->name, policy->name}});
                COOP_CHECK((metrics.cacheHits > 0) == (strategy->name != "none"));
            }
        }
    }
}

COOP_TRANSPORT_TEST("reactive", TheyAgreeOnPlansHybridsAndExpiry)
{
    const Scenario scenario = MakeQuiet("abilene");
    CompareEngines(scenario, {{200}, {}, Solve(MakeProblem(scenario), {"greedy"}).plan});
    Problem half = MakeProblem(scenario);
    for (CacheSite& cache : half.caches)
    {
        cache.capacity.amount = 300;
    }
    for (const Strategy* strategy : Registry<Strategy>::GetAll())
    {
        test::SetContext(strategy->name);
        CompareEngines(scenario,
                       {{200}, {strategy->name, "lru", {}, 0.2}, Solve(half, {"greedy"}).plan});
        CompareEngines(scenario, {{200}, {strategy->name, "lru", 1e5}});
        CompareEngines(scenario, {{50}, {strategy->name, "belady", 1e5}});
    }
}

COOP_TRANSPORT_TEST("reactive", TheyAgreeOnAdmissionOwnSettingsAndTurnover)
{
    Scenario scenario = MakeQuiet("tree:3,2");
    scenario.caches[1].policy = "lirs";
    scenario.caches[2].admission = "second-hit";
    scenario.catalog[0].ttl = 1e5;
    for (const Admission* rule : Registry<Admission>::GetAll())
    {
        test::SetContext(rule->name);
        RequestRun run{{200, 1500}, {"lce", "clock"}};
        run.caching.admission = rule->name;
        const Metrics packets = CompareEngines(scenario, run);
        run.caching.seed = GetPlanSeed();
        run.seed = Experiment::GetRequestSeed();
        for (const auto& [node, load] : RunRequests(scenario, run).caches)
        {
            COOP_EQUAL(packets.caches.at(node).insertions, load.insertions);
            COOP_EQUAL(packets.caches.at(node).evictions, load.evictions);
        }
    }
}

COOP_TRANSPORT_TEST("reactive", TheyAgreeOnTheWritesAndDeletesOfATrace)
{
    ScenarioOptions options{"path:2"};
    options.capacity = {5};
    options.traceFile = test::WriteFile("trace.csv",
                                        "time,object,node,op\n1,a,n1,get\n2,a,n1,get\n3,a,,set\n4,"
                                        "a,n1,get\n5,a,,delete\n6,a,n1,get\n7,a,n1,get\n");
    const Metrics metrics = CompareEngines(LoadScenario(options), {{}, {"lce"}});
    COOP_CHECK(metrics.requests == 5 && metrics.cacheHits == 2 && metrics.updates == 1);
}

COOP_TEST("reactive", EveryPolicyShrinksWithItsCache)
{
    ScenarioOptions options{"path:1"};
    options.capacity = {300};
    options.objectSize = 100;
    options.rate = 100;
    const Scenario scenario = LoadScenario(options);
    for (const Policy* policy : Registry<Policy>::GetAll())
    {
        test::SetContext(policy->name);
        World world(scenario, {{"Strategy", "lce"}, {"Policy", policy->name}, {"Engine", "flow"}});
        const auto cache =
            DynamicCast<CacheApplication>(world.experiment.GetNodes().Get(0)->GetApplication(0));
        World::At(10, [cache] { cache->SetAttribute("Capacity", StringValue("1%")); });
        world.experiment.Run({1500});
        uint32_t copies = 0;
        for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
        {
            copies += cache->Holds(object) ? 1 : 0;
        }
        COOP_EQUAL(copies, 10U);
    }
}

COOP_TEST("reactive", AWarmUpWithoutPacketsLeavesTheSameCaches)
{
    const Scenario scenario = MakeQuiet("tree:3,2");
    std::map<uint64_t, Metrics> runs;
    for (const uint64_t withPackets : {0, 300})
    {
        World world(scenario, {{"Strategy", "lcd"}});
        runs[withPackets] = world.experiment.Run({100, 300, {}, withPackets});
    }
    COOP_CHECK(runs[0].cacheHits == runs[300].cacheHits && runs[0].hitBytes == runs[300].hitBytes);
    COOP_CHECK(runs[0].packetHops > runs[300].packetHops); // the handshakes
}

COOP_TRANSPORT_TEST("reactive", ConcurrentMissesShareOneFetch)
{
    // The object takes a second on the origin's link. The requests come before and during that.
    ScenarioOptions options{"tree:2,2"};
    options.origin = "n0";
    options.capacity = {1};
    options.linkRate = 8e6;
    options.traceFile = test::WriteFile(
        "trace.csv",
        "time,object,node,size\n0,a,n1,1MB\n0,a,n2,\n0.01,a,n0,\n0.6,a,n1,\n9,a,n2,\n");
    World world(LoadScenario(options), {{"Strategy", "lce"}});
    const Metrics metrics = world.experiment.Run({});
    COOP_CHECK(metrics.completed == 5 && metrics.sharedFetches == 3 && metrics.cacheHits == 1);
    COOP_EQUAL(metrics.origins.at(3).requests, 1U);
    COOP_WITHIN(metrics.linkBytes.at(5), 1e6 * 1502 / 1448, 0.01);
    COOP_NEAR(world.seen.requests.at(3).latencyMs + 600, world.seen.requests.at(0).latencyMs);
}

COOP_TRANSPORT_TEST("reactive", EveryRequestEndsUnderLoadUpdatesAndFailures)
{
    test::Dice dice(1);
    ScenarioOptions options{test::WriteRandomMap(dice, 7, 5)};
    options.capacity = {4};
    options.objects = 20;
    options.objectSize = 3000;
    options.rate = 6;
    options.updateRate = 0.1;
    options.origin = "n0";
    options.eventsFile = test::WriteEvents(
        "2,cache-down,,n1\n3,link-down,,n0,n1\n4,link-up,,n0,n1\n6,cache-up,,n1\n");
    const Scenario scenario = LoadScenario(options);
    int variant = 0;
    for (const Strategy* strategy : Registry<Strategy>::GetAll())
    {
        test::SetContext(strategy->name);
        World world(scenario,
                    {{"Strategy", strategy->name},
                     {"Policy", ++variant % 2 == 0 ? "sieve" : "hierarchical-greedy-dual"},
                     {"Pinned", variant % 3 == 0 ? "0.5" : "0"},
                     {"Fill", "push"}});
        const Metrics metrics = world.RunFor(12);
        COOP_CHECK(metrics.completed + metrics.failed == metrics.requests &&
                   metrics.failures.count(Outcome::STOPPED) == 0);
        COOP_CHECK(metrics.completed > 0.9 * metrics.requests && metrics.updates > 0 &&
                   metrics.staleReads < 0.1 * metrics.requests);
    }
}

COOP_TRANSPORT_TEST("reactive", UpdatesReachCopiesAndSummariesFindThem)
{
    ScenarioOptions options{"tree:2,2"};
    options.origin = "n0";
    options.traceFile = test::WriteFile("trace.csv", "time,object,node\n1,a,n1\n5,a,n2\n9,a,n1\n");
    options.eventsFile = test::WriteEvents("7,update,a\n");
    Scenario scenario = LoadScenario(options);
    scenario.caches = {{1, {5}}, {2, {5}}};
    for (const auto& [period, updates, second, third] : {std::tuple("0s", "invalidate", 1U, 3U),
                                                         std::tuple("2s", "refresh", 1U, 1U),
                                                         std::tuple("20s", "refresh", 3U, 1U)})
    {
        World world(
            scenario,
            {{"Strategy", "nearest-replica"}, {"SummaryPeriod", period}, {"Updates", updates}});
        COOP_EQUAL(world.experiment.Run({}).staleReads, 0U);
        COOP_EQUAL(world.seen.requests.at(1).servedBy, second);
        COOP_EQUAL(world.seen.requests.at(2).servedBy, third);
    }
}

COOP_DATA_TEST("reactive", BothEnginesGiveTheFiguresOfIcarus)
{
    const std::string folder = test::GetDataFolder() + "/icarus-reference/";
    ScenarioOptions options{folder + "topology.txt"};
    options.origin = "n0";
    options.originDelayMs = 34;
    options.objectSize = 100;
    options.cachesFile = folder + "caches.csv";
    options.traceFile = folder + "trace.csv";
    const Scenario scenario = LoadScenario(options);
    for (TableReader table(folder + "expected.csv",
                           {{"strategy", "policy", "cacheHits", "meanRoundTripMs"}});
         table.Next();)
    {
        test::SetContext(table.GetPlace());
        const Metrics metrics = CompareEngines(
            scenario,
            {{}, {std::string(table.Require("strategy")), std::string(table.Require("policy"))}});
        COOP_EQUAL(metrics.cacheHits, table.Get("cacheHits", ParseCount));
        COOP_AT_MOST(std::abs(metrics.roundTripMs.GetMean().value() -
                              table.Get("meanRoundTripMs", ParseNumber)),
                     0.001);
    }
}

} // namespace

} // namespace ns3::coopcache
