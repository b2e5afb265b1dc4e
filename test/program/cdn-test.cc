// SPDX-License-Identifier: GPL-2.0-only

// Tiers, sites of several servers, disks and HTTP's freshness, in all three engines.

#include "model/base/text.h"
#include "program.h"
#include "test/harness.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-strategy.h"

#include <array>

namespace ns3::coopcache
{

namespace
{

/// Calls a function with the start of a command for each engine, on this map:
///
///   a --2-- hub --10-- far, with the origin 20 ms behind hub
///   b --3--/   \--4-- spare
void
ForEachEngine(const std::function<void(const std::string&)>& check)
{
    test::WriteFile("map.txt", "a hub 2\nb hub 3\nhub far 10\nhub spare 4\n");
    for (const std::string& engine : test::ENGINES)
    {
        test::SetContext(engine);
        check(Concat("simulate --topology=map.txt --origin=hub --objectSize=100B "
                     "--caches=caches.csv --out=run --engine=",
                     engine,
                     ' '));
    }
}

/// Writes a trace whose rows are time,node,object. \return its option
std::string
WriteCdnTrace(const std::string& rows)
{
    test::WriteFile("trace.csv", "time,node,object\n" + rows);
    return " --trace=trace.csv ";
}

/// \return the servers of the last run's requests, with a space between two
std::string
ListServers()
{
    std::vector<std::string> servers;
    for (const auto& row : test::ReadRows("run/requests.csv"))
    {
        servers.push_back(row.at("servedBy"));
    }
    return Join(servers, " ");
}

double
GetLatency(size_t request)
{
    return std::stod(test::ReadRows("run/requests.csv").at(request).at("latencyMs"));
}

/// \return a cell of the last run's loads.csv
uint64_t
GetLoad(const std::string& node, const std::string& column)
{
    for (const auto& row : test::ReadRows("run/loads.csv"))
    {
        if (row.at("node") == node)
        {
            return std::stoull(row.at(column));
        }
    }
    return 0;
}

COOP_TEST("cdn", ARequestClimbsToAShieldOffItsRoute)
{
    test::WriteFile("caches.csv", "node,capacity,parent\na,5,far\nb,5,far\nfar,5,\n");
    ForEachEngine([](const std::string& run) {
        const std::string trace = WriteCdnTrace("0,a,x\n1,b,x\n2,b,x\n3,spare,x\n4,far,x\n");
        const nlohmann::json summary = test::RunForJson(run + trace + "--strategy=tiered");
        COOP_EQUAL(ListServers(), "origin far b a far");
        COOP_NEAR(summary["meanRoundTripMs"].get<double>(), 2 * (12 + 30 + 13 + 0 + 6 + 0) / 5.0);
        COOP_EQUAL(summary["originBytes"], 100);
        COOP_CONTAINS(test::RunProgram(run + WriteCdnTrace("0,a,x\n1,b,x\n") +
                                       "--strategy=lce --originDelay=1ms")
                          .err,
                      "no request's route passes the cache at 'far'");
    });
}

COOP_TEST("cdn", MissesShareOneFetchAtEachTier)
{
    test::WriteFile("caches.csv", "node,capacity,parent\na,5,far\nb,5,far\nfar,5,\n");
    ForEachEngine([](const std::string& run) {
        const nlohmann::json summary = test::RunForJson(
            run + WriteCdnTrace("0,a,x\n0.001,a,x\n0.002,b,x\n") + "--strategy=tiered");
        COOP_EQUAL(summary["originRequests"], 1);
        COOP_EQUAL(GetLoad("far", "requests"), 2U);
    });
}

COOP_TEST("cdn", TheBackupStandsInWhileTheParentIsDown)
{
    test::WriteFile("caches.csv",
                    "node,capacity,parent,backup\na,1,far,spare\nb,1,far,\nfar,5,,\nspare,5,,\n");
    test::WriteFile("events.csv", "time,event,node\n1,cache-down,far\n20,cache-up,far\n");
    ForEachEngine([](const std::string& run) {
        test::RunForJson(run +
                         WriteCdnTrace("0,a,x\n5,a,y\n6,a,z\n7,a,y\n8,b,y\n30,a,x\n31,b,x\n") +
                         "--strategy=tiered --events=events.csv");
        COOP_EQUAL(ListServers(), "origin origin origin spare origin origin far");
    });
}

COOP_TEST("cdn", BadParentsAreRefusedWithTheirLine)
{
    test::WriteFile("map.txt", "a hub 2\nb hub 3\n");
    for (const auto& [rows, message] :
         {std::pair("a,1,b,\nb,1,a,\n",
                    "caches.csv:3: the parents and backups form a cycle, a -> b -> a"),
          {"a,1,a,\n", "caches.csv:2: the parents and backups form a cycle"},
          {"hub,1,,\na,1,hub,b\nb,1,hub,a\n", "caches.csv:4: the parents and backups form a cycle"},
          {"a,1,,\nb,1,hub,\n", "caches.csv:3: the parent 'hub' of 'b' has no cache"},
          {"a,1,nowhere,\n", "caches.csv:2: parent"},
          {"a,1,,b\nb,1,,\n", "caches.csv:2: 'a' has a backup, but no parent"}})
    {
        test::WriteFile("caches.csv", Concat("node,capacity,parent,backup\n", rows));
        COOP_CONTAINS(
            test::RunForError("simulate --topology=map.txt --caches=caches.csv --strategy=tiered"),
            message);
    }
}

COOP_LONG_TEST("cdn", TheChosenShieldIsAsFastAsTheBestOfAll)
{
    const std::vector<std::string> cities{"Atlanta",
                                          "Chicago",
                                          "Denver",
                                          "Houston",
                                          "Indianapolis",
                                          "KansasCity",
                                          "LosAngeles",
                                          "NewYork",
                                          "Seattle",
                                          "Sunnyvale",
                                          "Washington"};
    for (const char* setting :
         {"--origin=Seattle --capacity=20", "--origin=NewYork --capacity=300 --rateSpread=1.5"})
    {
        const std::string run =
            Concat("simulate --engine=request --strategy=tiered --requests=50000 ", setting);
        double least = INFINITY;
        for (const std::string& shield : cities)
        {
            std::string rows = "node,parent\n";
            for (const std::string& city : cities)
            {
                rows += city + ',' + (city == shield ? "" : shield) + '\n';
            }
            test::WriteFile("caches.csv", rows);
            least =
                std::min<double>(least,
                                 test::RunForJson(run + " --caches=caches.csv")["meanLatencyMs"]);
        }
        const nlohmann::json chosen = test::RunForJson(run);
        COOP_WITHIN(chosen["meanLatencyMs"].get<double>(), least, 0.01);
        COOP_CONTAINS(chosen["notices"].dump(),
                      chosen["shield"].get<std::string>() + "' is the shield");
    }
}

COOP_TEST("cdn", HashingKeepsToTheClientsCluster)
{
    test::WriteFile("caches.csv", "node,capacity\na,9\nb,9\nfar,9\nspare,9\n");
    test::WriteFile("clusters.csv", "name,parent\na,west\nb,west\nfar,east\nspare,east\n");
    ForEachEngine([](const std::string& run) {
        const std::string trace = WriteCdnTrace("0,a,x\n1,b,x\n2,far,x\n3,spare,x\n4,hub,x\n");
        COOP_EQUAL(test::RunForJson(run + trace + "--strategy=hash-symmetric")["cacheHits"], 4);
        COOP_EQUAL(
            test::RunForJson(run + trace +
                             "--strategy=hash-symmetric --clusters=clusters.csv")["cacheHits"],
            3);
        COOP_EQUAL(GetLoad("a", "requests") + GetLoad("b", "requests"), 3U);
    });
}

/// \return rows in which node a asks for that many objects in turn, from that time on
std::string
AskForAll(int objects, double start)
{
    std::string rows;
    for (int object = 0; object < objects; ++object)
    {
        rows += Concat(start + 0.01 * object, ",a,o", object, '\n');
    }
    return rows;
}

COOP_LONG_TEST("cdn", AFailedServerLosesOnlyItsShare)
{
    test::WriteFile("caches.csv", "node,capacity,servers\na,4000,4\n");
    ForEachEngine([](const std::string& run) {
        const std::string trace =
            WriteCdnTrace(AskForAll(400, 0) + AskForAll(400, 10) + AskForAll(400, 20));
        for (const char* method : {"--strategy=lce", "--algorithm=greedy"})
        {
            int lost = 0;
            for (const int server : {0, 1, 2, 3})
            {
                test::WriteFile("events.csv",
                                Concat("time,event,node,server\n8,cache-down,a,",
                                       server,
                                       "\n18,cache-up,a,",
                                       server,
                                       '\n'));
                const int misses = test::RunForJson(run + trace + "--events=events.csv " +
                                                    method)["originRequests"]
                                       .get<int>() -
                                   (test::Contains(method, "lce") ? 400 : 0);
                COOP_WITHIN(misses, 100, 0.3);
                lost += misses;
            }
            COOP_EQUAL(lost, 400);
        }
    });
}

COOP_TEST("cdn", AHotObjectSpillsAndACoolOneDoesNot)
{
    test::WriteFile("caches.csv", "node,capacity,servers\na,400,4\n");
    test::WriteFile("demand.csv", "node,object,rate\na,hot,100\n");
    ForEachEngine([](const std::string& run) {
        const nlohmann::json hot =
            test::RunForJson(run + "--demand=demand.csv --strategy=lce --requests=2000");
        COOP_EQUAL(hot["cacheHits"], 2000);
        COOP_AT_MOST(GetLoad("a", "busiestServerHits"), 2000 * 1.55 / 4);
        COOP_EQUAL(test::RunForJson(
                       run +
                       WriteCdnTrace(AskForAll(200, 0) + AskForAll(200, 5) + AskForAll(200, 10)) +
                       "--strategy=lce")["spills"],
                   0);
    });
}

COOP_TEST("cdn", EachServerHasTheServiceRate)
{
    // 40 objects of 100 bytes are asked for at once, and a server sends one in 10 ms.
    std::string rows = AskForAll(40, 0);
    for (int object = 0; object < 40; ++object)
    {
        rows += Concat("9,a,o", object, '\n');
    }
    test::WriteFile("caches.csv", "node,capacity,servers,serviceRate\na,400,4,80kbps\n");
    ForEachEngine([&](const std::string& run) {
        test::RunForJson(run + WriteCdnTrace(rows) + "--strategy=lce");
        double longest = 0;
        for (size_t request = 40; request < 80; ++request)
        {
            longest = std::max(longest, GetLatency(request));
        }
        COOP_WITHIN(longest, 10.0 * GetLoad("a", "busiestServerHits"), 1e-3);
        COOP_AT_MOST(longest, 200);
    });
}

COOP_TEST("cdn", AReadFromDiskTakesItsTimeAndRate)
{
    test::WriteFile("caches.csv", "node,capacity,memory,diskTime,diskRate\na,3,1,5ms,400kbps\n");
    test::WriteFile("plan.csv", "node,object\na,x\na,y\n");
    ForEachEngine([](const std::string& run) {
        const std::string trace = WriteCdnTrace("0,a,x\n1,a,y\n2,a,y\n3,a,x\n4,a,x\n");
        const nlohmann::json summary = test::RunForJson(run + trace + "--strategy=lce");
        COOP_CHECK(summary["memoryHits"] == 2 && summary["diskHits"] == 1 &&
                   summary["diskWrittenBytes"] == 200);
        COOP_NEAR(GetLatency(2), 0);
        COOP_NEAR(GetLatency(3), 5 + 2);
        const nlohmann::json planned = test::RunForJson(run + trace + "--placement=plan.csv");
        COOP_CHECK(planned["memoryHits"] == 2 && planned["diskHits"] == 3);
    });
}

COOP_LONG_TEST("cdn", EveryMethodWorksOnSites)
{
    test::WriteFile("plain.csv", "node,capacity\nn0,120\nn1,120\nn2,120\n");
    test::WriteFile("disks.csv", "node,capacity,memory\nn0,120,9\nn1,120,9\nn2,120,9\n");
    test::WriteFile("sites.csv",
                    "node,capacity,memory,servers\nn0,120,9,3\nn1,120,9,3\nn2,120,9,3\n");
    std::vector<std::string> methods{"--algorithm=greedy",
                                     "--strategy=lcd --pinned=0.5",
                                     "--strategy=lce --ttl=50s --zipf=1.6",
                                     "--strategy=adaptive --zipf=1.6"};
    for (const Strategy* entry : Registry<Strategy>::GetAll())
    {
        methods.push_back("--strategy=" + entry->name);
    }
    for (const Policy* entry : Registry<Policy>::GetAll())
    {
        methods.push_back("--policy=" + entry->name);
    }
    for (const Admission* entry : Registry<Admission>::GetAll())
    {
        methods.push_back("--admission=" + entry->name);
    }
    for (const std::string& method : methods)
    {
        const std::string run =
            "simulate --topology=path:3 --engine=request " + method + " --caches=";
        if (test::RunProgram(run + "plain.csv").status != 0)
        {
            continue; // another test has registered it, so the program lacks it
        }
        test::SetContext(method);
        const int plain = test::RunForJson(run + "plain.csv")["cacheHits"];
        COOP_EQUAL(test::RunForJson(run + "disks.csv")["cacheHits"], plain);
        const nlohmann::json sites = test::RunForJson(run + "sites.csv");
        COOP_WITHIN(sites["cacheHits"].get<int>(), plain, 0.1);
        COOP_EQUAL(sites["memoryHits"].get<int>() + sites["diskHits"].get<int>(),
                   sites["cacheHits"]);
    }
}

COOP_TEST("cdn", AnAgePassesDownAndAnExpiredCopyIsRevalidated)
{
    test::WriteFile("caches.csv", "node,capacity\na,5\nhub,5\n");
    ForEachEngine([](const std::string& run) {
        const std::string options =
            WriteCdnTrace("0,hub,x\n55,a,x\n110,a,x\n169,a,x\n171,hub,x\n172,a,x\n") +
            "--strategy=lce --ttl=60s";
        test::RunForJson(run + options);
        COOP_EQUAL(ListServers(), "origin hub a origin hub a");
        const nlohmann::json summary = test::RunForJson(run + options + " --freshness=http");
        COOP_EQUAL(ListServers(), "origin hub origin a origin hub");
        COOP_CHECK(summary["revalidations"] == 4 && summary["originBytes"] == 100 &&
                   summary["hitBytes"] == 500);
        COOP_WITHIN(GetLatency(2), 2 * 22, 0.01);
    });
}

COOP_TEST("cdn", AChangedObjectMovesItsBodyAndAStaleOneIsServedMeanwhile)
{
    test::WriteFile("caches.csv", "node,capacity\na,5\n");
    test::WriteFile("plan.csv", "node,object\na,x\n");
    test::WriteFile("events.csv", "time,event,object\n30,update,x\n");
    ForEachEngine([](const std::string& run) {
        for (const int fetched : {1, 0})
        {
            const std::string options =
                WriteCdnTrace("0,a,x\n40,a,x\n70,a,x\n71,a,x\n135,a,x\n300,a,x\n") +
                "--ttl=60s --freshness=http --events=events.csv " +
                (fetched == 1 ? "--strategy=lce" : "--placement=plan.csv");
            const std::string first = fetched == 1 ? "origin" : "a";
            nlohmann::json summary = test::RunForJson(run + options);
            COOP_EQUAL(ListServers(), first + " a origin a origin origin");
            COOP_CHECK(summary["revalidations"] == 2 && summary["staleReads"] == 1 &&
                       summary["originBytes"] == 100 * (fetched + 1));
            summary = test::RunForJson(run + options + " --staleWhileRevalidate=20s");
            COOP_EQUAL(ListServers(), first + " a a a a origin");
            COOP_CHECK(summary["revalidations"] == 2 && summary["staleReads"] == 2 &&
                       summary["originBytes"] == 100 * (fetched + 1));
            COOP_EQUAL(test::RunForJson(run + options + " --updates=invalidate")["staleReads"], 0);
        }
    });
}

COOP_TEST("cdn", AStudyLetsTheCopiesOfAllMethodsExpire)
{
    test::RunForJson(
        "compare --engine=request --capacity=20 --algorithm=greedy --strategy=tiered --baselines "
        "--ttl=5s --freshness=http --requests=1000 --replications=1 --out=study");
    for (const auto& row : test::ReadRows("study/runs.csv"))
    {
        test::SetContext(row.at("method"));
        COOP_AT_MOST(20, std::stod(row.at("revalidations")));
    }
}

COOP_LONG_TEST("cdn", TheEnginesAgreeUnderHttpsFreshness)
{
    test::WriteFile(
        "caches.csv",
        "node,capacity,servers,memory,diskTime\na,20,2,4,1ms\nb,20,1,,\nhub,40,3,6,1ms\n");
    for (const char* method : {"--strategy=tiered",
                               "--strategy=lcd --staleWhileRevalidate=50s",
                               "--strategy=nearest-replica --chunkSize=40B",
                               "--strategy=hash-multicast",
                               "--algorithm=greedy",
                               "--strategy=lce --pinned=0.5 --staleWhileRevalidate=50s"})
    {
        nlohmann::json first;
        ForEachEngine([&](const std::string& run) {
            test::SetContext(run + method);
            const nlohmann::json summary =
                test::RunForJson(run +
                                 "--objects=60 --rate=0.02 --requests=1000 --warmup=0 --ttl=200s "
                                 "--freshness=http --updateRate=0.002 " +
                                 method);
            first = first.is_null() ? summary : first;
            COOP_AT_MOST(50, summary["revalidations"].get<double>());
            for (const char* key : {"completed",
                                    "cacheHits",
                                    "revalidations",
                                    "staleReads",
                                    "originBytes",
                                    "hitBytes",
                                    "meanRoundTripMs"})
            {
                COOP_WITHIN(summary[key].get<double>(), first[key].get<double>(), 0.03);
            }
        });
    }
}

} // namespace

} // namespace ns3::coopcache
