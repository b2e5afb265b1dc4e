// SPDX-License-Identifier: GPL-2.0-only

// The program's options for traces, and studies that share one.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// Writes trace.csv, in which each second has a request for one of 40 objects.
void
WriteSquares()
{
    std::string trace = "time,object\n";
    for (int second = 0; second < 1000; ++second)
    {
        trace += Concat(1'700'000'000 + second, ',', second * second % 79, '\n');
    }
    test::WriteFile("trace.csv", trace);
}

COOP_TEST("replays", ANoteSaysWhyS3FifoHasKeptNothing)
{
    const std::string replay = "simulate --engine=request --topology=path:1 --policy=s3fifo "
                               "--trace=" +
                               test::GetCase("s3fifo-large.csv");
    for (const auto& [capacity, hits] : {std::pair(" --capacity=1000B", 0),
                                         std::pair(" --capacity=2010B", 2),
                                         std::pair(" --capacity=10", 2)})
    {
        const nlohmann::json summary = test::RunForJson(replay + capacity);
        COOP_CHECK(summary["cacheHits"] == hits);
        COOP_EQUAL(test::Contains(summary["notices"].dump(), "s3fifo refuses"), hits == 0);
    }
}

COOP_TEST("replays", AWarmUpCanBeATimeInEveryEngine)
{
    WriteSquares();
    for (const std::string& engine : test::ENGINES)
    {
        const std::string run =
            "simulate --trace=trace.csv --topology=path:1 --policy=2q --capacity=50% --engine=" +
            engine;
        const nlohmann::json byTime = test::RunForJson(run + " --warmup=5min");
        COOP_CHECK(byTime["requests"] == 700 && byTime["warmupRequests"] == 300);
        COOP_EQUAL(byTime["cacheHits"], test::RunForJson(run + " --warmup=300")["cacheHits"]);
    }
    // Eleven nodes make a request a second each.
    COOP_WITHIN(
        test::RunForJson(
            "simulate --engine=request --policy=lru --capacity=5 --warmup=1000s")["warmupRequests"]
            .get<double>(),
        11'000,
        0.04);
}

COOP_TEST("replays", AStudyGivesTheResultsOfSeparateRunsAndTheCurve)
{
    WriteSquares();
    const std::string common = " --engine=request --trace=trace.csv --topology=path:1";
    test::RunForJson("compare --capacity=10,30 --policy=lru,random --replications=2 --out=study" +
                     common);
    size_t runs = 0;
    for (const auto& folder : std::filesystem::directory_iterator(test::GetTempPath("study/runs")))
    {
        if (folder.is_directory())
        {
            const std::string path = folder.path() / "summary.json";
            const nlohmann::json inStudy = nlohmann::json::parse(test::ReadFile(path));
            const nlohmann::json alone = test::RunForJson("simulate --repeat=" + path);
            COOP_CHECK(inStudy["cacheHits"] == alone["cacheHits"] &&
                       inStudy["notices"] == alone["notices"]);
            ++runs;
        }
    }
    COOP_EQUAL(runs, 8U);
    const double hits = test::RunForJson("simulate --capacity=30 --policy=lru --curve --out=one" +
                                         common)["cacheHits"];
    const std::string curve = test::ReadTempFile("study/curve.csv");
    COOP_CONTAINS(curve, Concat("\n30,", (1000 - hits) / 1000, ','));
    COOP_CONTAINS(curve, "\n40,0.04,0.04\n"); // only the first requests miss
    COOP_EQUAL(curve, test::ReadTempFile("one/curve.csv"));
    COOP_CONTAINS(test::RunForError("simulate --capacity=30 --curve" + common), "--out=DIR");
}

} // namespace

} // namespace ns3::coopcache
