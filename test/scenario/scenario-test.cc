// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/units.h"
#include "model/scenario/requests/workloads.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

namespace
{

ScenarioOptions
OnPath()
{
    ScenarioOptions options;
    options.topology = "path:3";
    return options;
}

/// \return the scenario on path:3 in which one option names a file with that text
Scenario
LoadWith(std::string ScenarioOptions::*option, const std::string& text)
{
    ScenarioOptions options = OnPath();
    options.capacity = Capacity{1};
    options.*option = test::WriteFile("table.csv", text);
    return LoadScenario(options);
}

COOP_TEST("scenario", AttachesTheOriginToTheCentre)
{
    const Scenario scenario = LoadScenario(OnPath());
    const Link link = scenario.topology.GetLinks().back();
    COOP_CHECK(link.a == 1 && link.b == 3 && link.delayMs == 20 && link.rate == 1e9);
    COOP_EQUAL(scenario.catalog[0].origin, 3U);
    COOP_NEAR(scenario.demand.GetTotal(), 3);
    COOP_NEAR(scenario.demand.GetTotal(9) / scenario.demand.GetTotal(0), std::pow(10, -0.8));
}

COOP_TEST("scenario", ReadsTablesByColumnName)
{
    const Scenario demand =
        LoadWith(&ScenarioOptions::demandFile,
                 "Rate,note,object,node\r\n2,,\"a,b\",n2\r\n0.5,x,\"a,b\",n2\r\n");
    COOP_EQUAL(demand.catalog.GetName(0), "a,b");
    COOP_CHECK(demand.demand.GetRates(0).at(0).node == 2 && demand.demand.GetTotal() == 2.5);

    const Scenario catalog =
        LoadWith(&ScenarioOptions::catalogFile,
                 "object,size,origin,maxCopies,maxLatency\na,1MB,n0,2,7\nb,,none,,\n");
    const ObjectInfo& a = catalog.catalog[0];
    COOP_CHECK(a.size == 1'000'000 && a.maxCopies == 2U && a.maxLatencyMs == 7);
    COOP_EQUAL(catalog.topology.GetNames().at(a.origin), "origin@n0");
    COOP_CHECK(catalog.catalog[1].size == 10'000 && catalog.catalog[1].origin == NO_NODE);

    const Scenario caches =
        LoadWith(&ScenarioOptions::cachesFile, "node,capacity,pushRate\nn2,3kB,1Mbps\n");
    COOP_CHECK(caches.caches.size() == 1 && caches.caches[0].capacity.amount == 3000 &&
               caches.caches[0].pushRate == 1e6);
    COOP_EQUAL(LoadWith(&ScenarioOptions::storageCostsFile, "node,object,cost\nn1,o4,6\n")
                   .GetStorageCost(1, 4),
               6);
    COOP_CHECK(LoadWith(&ScenarioOptions::initialFile, "node,object\nn1,o4\n").initial.Has(1, 4));
}

COOP_TEST("scenario", NamesFileLineAndCause)
{
    const auto demand = &ScenarioOptions::demandFile;
    COOP_REFUSES(LoadWith(demand, "node,object,rate\nn0,a,1\nn9,a,1\n"), "table.csv:3: node 'n9'");
    COOP_REFUSES(LoadWith(demand, "node,object,rate\nn0,a,-1\n"),
                 "table.csv:2: rate '-1' is negative");
    COOP_REFUSES(LoadWith(demand, "node,object\nn0,a\n"), "table.csv:1: ");
    COOP_REFUSES(LoadWith(demand, "node,object,rate\nn0,a,1,5\n"), "table.csv:2: ");
    COOP_REFUSES(LoadWith(demand, "node,object,rate\nn0,\"a,1\n"), "table.csv:2: ");
    COOP_REFUSES(LoadWith(&ScenarioOptions::catalogFile, "object\na\na\n"), "table.csv:3: ");
    COOP_REFUSES(LoadWith(&ScenarioOptions::catalogFile, "object,size\na,0\n"),
                 "table.csv:2: size");
    COOP_REFUSES(LoadWith(&ScenarioOptions::cachesFile, "node,capacity\nn0,1\nn0,2\n"),
                 "listed twice");
}

COOP_TEST("scenario", DrawsPoissonArrivals)
{
    Demand demand({{0, 10}, {1, 30}}, {0.75, 0.25});
    demand.Add(2, 1, 60);
    const auto source = MakePoissonRequests(demand, 1);
    constexpr int count = 200'000;
    std::map<std::pair<NodeId, ObjectId>, double> seen;
    double last = 0;
    double longGaps = 0;
    for (int i = 0; i < count; ++i)
    {
        const Request request = source->Next().value();
        ++seen[{request.node, request.object}];
        longGaps += request.time - last > 0.01;
        last = request.time;
    }
    COOP_WITHIN(last, count / 100.0, 0.01);
    COOP_WITHIN(longGaps / count, std::exp(-1), 0.02);
    COOP_EQUAL(seen.size(), 5U);
    COOP_WITHIN((seen[{0, 1}] / count), 0.025, 0.05);
    COOP_WITHIN((seen[{1, 0}] / count), 0.225, 0.02);
    COOP_WITHIN((seen[{2, 1}] / count), 0.6, 0.01);
    COOP_CHECK(!MakePoissonRequests({}, 1)->Next());
}

COOP_TEST("scenario", ReplaysATraceAndPlansForItsMeanRates)
{
    const Scenario scenario = LoadWith(&ScenarioOptions::traceFile,
                                       "time,object,node,size\n1,a,n2,70\n2,b,n0,\n5,a,n2,70\n");
    COOP_EQUAL(scenario.catalog[0].size, 70U);
    COOP_NEAR(scenario.demand.GetTotal(0), 2 / 4.0);
    const auto source = OpenRequests(scenario, 0);
    source->Next();
    const Request second = source->Next().value();
    COOP_CHECK(second.time == 2 && second.node == 0 && second.object == 1);
    COOP_CHECK(source->Next() && !source->Next());
}

} // namespace

} // namespace ns3::coopcache
