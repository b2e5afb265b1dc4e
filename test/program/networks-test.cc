// SPDX-License-Identifier: GPL-2.0-only

// The options that state a reach, serving on the path, and links that change, in all engines.

#include "model/base/text.h"
#include "program.h"
#include "test/harness.h"

namespace ns3::coopcache
{

namespace
{

/// Writes a user between the caches a and b, at 2 and 4 ms, whose route to the origin passes
/// neither. \return the options for it
std::string
WriteCells()
{
    test::WriteFile("map.txt", "user a 2\nuser b 4\nuser hub 10\n");
    test::WriteFile("caches.csv", "node,capacity\na,1\nb,1\n");
    test::WriteFile("demand.csv", "node,object,rate\nuser,x,6\nuser,y,3\nuser,z,1\n");
    return " --topology=map.txt --origin=hub --caches=caches.csv --demand=demand.csv "
           "--objectSize=100B";
}

COOP_TEST("networks", APlanAndItsBoundKeepToTheReach)
{
    const std::string cells = WriteCells();
    test::WriteFile("reach.csv", "client,cache\nuser,b\n");
    for (const char* algorithm : {"auto", "exact", "greedy", "local-popularity"})
    {
        test::SetContext(algorithm);
        const nlohmann::json plan =
            test::RunForJson(Concat("plan --reach=reach.csv --algorithm=", algorithm, cells));
        COOP_NEAR(plan["cost"].get<double>(), 6 * 4 + 4 * 30);
        COOP_CHECK(plan["lowerBound"].is_null() || test::IsNear(plan["lowerBound"], 144));
    }
    COOP_NEAR(test::RunForJson("plan --serve=on-path" + cells)["cost"].get<double>(), 10 * 30);
    COOP_CONTAINS(
        test::RunForError("plan --reach=reach.csv --algorithm=half-integral-rounding" + cells),
        "cannot honour limits on which caches");
}

COOP_LONG_TEST("networks", EveryMethodKeepsToAReachThatChanges)
{
    const std::string cells = WriteCells();
    test::WriteFile("reach.csv", "client,cache,start,end\nuser,b,0,10\nuser,a,15,\n");
    for (const std::string& engine : test::ENGINES)
    {
        for (const char* method : {"--algorithm=auto",
                                   "--strategy=adaptive",
                                   "--strategy=nearest-replica",
                                   "--strategy=lce"})
        {
            const std::string command =
                Concat("simulate --reach=reach.csv --duration=30 --out=run --engine=",
                       engine,
                       ' ',
                       method,
                       cells);
            test::SetContext(command);
            COOP_EQUAL(test::RunForJson(command)["failed"], 0);
            std::map<std::string, int> served;
            for (const auto& row : test::ReadRows("run/requests.csv"))
            {
                const double time = std::stod(row.at("time"));
                const std::string& server = row.at("servedBy");
                COOP_CHECK((server != "a" || time >= 15) && (server != "b" || time < 10));
                ++served[server];
            }
            COOP_AT_MOST(25, std::min(served["a"], served["b"]));
        }
    }
}

COOP_LONG_TEST("networks", OnThePathNoRequestGoesToASibling)
{
    for (const std::string& engine : test::ENGINES)
    {
        for (const char* method :
             {"--algorithm=auto", "--strategy=adaptive", "--strategy=nearest-replica"})
        {
            test::WriteFile("map.txt", "root left 1\nroot right 1\n");
            const std::string command =
                Concat("simulate --topology=map.txt --origin=root --capacity=3 --objects=30 "
                       "--requests=600 --serve=on-path --out=run --engine=",
                       engine,
                       ' ',
                       method);
            test::SetContext(command);
            COOP_AT_MOST(0.2, test::RunForJson(command)["hitRatio"].get<double>());
            for (const auto& row : test::ReadRows("run/requests.csv"))
            {
                const std::string& server = row.at("servedBy");
                COOP_CHECK(server == row.at("node") || (server != "left" && server != "right"));
            }
        }
    }
}

COOP_TEST("networks", LruOnThePathFallsShortByTheClosedForm)
{
    // The one slot holds the object last asked for, so each object is a hit at its own share.
    test::WriteFile("map.txt", "client cache 1\ncache near 1\ncache far 100\n");
    test::WriteFile("caches.csv", "node,capacity\ncache,1\n");
    test::WriteFile("catalog.csv", "object,origin\ncheap,near\ndear,far\n");
    test::WriteFile("demand.csv", "node,object,rate\nclient,cheap,0.9\nclient,dear,0.1\n");
    const std::string star =
        "simulate --topology=map.txt --caches=caches.csv --catalog=catalog.csv --demand=demand.csv "
        "--originDelay=0 --serve=on-path --engine=request --requests=200000";
    COOP_WITHIN(test::RunForJson(star + " --strategy=lce")["meanRoundTripMs"].get<double>(),
                2 * (1 + 0.9 * 0.1 + 0.1 * 0.9 * 100),
                0.02);
    COOP_WITHIN(test::RunForJson(star)["meanRoundTripMs"].get<double>(), 2 * (1 + 0.9), 0.02);
}

COOP_TEST("networks", EventsChangeDelaysRatesRoutesAndPlans)
{
    // At 10 s the caches swap their delays. At 20 s the hub's link gets slow, and at 30 s so long
    // that the route to the origin goes through b.
    const std::string cells = WriteCells();
    test::WriteFile("map.txt", "user a 2\nuser b 4\nuser hub 10\nb hub 15\n");
    test::WriteFile(
        "events.csv",
        "time,event,node,peer,delay,rate\n10,link-delay,user,a,4ms,\n10,link-delay,b,user,1,\n10,"
        "link-delay,user,b,3,\n"
        "20,link-rate,hub,user,,1Mbps\n20,link-rate,user,hub,,1Gbps\n30,link-delay,user,hub,50,\n");
    for (const std::string& engine : test::ENGINES)
    {
        test::SetContext(engine);
        const nlohmann::json summary = test::RunForJson(
            Concat("simulate --events=events.csv --duration=40 --out=run --engine=",
                   engine,
                   cells));
        COOP_CHECK(summary["failed"] == 0 && summary["plans"] == 3);
        std::map<std::pair<int, std::string>, std::vector<double>> latencies;
        for (const auto& row : test::ReadRows("run/requests.csv"))
        {
            const double time = std::stod(row.at("time"));
            const std::string& object = row.at("object");
            const double roundTrip = object == "x" ? 4 : object == "y" ? 8 : time < 30 ? 60 : 74;
            const double sending = object == "z" && time > 20 && time < 30 ? 0.8 : 0;
            if (std::fmod(time, 10) > 2 && std::fmod(time, 10) < 9.9)
            {
                latencies[{static_cast<int>(time / 10), object}].push_back(
                    std::stod(row.at("latencyMs")) - roundTrip - sending);
            }
        }
        // Headers add to the time of sending, and a connection's first request takes longer.
        for (auto& [when, excess] : latencies)
        {
            std::sort(excess.begin(), excess.end());
            COOP_CHECK(excess[0] > -1e-6 && excess[excess.size() / 2] < 0.6);
        }
    }
}

COOP_TEST("networks", BadRowsAreRefusedWithTheirLine)
{
    const std::string cells = WriteCells();
    for (const auto& [option, text, complaint] :
         {std::tuple("reach",
                     "client,cache\nuser,a\nuser,hub\n",
                     "bad.csv:3: node 'hub' has no cache"),
          {"reach", "client,cache\nnobody,a\n", "bad.csv:2"},
          {"reach", "client,cache,start,end\nuser,a,5,2\n", "before it starts"},
          {"events", "time,event,node,peer,rate\n1,link-rate,user,a,10\n", "needs a unit"},
          {"events", "time,event,node,peer,rate\n1,link-rate,user,a,0\n", "link-down"},
          {"events", "time,event,node,peer,delay\n1,link-delay,a,b,3\n", "no link joins"},
          {"events", "time,event,node,peer\n1,link-delay,user,a\n", "delay"}})
    {
        test::WriteFile("bad.csv", text);
        COOP_CONTAINS(test::RunForError(Concat("simulate --", option, "=bad.csv", cells)),
                      complaint);
    }
    test::WriteFile("reach.csv", "client,cache\nhub,a\n");
    COOP_CONTAINS(test::RunForJson("plan --reach=reach.csv" + cells)["notices"].dump(),
                  "lists no cache for the clients at 1 node");
}

} // namespace

} // namespace ns3::coopcache
