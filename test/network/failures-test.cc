// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/units.h"
#include "model/scenario/shortest-paths.h"
#include "test/network/worlds.h"

#include "ns3/rng-seed-manager.h"

#include <array>

namespace ns3::coopcache
{

namespace
{

/// A ring n0 -5- n1 -5- n2 -30- n0 with the origin at n2, where n0 asks for an object and n1 and n2
/// can hold it.
ScenarioOptions
MakeRing(const std::string& requests, const std::string& events)
{
    ScenarioOptions options{test::WriteFile("map.txt", "n0 n1 5\nn1 n2 5\nn2 n0 30\n"),
                            1e9,
                            5,
                            "n2"};
    options.cachesFile = test::WriteFile("caches.csv", "node,capacity\nn1,1\nn2,1\n");
    options.demandFile = test::WriteFile("demand.csv", "node,object,rate\nn0,a,1\nn2,a,1\n");
    options.traceFile = test::WriteFile("trace.csv", "time,node,object\n" + requests);
    options.eventsFile = test::WriteEvents(events);
    return options;
}

COOP_TRANSPORT_TEST("failures", ARequestFallsBackToTheNextHolderAndThenTheOrigin)
{
    test::World world(LoadScenario(MakeRing("1,n0,a\n2,n0,a\n20,n0,a\n",
                                            "1.5,cache-down,,n1\n19,cache-down,,n2\n")),
                      {{"DetectionTime", "100s"}});
    const Metrics metrics = world.RunFor(30);
    const auto& requests = world.seen.requests;
    COOP_CHECK(requests.at(0).servedBy == 1 && requests.at(1).servedBy == 2 &&
               requests.at(2).servedBy == 3);
    // The timeout and four round trips of 10 ms, and then a handshake and a round trip of 20 ms.
    COOP_WITHIN(requests.at(1).latencyMs, 2000 + 40 + 40, 0.001);
    COOP_EQUAL(metrics.timeouts, 3U);
}

COOP_TRANSPORT_TEST("failures", TheControllerRefillsACacheThatRecovers)
{
    test::World world(
        LoadScenario(MakeRing("4,n0,a\n9,n0,a\n", "1,cache-down,,n1\n5,cache-up,,n1\n")),
        {{"Fill", "push"}});
    const Metrics metrics = world.RunFor(10);
    COOP_CHECK(metrics.plans == 3 && metrics.timeouts == 0 && metrics.pushes == 3);
    COOP_CHECK(world.seen.requests.at(0).servedBy == 2 && world.seen.requests.at(1).servedBy == 1);
    COOP_WITHIN(world.seen.pushes.back().start, 6, 0.001);
}

COOP_TRANSPORT_TEST("failures", RoutesAdaptAndAPartitionIsNamed)
{
    test::World world(
        LoadScenario(MakeRing("1,n0,a\n3,n0,a\n5,n0,a\n9,n0,a\n",
                              "2,link-down,,n0,n1\n4,link-down,,n0,n2\n6,link-up,,n1,n0\n")));
    const Metrics metrics = world.RunFor(10);
    const auto& requests = world.seen.requests;
    COOP_CHECK(requests.at(0).roundTripMs == 10 && requests.at(1).roundTripMs == 60 &&
               requests.at(3).roundTripMs == 10);
    COOP_CHECK(requests.at(2).outcome == Outcome::NO_ROUTE && metrics.failed == 1);
}

COOP_TRANSPORT_TEST("failures", ADownloadResumesAndABrokenPushIsRetried)
{
    ScenarioOptions options = MakeRing("1,n0,a\n", "6,cache-down,,n2\n");
    options.linkRate = 1e7;
    options.objectSize = 9'000'000;
    options.initialFile = test::WriteFile("initial.csv", "node,object\nn2,a\n");
    test::World world(LoadScenario(options), {{"Fill", "push"}, {"DetectionTime", "200s"}});
    const Metrics metrics = world.RunFor(150);
    COOP_CHECK(metrics.completed == 1 && !world.seen.requests.at(0).fromCache &&
               metrics.brokenPushes >= 1);
    // The bytes take 7.5 s, the timeout 2 s, and TCP's starts up to 2 s more, depending on the
    // release of ns-3. To begin again would add 5 s.
    COOP_WITHIN(world.seen.requests.at(0).latencyMs, 10500, 0.1);
    COOP_CHECK(world.GetCopies().Has(1, 0));
}

/// \return the events of links and caches that fail for a while, or for good
std::string
DrawFailures(test::Dice& dice, const Scenario& scenario)
{
    const std::vector<std::string>& names = scenario.topology.GetNames();
    std::string rows;
    const auto add = [&](const char* kind, const std::string& subject) {
        const double time = 25 * dice.Real();
        rows += Concat(time, ',', kind, "-down,,", subject, "\n");
        rows +=
            dice.Chance(0.8)
                ? Concat(time + 10 * dice.Real() * dice.Real(), ',', kind, "-up,,", subject, "\n")
                : "";
    };
    for (const Link& link : scenario.topology.GetLinks())
    {
        if (dice.Chance(0.4))
        {
            add("link", names[link.a] + ',' + names[link.b]);
        }
    }
    for (const CacheSite& cache : scenario.caches)
    {
        if (dice.Chance(0.4))
        {
            add("cache", names[cache.node]);
        }
    }
    return rows;
}

/// \return whether the request's client could reach the origin from the request until that time
bool
StaysReachable(const Scenario& scenario, const RequestRecord& request, double until)
{
    std::vector<double> times{request.time};
    for (const Event& event : scenario.events)
    {
        if (request.time < event.time && event.time <= until)
        {
            times.push_back(event.time);
        }
    }
    return std::all_of(times.begin(), times.end(), [&](double time) {
        std::vector<Link> links = scenario.topology.GetLinks();
        for (const Event& event : scenario.events)
        {
            if (event.time <= time && event.peer != NO_NODE)
            {
                links[scenario.topology.FindLink(event.node, event.peer).value()].rate =
                    event.kind == Event::LINK_UP ? 1 : 0;
            }
        }
        links.erase(std::remove_if(links.begin(),
                                   links.end(),
                                   [](const Link& link) { return link.rate == 0; }),
                    links.end());
        return std::isfinite(ShortestPaths(scenario.topology.GetNNodes(), links)
                                 .To(scenario.catalog[request.object].origin)
                                 .delayMs[request.node]);
    });
}

void
NoteEnd(std::map<uint64_t, double>* ends, const RequestRecord& request)
{
    (*ends)[request.id] = Simulator::Now().GetSeconds();
}

void
RunWithFailures(uint64_t seed, test::Branches& reached)
{
    test::SetContext(Concat("seed ", seed));
    RngSeedManager::SetRun(seed);
    test::Dice dice(seed);
    ScenarioOptions options{test::WriteRandomMap(dice, dice.Between(4, 9), dice.Between(0, 4))};
    options.objects = 30;
    options.objectSize = std::array{300, 8000, 40'000}[seed % 3];
    options.capacity = {dice.Between(1, 6)};
    options.updateRate = dice.Chance(0.5) ? 0.02 : 0;
    options.rate = 2;
    options.eventsFile = test::WriteEvents(DrawFailures(dice, LoadScenario(options)));
    Scenario scenario = LoadScenario(options);
    scenario.loss = 0.01;
    scenario.driftTime = dice.Chance(0.3) ? std::optional(20.0) : std::nullopt;
    const auto choose = [&](const char* usual, const char* other) {
        return dice.Chance(0.4) ? other : usual;
    };
    test::World world(
        scenario,
        {{"Algorithm",
          std::array{"greedy", "doubling-epoch", "budget-igreedy", "local-popularity"}[seed % 4]},
         {"Fill", choose("push", "instant")},
         {"PushRate", choose("2Mbps", "100kbps")},
         {"SendOrders", choose("false", "true")},
         {"ReportPeriod", choose("0s", "4s")},
         {"ReplanPeriod", choose("8s", "0s")},
         {"SummaryPeriod", choose("0s", "3s")},
         {"Updates", choose("refresh", "invalidate")},
         {"KeepReads", choose("false", "true")},
         {"DetectionTime", choose("1s", "6s")}});
    std::map<uint64_t, double> ends;
    world.controller->TraceConnectWithoutContext("RequestDone", MakeBoundCallback(NoteEnd, &ends));
    const test::Notices warnings;
    const Metrics metrics = seed % 2 == 0 ? world.RunFor(30) : world.experiment.Run({400});

    COOP_EQUAL(metrics.requests, metrics.completed + metrics.failed);
    COOP_EQUAL(metrics.requests, world.seen.requests.size());
    for (const auto& [id, request] : world.seen.requests)
    {
        COOP_CHECK(request.outcome == Outcome::COMPLETED ||
                   !StaysReachable(scenario, request, ends.at(id)));
    }
    reached["a request fails"] += metrics.failed > 0;
    reached["a request times out"] += metrics.timeouts > 0;
    reached["the controller plans again"] += metrics.plans > 1;
}

COOP_LONG_TRANSPORT_TEST("failures", NoRequestIsLostInRandomRuns)
{
    const char* wanted = std::getenv("COOP_CACHE_RUNS");
    test::Branches reached;
    for (uint64_t seed = 0; seed < (wanted ? ParseCount(wanted) : 12); ++seed)
    {
        RunWithFailures(seed, reached);
    }
    test::RequireReached(reached, 3);
}

COOP_TEST("failures", ALossCostsLittleOnALongBusyConnection)
{
    // The round trip is 40 ms and the timeout 200 ms more, however long the connection has lasted.
    ScenarioOptions options{"path:1"};
    options.objectSize = 100;
    options.rate = 200;
    Scenario scenario = LoadScenario(options);
    scenario.loss = 0.0005;
    const Metrics metrics = Experiment(scenario).Run({20'000});
    COOP_CHECK(metrics.latencyMs.GetPercentile(100) > 60);
    COOP_AT_MOST(metrics.latencyMs.GetPercentile(100).value(), 1500);
}

} // namespace

} // namespace ns3::coopcache
