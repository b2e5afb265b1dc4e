// SPDX-License-Identifier: GPL-2.0-only

#include "model/scenario/requests/changes.h"
#include "test/network/worlds.h"

namespace ns3::coopcache
{

namespace
{

/// \return n0 -10- n1 -10- n2 -100- origin, with a cache at each, replaying requests for one object
ScenarioOptions
MakeLine(const std::string& requests, const std::string& events)
{
    ScenarioOptions options{"path:3", 1e9, 10, "n2", 100};
    options.capacity = {1};
    options.demandFile =
        test::WriteFile("demand.csv", "node,object,rate\nn0,a,9\nn1,a,9\nn2,a,9\n");
    options.traceFile = test::WriteFile("trace.csv", "time,node,object\n" + requests);
    options.eventsFile = test::WriteEvents(events);
    return options;
}

COOP_TRANSPORT_TEST("change", AReadIsStaleUntilTheRefreshArrives)
{
    // The message needs a handshake, so it reaches n0 after three times 120 ms.
    test::World world(LoadScenario(MakeLine("0.9,n0,a\n1.35,n0,a\n1.37,n0,a\n", "1,update,a\n")));
    const Metrics metrics = world.RunFor(3);
    COOP_CHECK(metrics.staleReads == 1 && world.seen.requests.at(1).isStale &&
               metrics.cacheHits == 3);
    COOP_CHECK(metrics.updates == 1 && metrics.controlMessages == 3 &&
               metrics.refreshedBytes == 30'000);
    COOP_CHECK(metrics.requests == 3 && metrics.pushedBytes == 0);
}

COOP_TRANSPORT_TEST("change", AnInvalidatedCopyComesBackWithARead)
{
    test::World world(LoadScenario(MakeLine("2,n0,a\n3,n0,a\n4,n2,a\n", "1,update,a\n")),
                      {{"Updates", "invalidate"}});
    const Metrics metrics = world.RunFor(5);
    COOP_CHECK(metrics.staleReads == 0 && metrics.refreshedBytes == 0);
    COOP_CHECK(!world.seen.requests.at(0).fromCache && world.seen.requests.at(1).servedBy == 0 &&
               world.seen.requests.at(2).servedBy == 0);
}

COOP_TRANSPORT_TEST("change", AConnectedPlanSendsAnUpdateAlongItsTree)
{
    for (const auto& [algorithm, crossings] : {std::pair("connected", 1), std::pair("greedy", 3)})
    {
        ScenarioOptions options = MakeLine("9,n0,a\n", "1,update,a\n");
        options.objectSize = 500'000;
        test::World world(LoadScenario(options), {{"Algorithm", algorithm}});
        const Metrics metrics = world.RunFor(10);
        COOP_CHECK(metrics.staleReads == 0 && metrics.refreshedBytes == 1'500'000);
        COOP_WITHIN(metrics.linkBytes.at(5), crossings * 1.04 * 500'000, 0.03);
    }
}

COOP_TRANSPORT_TEST("change", ACopyThatWasOnItsWayLearnsOfTheUpdate)
{
    ScenarioOptions options = MakeLine("9,n0,a\n9,n1,a\n9,n2,a\n", "0.5,update,a\n");
    options.objectSize = 125'000;
    test::World world(LoadScenario(options), {{"Fill", "push"}, {"PushRate", "1Mbps"}});
    const Metrics metrics = world.RunFor(10);
    COOP_CHECK(metrics.cacheHits == 3 && metrics.staleReads == 0 && metrics.refreshedBytes > 0);
}

COOP_TEST("change", ObjectsAppearFlashAndExpire)
{
    ScenarioOptions options{"path:2"};
    options.objects = 2;
    options.zipf = 0;
    options.rate = 20;
    options.objectSize = 100;
    options.capacity = {2};
    options.eventsFile =
        test::WriteEvents("10,appear,o1\n20,flash,o1,n1,,50\n30,expire,o0\n30,flash,o1,n1,,0\n");
    test::World world(LoadScenario(options), {{"ReplanPeriod", "15s"}});
    world.RunFor(40);
    std::map<std::pair<int, ObjectId>, int> counts;
    for (const auto& [id, request] : world.seen.requests)
    {
        ++counts[{request.time / 10, request.object}];
        COOP_CHECK(request.time == 15 ||
                   request.fromCache == (request.object == 0 || request.time > 15));
    }
    for (const auto& [when, expected] : {std::pair(std::pair(0, 0U), 200),
                                         {{0, 1}, 0},
                                         {{1, 1}, 200},
                                         {{2, 1}, 700},
                                         {{3, 0}, 0},
                                         {{3, 1}, 200}})
    {
        COOP_WITHIN(counts[when], expected, 0.2);
    }
    COOP_CHECK(world.GetCopies().GetHolders(0).empty());
    COOP_CHECK(world.seen.samples.at(12).cacheHits < world.seen.samples.at(12).completed &&
               world.seen.samples.at(16).cacheHits == world.seen.samples.at(16).requests);
}

COOP_TEST("change", UpdatesFollowTheirRate)
{
    ScenarioOptions options{"path:1"};
    options.objects = 4;
    options.rate = 0;
    options.updateRate = 2;
    options.capacity = {1};
    test::World world(LoadScenario(options));
    COOP_WITHIN(world.RunFor(200).updates, 1600, 0.08);
}

COOP_TEST("change", DriftKeepsTheLawAndMovesTheObjects)
{
    ScenarioOptions options{"path:1"};
    options.objects = 4000;
    Scenario scenario = LoadScenario(options);
    scenario.driftTime = 50;
    ChangingDemand demand(scenario, 1);
    while (demand.GetNextTime() <= 12.5)
    {
        demand.Advance();
    }
    std::multiset<double> totals;
    double squares = 0;
    for (ObjectId object = 0; object < 4000; ++object)
    {
        totals.insert(demand.Get().GetTotal(object));
        squares += object < 400 ? std::pow(std::log(demand.Get().GetTotal(object) /
                                                    scenario.demand.GetTotal(object)),
                                           2)
                                : 0;
    }
    COOP_NEAR(*totals.rbegin(), scenario.demand.GetTotal(0));
    COOP_NEAR(demand.Get().GetTotal(), 1);
    // Six steps of 0.2, among the objects that the end of the catalogue does not hold back.
    COOP_WITHIN(std::sqrt(squares / 400), 0.2 * std::sqrt(6), 0.15);
}

COOP_TEST("change", BadEventsAreNamed)
{
    const auto load = [](const std::string& events) {
        return LoadScenario(MakeLine("1,n0,a\n", events));
    };
    COOP_REFUSES(load("1,explode,a\n"), "events.csv:2: event 'explode' is not one of update,");
    COOP_REFUSES(load("1,flash,a\n"), "events.csv:2: the row has no rate");
    COOP_REFUSES(load("1,update,b\n"), "events.csv:2: object 'b'");
    COOP_REFUSES(load("1,link-down,,n0,n2\n"), "no link joins 'n0' and 'n2'");
    COOP_REFUSES(load("1,cache-down,,origin\n"), "'origin' has no cache");
}

} // namespace

} // namespace ns3::coopcache
