// SPDX-License-Identifier: GPL-2.0-only

// Methods that follow a changing demand, as the program runs them.

#include "model/base/hash.h"
#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

#include <cmath>
#include <set>

namespace ns3::coopcache
{

namespace
{

using test::ReadRows;
using test::RunForError;
using test::RunForJson;

/// \return the option for a trace with a request every 30 s, in which a new object takes over every
/// 20 requests. The second half depends on the seed.
std::string
WriteNews(uint64_t seed = 0, int lines = 4000)
{
    std::string trace = "time,object,node\n";
    for (int line = 0; line < lines; ++line)
    {
        const uint64_t bits = Hash(line, line < 2000 ? 0 : seed);
        const uint64_t object =
            line / 20 + 30 - bits % (1 + (bits >> 8) % 30) + (line < 2000 ? 0 : 7 * seed);
        trace += Concat(30 * line, ",o", object, ",n", (bits >> 20) % 7, '\n');
    }
    return " --topology=tree:3,2 --capacity=2 --trace=" + test::WriteFile("news.csv", trace);
}

COOP_LONG_TEST("online", NothingSeesTheFuture)
{
    for (const char* method :
         {"--strategy=adaptive",
          "--strategy=adaptive --objective=latency",
          "--strategy=adaptive --estimate=1h",
          "--strategy=adaptive --estimate=1h --directory=bloom --summaryPeriod=10min --engine=flow",
          "--strategy=greedy-path-replication",
          "--estimate=1h",
          "--estimate=1h --fill=push --engine=flow",
          "--estimate=1h --algorithm=hierarchical-greedy"})
    {
        test::SetContext(method);
        std::set<std::string> halves;
        std::set<std::string> wholes;
        for (const uint64_t seed : {1, 2})
        {
            COOP_EQUAL(RunForJson(Concat("simulate --engine=request --out=run ",
                                         method,
                                         WriteNews(seed, 2000 + 1000 * seed)))["knowledge"],
                       "past");
            const std::vector<std::string> rows =
                Split(test::ReadTempFile("run/requests.csv"), '\n');
            halves.insert(Join({rows.begin(), rows.begin() + 2001}, "\n"));
            wholes.insert(Join({rows.begin(), rows.begin() + 3001}, "\n"));
        }
        COOP_CHECK(halves.size() == 1 && wholes.size() == 2);
    }
}

COOP_LONG_TEST("online", TheEnginesMakeTheSamePlansAndChangesReplaysThem)
{
    const std::string news = WriteNews();
    const nlohmann::json first =
        RunForJson("simulate --engine=request --estimate=1h --out=first" + news);
    COOP_CHECK(first["plans"] == 34 && first["movedBytes"] > 0 && first["controlBytes"] > 0);
    for (const std::string& engine : test::ENGINES)
    {
        for (const char* method : {" --estimate=1h", " --changes=first/changes.csv"})
        {
            test::SetContext(Concat(engine, method));
            const nlohmann::json other =
                RunForJson(Concat("simulate --out=other --engine=", engine, method, news));
            for (const char* key : {"cacheHits", "movedBytes", "originBytes"})
            {
                COOP_EQUAL(other[key], first[key]);
            }
            COOP_CHECK(ReadRows("other/changes.csv") == ReadRows("first/changes.csv"));
        }
    }
}

COOP_TEST("online", ReplayedChangesWaitForTheWindow)
{
    test::WriteFile("c.csv", "time,node,object,action\n10,n0,o0,add\n");
    for (const char* engine : {"request", "flow"})
    {
        const nlohmann::json run =
            RunForJson(Concat("simulate --topology=path:1 --objects=1 --changes=c.csv "
                              "--pushWindow=00:10-01:00 --duration=1000s --engine=",
                              engine));
        COOP_WITHIN(run["hitRatio"].get<double>(), 0.4, 0.15);
    }
}

COOP_TEST("online", BadChangesAreRefusedWithTheirLine)
{
    for (const auto& [rows, message] : std::map<std::string, std::string>{
             {"0,n0,o0,keep", "c.csv:2: the action is 'keep'"},
             {"0,n0,o0,drop", "c.csv:2: the cache does not hold 'o0'"},
             {"5,n0,o0,add\n4,n0,o0,drop", "c.csv:3: the time is earlier"},
             {"0,n0,o0,add\n5,n0,o1,add\n6,n0,o0,drop",
              "c.csv:3: the cache at 'n0' exceeds its capacity"},
             {"0,n9,o0,add", "c.csv:2: node 'n9'"}})
    {
        test::WriteFile("c.csv", "time,node,object,action\n" + rows + '\n');
        COOP_CONTAINS(RunForError("simulate --topology=path:1 --capacity=1 --changes=c.csv"),
                      message);
    }
    test::WriteFile("c.csv", "time,node,object,action\n0,n0,o0,add\n0,n1,o0,add\n");
    COOP_CONTAINS(RunForError("simulate --topology=path:2 --budget=1 --changes=c.csv"),
                  "c.csv:3: the caches exceed their budget");
}

COOP_TEST("online", PlansKeepToTheBudgetAndTheWindow)
{
    for (const char* engine : {"--engine=request", "--engine=flow --fill=push"})
    {
        test::SetContext(engine);
        const nlohmann::json run = RunForJson(
            Concat("simulate --estimate=1h --pushBudget=35kB --pushWindow=02:00-06:00 --out=run ",
                   engine,
                   WriteNews()));
        std::map<double, int> added;
        for (const auto& row : ReadRows("run/changes.csv"))
        {
            added[std::stod(row.at("time"))] += row.at("action") == "add" ? 1 : 0;
        }
        COOP_CHECK(added.size() >= 6 && added.begin()->second == 3 && run["movedBytes"] > 100'000);
        for (const auto& [time, copies] : added)
        {
            COOP_CHECK(copies <= 3 && std::fmod(time, 86'400) >= 2 * 3600 &&
                       std::fmod(time, 86'400) < 6 * 3600);
        }
    }
}

COOP_TEST("online", PushesPauseOutsideTheWindow)
{
    // Each of the ten copies takes 17 minutes, so three arrive in each night's hour.
    RunForJson("simulate --engine=flow --topology=path:1 --objects=10 --objectSize=1MB "
               "--capacity=10 --fill=push --pushRate=8kbps "
               "--pushWindow=02:00-03:00 --rate=0.001 --duration=50h --out=run");
    const auto pushes = ReadRows("run/pushes.csv");
    COOP_EQUAL(pushes.size(), 6U);
    for (const auto& push : pushes)
    {
        COOP_CHECK(std::fmod(std::stod(push.at("start")), 86'400) >= 7200 &&
                   std::fmod(std::stod(push.at("end")), 86'400) <= 10'800);
    }
}

COOP_TEST("online", SteadyDemandMovesFewCopies)
{
    const std::string options = "simulate --engine=request --objects=300 --capacity=10 "
                                "--estimate=20s --warmup=5000 --requests=5000";
    const nlohmann::json priced = RunForJson(options);
    const nlohmann::json free = RunForJson(options + " --predictor=average --moveCost=0");
    COOP_AT_MOST(priced["movedBytes"].get<double>(), free["movedBytes"].get<double>() / 4);
    COOP_AT_MOST(priced["meanLatencyMs"].get<double>(), free["meanLatencyMs"].get<double>());
}

COOP_TEST("online", AStalePlanIsCalledStale)
{
    const std::string notes =
        RunForJson("simulate --engine=request --train=0.05" + WriteNews())["notices"].dump();
    for (const char* part : {"the plan is stale", "--strategy=adaptive", "--estimate"})
    {
        COOP_CONTAINS(notes, part);
    }
    for (const std::string& fresh : {WriteNews(),
                                     WriteNews() + " --estimate=1h",
                                     WriteNews() + " --capacity=100 --ttl=1s --freshness=http",
                                     std::string(" --capacity=10")})
    {
        COOP_CHECK(
            !test::Contains(RunForJson("simulate --engine=request" + fresh)["notices"].dump(),
                            "stale"));
    }
}

COOP_TEST("online", HindsightIsThePlanForTheMeasuredRequests)
{
    for (const char* engine : {" --engine=request", " --engine=flow"})
    {
        const nlohmann::json run =
            RunForJson("simulate --strategy=adaptive --hindsight --out=run" + WriteNews() + engine);
        COOP_WITHIN(run["hindsightLatencyMs"].get<double>(),
                    RunForJson("simulate" + WriteNews() + engine)["meanLatencyMs"].get<double>(),
                    0.002);
        COOP_CHECK(run["knowledge"] == "past" && run["hindsightGap"] < 0.01 &&
                   run["leastOriginBytes"] > 0 && run["leastOriginBytes"] <= run["originBytes"]);
        COOP_CONTAINS(test::ReadTempFile("run/report.html"), "best fixed plan (knew the future)");
    }
    RunForJson(
        "compare --engine=request --strategy=adaptive,lce --hindsight --replications=1 --out=s" +
        WriteNews());
    COOP_EQUAL(ReadRows("s/results.csv").at(0).at("method"), "adaptive");
    COOP_CONTAINS(test::ReadTempFile("s/report.html"), "best fixed plan (knew the future)");
}

} // namespace

} // namespace ns3::coopcache
