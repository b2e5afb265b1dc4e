// SPDX-License-Identifier: GPL-2.0-only

// A run counts all that a plan costs, and a study says what each method knew.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

namespace ns3::coopcache
{

namespace
{

using test::ReadRows;
using test::RunForJson;

/// \return all that the program prints, as one line
std::string
RunForText(const std::string& arguments)
{
    const test::Output output = test::RunProgram(arguments);
    COOP_EQUAL(output.status, 0);
    return Join(Split(output.out + output.err, '\n'), " ");
}

/// \return the option for a trace of 200 requests, two in three of them for the object "hot"
std::string
WriteTrace()
{
    std::string trace = "time,object,node\n";
    for (int line = 0; line < 200; ++line)
    {
        trace += Concat(line, ',', line % 3 == 0 ? Concat('o', line) : "hot", ",n0\n");
    }
    return " --topology=path:1 --capacity=1 --trace=" + test::WriteFile("trace.csv", trace);
}

COOP_TEST("fairness", TheOriginSendsThePushes)
{
    const nlohmann::json run = RunForJson(
        "simulate --engine=flow --topology=path:1 --objects=10 --objectSize=1MB --capacity=10 "
        "--fill=push --pushRate=1Gbps --warmup=0 --requests=100");
    COOP_CHECK(run["originRequests"] == 0 && run["originBytes"] == 10e6 &&
               run["originPushBytes"] == 10e6 && run["movedBytes"] == 10e6);
    COOP_NEAR(run["byteOffload"].get<double>(), 0.9);
}

COOP_TEST("fairness", CopiesThatArePlacedAtOnceCountAsPushedOnesDo)
{
    const std::string options = "simulate --engine=flow --objects=300 --capacity=10 --shotNoise=20 "
                                "--estimate=10 --algorithm=greedy --requests=2000";
    const nlohmann::json instant = RunForJson(options);
    const nlohmann::json pushed = RunForJson(options + " --fill=push --out=run");
    COOP_CHECK(instant["pushes"] == 0 && instant["movedBytes"] > 0);
    COOP_CONTAINS(instant["notices"].dump(), "took no time");
    COOP_CONTAINS(instant["notices"].dump(), "can take more from the origin");
    COOP_WITHIN(instant["movedBytes"].get<double>(), pushed["movedBytes"].get<double>(), 0.1);
    COOP_CHECK(instant["originPushBytes"] > 0);
    // The first plan knows no demand, so all rows are of later ones.
    const auto schedule = ReadRows("run/schedule.csv");
    COOP_CHECK(schedule.size() >= pushed["pushes"] && schedule[0].at("plan") == "2");
    const std::string text = RunForText(options + " --fill=push");
    COOP_CONTAINS(text, "that of the first plan ends after");
    COOP_CONTAINS(text, "Last plan");
}

COOP_TEST("fairness", ARunSaysWhatItsMethodKnew)
{
    const std::string trace = WriteTrace();
    const std::string plan = " --placement=" + test::WriteFile("plan.csv", "node,object\nn0,hot\n");
    for (const auto& [options, knowledge] : std::map<std::string, std::string>{
             {trace, "future"},
             {trace + " --train=0.25", "past"},
             {trace + " --train=0.25 --warmup=49", "future"},
             {trace + " --estimate=20s", "past"},
             {trace + " --strategy=lce", "past"},
             {trace + " --strategy=lce --pinned=1", "future"},
             {trace + " --policy=belady", "future"},
             {trace + plan, "demand"},
             {" --capacity=1", "demand"},
             {" --budget=20 --strategy=lcd", "past"},
             {" --budget=20 --strategy=lcd --sizing=igreedy", "demand"}})
    {
        test::SetContext(options);
        COOP_EQUAL(RunForJson("simulate --engine=flow --requests=100" + options)["knowledge"],
                   knowledge);
    }
}

COOP_TEST("fairness", AStudyMarksAMethodThatKnewMore)
{
    const std::string text = RunForText("compare --engine=request --algorithm=auto "
                                        "--strategy=lce,none --replications=1 --ttl=1h --out=s" +
                                        WriteTrace());
    COOP_CONTAINS(text, "The fastest method was auto (knew the future)");
    COOP_CONTAINS(text, "Among the methods that knew only the past, the fastest was lce/lru");
    COOP_CONTAINS(text,
                  "never expire and are never fetched again, which gives an advantage to auto.");
    COOP_CHECK(!test::Contains(text, "--ttl has no effect")); // it has one under lce
    COOP_CONTAINS(test::ReadTempFile("s/report.html"), "auto (knew the future)");
    const auto rows = ReadRows("s/results.csv");
    COOP_CHECK(rows.at(0).at("knowledge") == "future" && rows.at(1).at("knowledge") == "past");
}

COOP_TEST("fairness", APointThatDropsRequestsDoesNotWin)
{
    const std::string text =
        RunForText("compare --engine=flow --capacity=20 --strategy=lce --policy=s3fifo "
                   "--requests=1000 --replications=1 --out=s --events=" +
                   test::GetCase("healthy.csv") + ',' + test::GetCase("seattle-cut.csv"));
    COOP_CONTAINS(text, " Failed ");
    COOP_CONTAINS(text, "With events=seattle-cut.csv, requests failed under lce/s3fifo");
    COOP_CHECK(!test::Contains(text, "lowest with events=seattle"));

    // Seattle is cut off, and nobody else.
    const std::string run = "s/" + ReadRows("s/runs.csv").at(1).at("folder");
    for (const auto& row : ReadRows(run + "/nodes.csv"))
    {
        COOP_EQUAL(row.at("failed"), row.at("node") == "Seattle" ? row.at("requests") : "0");
    }
    const std::string report = test::ReadTempFile("s/report.html");
    COOP_CONTAINS(report.substr(report.find("Worst nodes"), 400), "Seattle");
}

COOP_TEST("fairness", BaselinesAreTheStrongReactiveMethods)
{
    const std::string study = "compare --baselines --topology=tree:2,3 --objects=40 "
                              "--engine=request --requests=500 --replications=1 --out=s ";
    const std::string text = RunForText(study + "--capacity=4");
    std::map<std::string, double> latencies;
    for (const auto& row : ReadRows("s/results.csv"))
    {
        latencies[row.at("method")] = std::stod(row.at("meanLatencyMs"));
    }
    const double plan = latencies.extract("auto").mapped();
    COOP_EQUAL(latencies.size(), 13U);
    const auto best =
        std::min_element(latencies.begin(), latencies.end(), [](const auto& a, const auto& b) {
            return a.second < b.second;
        });
    COOP_CONTAINS(text,
                  Concat("Against the best baseline, ",
                         best->first,
                         " with ",
                         Fixed(best->second, 2),
                         " ms, auto (knew the demand) had ",
                         FormatPercent(1 - plan / best->second),
                         " less latency."));

    // A chosen method that is a baseline runs once, unless it has settings of its own.
    COOP_EQUAL(RunForJson(study + "--capacity=4 --strategy=lcd")["points"], 13);
    COOP_EQUAL(RunForJson(study + "--capacity=4 --strategy=lcd --admission=second-hit")["points"],
               14);
    COOP_EQUAL(RunForJson(study + "--capacity=40kB --sizes=exponential")["points"], 17);
    COOP_EQUAL(ReadRows("s/results.csv").at(15).at("method"), "hash-symmetric/gdsf");
}

COOP_TEST("fairness", SweptQuantitiesHaveNumericColumns)
{
    RunForJson("compare --engine=request --strategy=lce --requests=10 --replications=1 --out=s "
               "--capacity=2MB,7 --ttl=2min,1h");
    const auto rows = ReadRows("s/results.csv");
    COOP_CHECK(std::stod(rows.at(0).at("capacityBytes")) == 2e6 &&
               rows[0].at("capacityObjects").empty() && rows[0].at("ttlSeconds") == "120");
    COOP_CHECK(rows.at(3).at("capacityObjects") == "7" && rows[3].at("ttlSeconds") == "3600");
}

COOP_TEST("fairness", ALinkHasItsRateAtThe95thPercentile)
{
    // Interval k of 40 has k + 1 requests, so the 38th smallest has 38 x 10 kB in 300 s.
    std::string trace = "time,object\n";
    for (int interval = 0; interval < 40; ++interval)
    {
        for (int request = 0; request <= interval; ++request)
        {
            trace += Concat(300 * interval + (interval > 0 ? 10 : 0) + request, ",a\n");
        }
    }
    for (const std::string& engine : test::ENGINES)
    {
        test::SetContext(engine);
        RunForJson(Concat("simulate --topology=path:1 --strategy=none --out=run --engine=",
                          engine,
                          " --trace=",
                          test::WriteFile("trace.csv", trace)));
        const auto link = ReadRows("run/links.csv").at(1);
        const double onWire = std::stod(link.at("bytes")) / 820;
        COOP_CHECK(link.at("from") == "origin" && onWire >= 1e4);
        COOP_WITHIN(std::stod(link.at("p95BitsPerSecond")), 38 * 8 * onWire / 300, 0.005);
    }
}

COOP_TEST("fairness", LabelsNameWhatTheCachesUse)
{
    const std::string text =
        RunForText("simulate --engine=request --topology=path:1 --strategy=lce --caches=" +
                   test::GetCase("label.csv"));
    COOP_CONTAINS(text, "lce with s3fifo");
    COOP_CONTAINS(text, "as capacity in MB");
}

} // namespace

} // namespace ns3::coopcache
