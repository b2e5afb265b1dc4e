// SPDX-License-Identifier: GPL-2.0-only

// The command size, and the choice of new caches.

#include "helper/description/scenario-options.h"
#include "helper/sizing/storage-search.h"
#include "model/base/hash.h"
#include "model/base/text.h"
#include "program.h"
#include "test/harness.h"

#include "ns3/coop-run.h"

#include <array>
#include <set>

namespace ns3::coopcache
{

namespace
{

using Sizes = std::array<uint64_t, 3>;

/// \return the options for three sites in a row, a - b - c, and a trace whose demand differs by
/// site
RunDescription
DescribeRow()
{
    std::string trace = "time,node,object\n";
    for (uint64_t request = 0; request < 300; ++request)
    {
        const uint64_t site = Hash(1, request) % 5 % 3;
        const auto rank = static_cast<uint64_t>(5 * std::pow(ToFraction(Hash(2, request)), 2));
        trace += Concat(request, ',', "abc"[site], ",o", (rank + site) % 5, '\n');
    }
    return {{"topology", test::WriteFile("map.txt", "a b 9\nb c 4\n")},
            {"origin", "c"},
            {"trace", test::WriteFile("trace.csv", trace)},
            {"engine", "request"}};
}

/// Simulates every division of up to 5 objects at each site.
/// \return the least price of those whose runs a function gives a price
double
FindLeast(RunDescription run, const std::function<double(const Sizes&, const RunResult&)>& getPrice)
{
    double least = INFINITY;
    for (uint64_t code = 1; code < 216; ++code)
    {
        const Sizes sizes{code % 6, code / 6 % 6, code / 36};
        std::string table = "node,capacity\n";
        for (size_t site = 0; site < 3; ++site)
        {
            table += sizes[site] > 0 ? Concat("abc"[site], ',', sizes[site], '\n') : "";
        }
        least = std::min(
            least,
            getPrice(sizes, RunSimulation(run.Set("caches", test::WriteFile("tried.csv", table)))));
    }
    return least;
}

COOP_LONG_TEST("sizing", TheLeastStorageAgreesWithEnumeration)
{
    for (const auto& [option, method] : {std::pair("algorithm", "auto"),
                                         {"strategy", "lce"},
                                         {"strategy", "nearest-replica"},
                                         {"strategy", "adaptive"}})
    {
        for (const uint64_t newCaches : {2, 3})
        {
            test::SetContext(Concat(method, ' ', newCaches));
            RunDescription run = DescribeRow().Set(option, method);
            const double least = FindLeast(run, [&](const Sizes& sizes, const RunResult& result) {
                const bool isMet =
                    result.GetNumber("hitRatio") >= 0.8 && result.GetNumber("meanLatencyMs") <= 14;
                const bool isAllowed = newCaches == 3 || sizes[0] * sizes[1] * sizes[2] == 0;
                return isMet && isAllowed ? 1.0 * sizes[0] + sizes[1] + sizes[2] : INFINITY;
            });
            run.Set("atLeast", "hitRatio:80%")
                .Set("atMost", "meanLatencyMs:14")
                .Set("newCaches", Concat(newCaches));
            const RunResult answer = RunSizing(run.Set("out", test::GetTempPath("sizes")));
            COOP_EQUAL(answer.GetNumber("storage").value(), least);
            COOP_EQUAL(answer.GetNumber("storageLowerBound").has_value(),
                       option == std::string("algorithm"));
            COOP_AT_MOST(answer.GetNumber("storageLowerBound").value_or(0), least);
            COOP_AT_MOST(least - 1, answer.GetNumber("storageLowerBound").value_or(least));
        }
    }
}

COOP_LONG_TEST("sizing", TheLeastMoneyAgreesWithEnumeration)
{
    RunDescription run = DescribeRow().Set("strategy", "lce");
    run.Set("prices",
            test::WriteFile("prices.csv",
                            "item,price,node\negress,1,\nstorage,2e5,\nstorage,4e5,c\nsite,2,\n"));
    for (const double limit : {1e3, 12.0})
    {
        const double least = FindLeast(run, [&](const Sizes&, const RunResult& result) {
            return result.GetNumber("meanLatencyMs") <= limit
                       ? result.GetNumber("monthlyCost").value()
                       : INFINITY;
        });
        RunDescription sizing = RunDescription(run).Set("out", test::GetTempPath("sizes"));
        if (limit < 1e3)
        {
            sizing.Set("atMost", Concat("meanLatencyMs:", limit));
        }
        COOP_NEAR(RunSizing(sizing).GetNumber("monthlyCost").value(), least);
    }
}

COOP_LONG_TEST("sizing", SimulateReadsTheAnswerWhichBeatsEveryRule)
{
    const std::string run = " --topology=abilene --rateSpread=1.5 --objects=2000 --strategy=lce "
                            "--engine=request --requests=30000 ";
    const nlohmann::json answer = test::RunForJson(
        "size" + run + "--atLeast=byteOffload:0.5 --atMost=p50LatencyMs:30 --out=sizes");
    COOP_EQUAL(answer["confirmed"], true);
    COOP_AT_MOST(0.5, answer["targets"][0]["confirmedValue"].get<double>());
    COOP_CHECK(answer["targets"][0]["confirmedValue"] != answer["targets"][0]["value"]);
    const nlohmann::json again = test::RunForJson("simulate" + run + "--caches=sizes/caches.csv");
    COOP_EQUAL(again["byteOffload"], answer["byteOffload"]);
    COOP_AT_MOST(again["p50LatencyMs"].get<double>(), 30);
    for (const char* rule : {"uniform", "degree", "betweenness", "big-top", "igreedy"})
    {
        test::SetContext(rule);
        const nlohmann::json ofRule = test::RunForJson(
            Concat("simulate", run, "--sizing=", rule, " --budget=", answer["storage"]));
        COOP_CHECK(ofRule["byteOffload"] < 0.5 || ofRule["p50LatencyMs"] > 30);
    }
    const auto curve = test::ReadRows("sizes/sizes.csv");
    COOP_EQUAL(curve.front().at("byteOffload"), "0");
    COOP_EQUAL(curve.back().at("meetsTargets"), "true");
    COOP_CONTAINS(
        test::ReadTempFile("sizes/report.html"),
        "Reaching a byte offload of at least 50% and a median latency of at most 30 ms takes");
}

COOP_TEST("sizing", TheBoundOnAHitRatioIsTheShareOfTheMostPopularObjects)
{
    // Under Zipf's law with exponent 1, the first 7 of 100 objects have 49.98%, and 8 have 52.4%.
    const nlohmann::json answer = test::RunForJson(
        "size --topology=path:2 --objects=100 --zipf=1 --requests=100000 --atLeast=hitRatio:0.51");
    COOP_EQUAL(answer["storageLowerBound"], 8);
    COOP_EQUAL(answer["storage"], 8);
}

COOP_TEST("sizing", OneSitePaysAlthoughLittleStorageAndManySitesDoNot)
{
    const std::string run = " --topology=abilene --origin=Denver --objects=2000 --objectSize=1MB "
                            "--strategy=lce --engine=request --prices=prices.csv ";
    test::WriteFile("prices.csv", "item,price\negress,1\nstorage,1\nsite,15000\n");
    test::WriteFile("one.csv", "node,capacity\nDenver,2000\n");
    const double oneSite = test::RunForJson("simulate" + run + "--caches=one.csv")["monthlyCost"];
    const nlohmann::json answer = test::RunForJson("size" + run);
    COOP_EQUAL(answer["sites"], 1);
    COOP_AT_MOST(answer["monthlyCost"].get<double>(), oneSite);

    test::WriteFile("prices.csv", "item,price\negress,1\nsite,1e6\n");
    COOP_EQUAL(test::RunForJson("size" + run)["storage"], 0);
}

COOP_TEST("sizing", ATargetOnBytesPointsToPlansThatCountThem)
{
    test::WriteFile("trace.csv", "time,node,object,size\n0,n0,x,10\n1,n0,y,90\n2,n0,x,10\n");
    const std::string run = "size --topology=path:1 --trace=trace.csv --atLeast=byteOffload:0.05 ";
    COOP_CONTAINS(test::RunForJson(run).dump(), "a target counts bytes");
    for (const char* other : {"--lengthWeighted", "--strategy=lce"})
    {
        COOP_CHECK(!test::Contains(test::RunForJson(run + other).dump(), "a target counts bytes"));
    }
}

COOP_TEST("sizing", TheRoughAnswerStandsIfExactPlansRunOutOfTime)
{
    test::WriteFile("trace.csv", "time,node,object\n0,n0,x\n1,n0,y\n2,n0,x\n3,n0,z\n");
    Options options("size",
                    {{"topology", "path:2"},
                     {"trace", test::GetTempPath("trace.csv")},
                     {"atLeast", "hitRatio:0.7"}});
    const Scenario scenario = ReadScenario(options);
    const Sites sites(scenario);
    Trials trials(options, sites, ReadTargets(options));
    StorageSearch search(sites, trials, Deadline());
    trials.SetRough(true);
    search.Start();
    search.Improve();
    trials.SetRough(false);
    // Two objects are the fewest that answer three of the four requests.
    for (const bool hasTime : {false, true})
    {
        COOP_EQUAL(search.Refit(hasTime ? Deadline() : Deadline(0)), hasTime);
        COOP_EQUAL(AddUp(search.best.division), 2U);
        COOP_EQUAL(search.best.summary["options"].contains("gap"), !hasTime);
    }
}

COOP_TEST("sizing", AnExistingCacheKeepsItsCapacity)
{
    test::WriteFile("old.csv", "node,capacity,existing\nn0,3,true\n");
    const nlohmann::json answer =
        test::RunForJson("size --topology=path:4 --objects=20 --caches=old.csv --newCaches=1 "
                         "--atLeast=hitRatio:0.8 --out=sizes");
    COOP_EQUAL(answer["newCaches"].size(), 1U);
    const auto rows = test::ReadRows("sizes/caches.csv");
    COOP_EQUAL(rows.size(), 2U);
    COOP_EQUAL(rows[0].at("capacity"), "3");
}

COOP_TEST("sizing", ATargetOutOfReachIsExplained)
{
    test::WriteFile("trace.csv", "time,node,object\n0,n0,x\n1,n0,y\n2,n0,x\n3,n0,z\n");
    const std::string run = "size --topology=path:2 --trace=trace.csv --strategy=lce ";
    const std::string error = test::RunForError(run + "--atLeast=hitRatio:0.5");
    COOP_CONTAINS(error, "a hit ratio of at least 50% (the best is 25%)");
    COOP_CONTAINS(error, "new to the caches");
    COOP_CONTAINS(test::RunForError(run + "--atLeast=hitRatio:0.2 --capacity=1"),
                  "the given capacities allow only");
    test::WriteFile("sites.csv", "node,capacity\nn0,9\nn1,1\n");
    const std::string mixed = test::RunForError(run + "--atLeast=hitRatio:0.5 --caches=sites.csv");
    COOP_CONTAINS(mixed, "the origin answers 75% of the requests");
    COOP_CONTAINS(test::RunForError(run + "--atLeast=hitRation:0.5"), "did you mean 'hitRatio'");
    COOP_CONTAINS(test::RunForError(run + "--atLeast=hitRatio:90"), "write 0.9 or 90%");
    COOP_CONTAINS(test::RunForError(run + "--atLeast=hitRatio"), "is not a key and a number");
    COOP_CONTAINS(test::RunForError(run), "--atLeast");
}

COOP_TEST("sizing", NewCachesAreChosenBesideTheExistingOnes)
{
    // On a path of seven with a cache at its first node, the best second one is at the fifth or the
    // sixth. The nodes are then 7 hops from their caches in all, and a hop takes 5 ms.
    test::WriteFile("old.csv", "node,capacity,existing\nn0,1,true\n");
    const std::string run =
        " --topology=path:7 --objects=1 --caches=old.csv --capacity=1 --newCaches=1 ";
    const nlohmann::json plan = test::RunForJson("plan" + run + "--out=plan");
    COOP_NEAR(plan["cost"].get<double>(), 35);
    COOP_WITHIN(plan["lowerBound"].get<double>(), 35, 0.002);
    COOP_CHECK(plan["newCaches"] == nlohmann::json{"n4"} ||
               plan["newCaches"] == nlohmann::json{"n5"});
    test::RunForJson("simulate" + run + "--strategy=lce --engine=request --out=run");
    std::set<std::string> caches;
    for (const auto& row : test::ReadRows("run/loads.csv"))
    {
        caches.insert(row.at("node"));
    }
    COOP_CHECK(caches == std::set<std::string>{"n0", plan["newCaches"][0], "origin"});
}

} // namespace

} // namespace ns3::coopcache
