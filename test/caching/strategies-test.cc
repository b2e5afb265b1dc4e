// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "test/caching/fork.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"
#include "ns3/coop-strategy.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

using test::MakeFork;

/// \return who served each request, with o for the origin
std::string
ListServers(const Scenario& scenario, RequestRun run)
{
    std::string servers;
    run.onRequest = [&](const RequestRecord& record) {
        servers += scenario.topology.GetNames()[record.servedBy][0];
    };
    RunRequests(scenario, run);
    return servers;
}

std::string
ListServers(const std::string& requests, const CachingOptions& caching)
{
    return ListServers(MakeFork(requests), {{}, caching});
}

COOP_TEST("strategies", EachLeavesCopiesWhereItSays)
{
    COOP_EQUAL(ListServers("dx dx", {"none"}), "oo");
    COOP_EQUAL(ListServers("dx dx cx ex", {"edge"}), "odoo");
    COOP_EQUAL(ListServers("dx dx cx ex ex", {"lce"}), "odcbe");
    COOP_EQUAL(ListServers("dx dx dx dx dx ex", {"lcd"}), "oabcdb");
    COOP_EQUAL(ListServers("dx ax dx dx dx", {"betweenness"}), "oobcd");
    COOP_EQUAL(ListServers("dx dx", {"probability", "lru", {}, 0, {{"probability", "0"}}}), "oo");
    COOP_EQUAL(ListServers("dx dx", {"probability", "lru", {}, 0, {{"probability", "1"}}}), "od");

    // With one slot, y takes the place of x at a and b, and c is off the way of e.
    const Scenario small = MakeFork("dx by ex", 1);
    COOP_EQUAL(ListServers(small, {{}, {"lce"}}), "ooo");
    COOP_EQUAL(ListServers(small, {{}, {"nearest-replica"}}), "ooc");
}

COOP_TEST("strategies", MetricsAddUp)
{
    const Metrics metrics = RunRequests(MakeFork("dx ex dx"), {{}, {"lce"}});
    COOP_NEAR(metrics.roundTripMs.GetMean().value(), (54 + 6 + 0) / 3.0);
    COOP_NEAR(metrics.latencyMs.GetPercentile(100).value(), 54 + 1);
    COOP_NEAR(metrics.stretch.GetMean().value(), (1 + 6 / 48.0 + 0) / 3);
    COOP_CHECK(metrics.cacheHits == 2 && metrics.hitBytes == 2000 && metrics.bytes == 3000);
    COOP_CHECK(metrics.caches.at(1).requests == 2 && metrics.caches.at(1).hits == 1 &&
               metrics.origins.at(5).bytes == 1000);
    COOP_CHECK(metrics.linkBytes ==
               std::vector<uint64_t>{1000, 0, 1000, 0, 1000, 0, 1000, 0, 0, 1000});
}

COOP_TEST("strategies", HashRoutingTakesItsThreeWays)
{
    // With a single cache at e, a miss of d goes 9 + 24 ms out. Straight back it is 27.
    Scenario scenario = MakeFork("dx dx");
    scenario.caches = {{4, {9}}};
    for (const auto& [strategy, hits, missMs, linkBytes] :
         {std::tuple("hash-symmetric", 1U, 66, 9000U),
          std::tuple("hash-asymmetric", 0U, 60, 8000U),
          std::tuple("hash-multicast", 1U, 60, 8000U)})
    {
        const Metrics metrics = RunRequests(scenario, {{}, {strategy}});
        COOP_EQUAL(metrics.cacheHits, hits);
        COOP_NEAR(RunRequests(scenario, {{1}, {strategy}}).roundTripMs.GetMean().value(), missMs);
        COOP_EQUAL(std::accumulate(metrics.linkBytes.begin(), metrics.linkBytes.end(), uint64_t{0}),
                   linkBytes);
    }
    scenario.caches = {{2, {9}}};
    COOP_EQUAL(ListServers(scenario, {{}, {"hash-asymmetric"}}), "oc");
}

COOP_TEST("strategies", HashingIsConsistentAndFollowsCapacity)
{
    ScenarioOptions options{"path:3"};
    options.objects = 3000;
    options.zipf = 0;
    Scenario scenario = LoadScenario(options);
    const auto findOwners = [&] {
        std::map<ObjectId, NodeId> owners;
        RequestRun run{{30'000, 30'000}, {"hash-symmetric"}};
        run.onRequest = [&](const RequestRecord& record) {
            owners[record.object] = record.servedBy;
        };
        RunRequests(scenario, run);
        return owners;
    };
    scenario.caches = {{0, {8000}}, {1, {4000}}, {2, {4000}}};
    const auto before = findOwners();
    COOP_WITHIN(std::count_if(before.begin(),
                              before.end(),
                              [](const auto& owner) { return owner.second == 0; }),
                1500,
                0.1);
    scenario.caches.pop_back();
    for (const auto& [object, owner] : findOwners())
    {
        COOP_CHECK(before.at(object) == owner || before.at(object) >= 2);
    }
}

COOP_TEST("strategies", ProbCacheHasThePapersProbabilities)
{
    // The second request for an object is served by the first cache that kept it.
    std::string trace = "time,node,object\n";
    for (int request = 0; request < 40'000; ++request)
    {
        trace += Concat(request, ",n2,", request / 2, '\n');
    }
    ScenarioOptions options{"path:3"};
    options.origin = "n0";
    options.capacity = {50};
    options.traceFile = test::WriteFile("trace.csv", trace);
    const Scenario scenario = LoadScenario(options);
    for (const auto& [strategy, power] :
         {std::pair("probcache", 1), std::pair("probcache-2014", 3)})
    {
        test::SetContext(strategy);
        const Metrics metrics =
            RunRequests(scenario, {{}, {strategy, "lru", {}, 0, {{"timeWindow", "2"}}}});
        double unserved = 20'000;
        for (const int x : {3, 2, 1}) // the caches from the origin to this one
        {
            const double hits = unserved * (3 - x + 1) / 2 * std::pow(x / 3.0, power);
            COOP_WITHIN(metrics.caches.at(x - 1).hits, hits, 4 / std::sqrt(hits));
            unserved -= hits;
        }
    }
}

COOP_TEST("strategies", HierarchicalGreedyDualUsesIdleCaches)
{
    Scenario scenario = MakeFork("ax ay az ax ay", 1);
    COOP_EQUAL(ListServers(scenario, {{}, {"nearest-replica", "greedy-dual"}}), "ooooo");
    // x goes to b, the nearest cache. Then y takes its place, for it was used later, and x moves on
    // to c.
    COOP_EQUAL(ListServers(MakeFork("ax ay az ax", 1),
                           {{}, {"nearest-replica", "hierarchical-greedy-dual"}}),
               "oooc");
    // In the other order of use, the copy at b stays.
    COOP_EQUAL(ListServers(MakeFork("ax ay bx az bx ay", 1),
                           {{}, {"nearest-replica", "hierarchical-greedy-dual"}}),
               "oobobc");
}

COOP_TEST("strategies", AHybridKeepsItsPlan)
{
    RequestRun run{{}, {"lce", "lru", {}, 0.5}};
    run.plan.placement.Add(2, 0);
    COOP_EQUAL(ListServers(MakeFork("dx dy dz dy dx ex dx", 2), run), "coooccd");
}

COOP_TEST("strategies", BeladyLooksAtEachCachesOwnRequests)
{
    // At d, x is next asked for after y, although e asks for it sooner.
    COOP_EQUAL(ListServers(MakeFork("dx dy dz ex dy dz dx", 2), {{}, {"edge", "belady"}}),
               "ooooddo");
}

COOP_TEST("strategies", UpdatesDropCopies)
{
    Scenario scenario = MakeFork("dx dx dx");
    scenario.events = {{4, Event::UPDATE, 0}};
    RequestRun run{{}, {"lce"}};
    COOP_EQUAL(ListServers(scenario, run), "odo");
    run.invalidates = false;
    COOP_EQUAL(ListServers(scenario, run), "odd");
    scenario.events = {{4, Event::LINK_DOWN, 0, 1}};
    COOP_REFUSES(RunRequests(scenario, run), "need the packet engine");
}

} // namespace

} // namespace ns3::coopcache
