// SPDX-License-Identifier: GPL-2.0-only

// Plans, simulations and studies that a script runs from a description.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

#include "ns3/coop-run.h"
#include "ns3/node.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

namespace ns3::coopcache
{

namespace
{

/// \return the summary without the wall-clock time
nlohmann::json
Strip(nlohmann::json summary)
{
    summary.erase("seconds");
    return summary;
}

COOP_LONG_TEST("run", RunsInOneProcessEqualThoseOfSeparateOnes)
{
    const std::string events =
        test::WriteFile("events.csv", "time,event,object,node\n1,cache-down,,n1\n3,cache-up,,n1\n");
    const RunDescription small{{"topology", "tree:2,3"},
                               {"objects", "50"},
                               {"capacity", "5"},
                               {"requests", "150"}};
    const std::vector<RunDescription> runs{
        RunDescription(small).Set("events", events).Set("timeout", "0.3s").Set("RngRun", "7"),
        RunDescription(small).Set("events", events),
        RunDescription(small)
            .Set("strategy", "lcd")
            .Set("ns3::TcpSocket::SegmentSize", "700")
            .Set("RngSeed", "3"),
        RunDescription(small).Set("strategy", "lcd").Set("loss", "0.01"),
        RunDescription(small).Set("engine", "flow").Set("fill", "push").Set("estimate", "5s"),
        RunDescription(small)
            .Set("engine", "request")
            .Set("strategy", "adaptive")
            .Set("hindsight", "true")};
    std::vector<nlohmann::json> separate;
    for (const RunDescription& run : runs)
    {
        std::string arguments = "simulate";
        for (const auto& [name, value] : run.options)
        {
            arguments += Concat(" --", name, '=', value);
        }
        separate.push_back(Strip(test::RunForJson(arguments)));
    }
    for (size_t turn = 0; turn < 2 * runs.size(); ++turn)
    {
        const size_t index = turn < runs.size() ? turn : 2 * runs.size() - 1 - turn;
        test::SetContext(Concat("turn ", turn));
        COOP_EQUAL(Strip(nlohmann::json::parse(RunSimulation(runs[index]).json)), separate[index]);
    }
    COOP_EQUAL(RngSeedManager::GetRun(), 1U);
}

COOP_TEST("run", APlanHasItsNumbersItsTextAndItsNotices)
{
    // The cache keeps the first of two objects, and a third of the requests travel 20 ms.
    RunDescription run{{"topology", "path:1"},
                       {"objects", "2"},
                       {"zipf", "1"},
                       {"capacity", "1"},
                       {"ttl", "5s"}};
    const RunResult result = RunPlan(run);
    COOP_NEAR(result.GetNumber("cost").value(), 20.0 / 3);
    COOP_CHECK(!result.GetNumber("algorithm") && !result.GetNumber("unknown"));
    COOP_CONTAINS(result.text, "6.66");
    COOP_CONTAINS(Join(result.notices, "\n"), "--ttl has no effect");
    COOP_EQUAL(RunPlan(run.Set("capacity", "2")).GetNumber("cost").value(), 0);
}

COOP_TEST("run", AMistakeThrowsAndTheNextRunWorks)
{
    const RunDescription good{{"topology", "path:2"},
                              {"objects", "5"},
                              {"capacity", "1"},
                              {"requests", "10"}};
    COOP_REFUSES(RunSimulation(RunDescription(good).Set("capcity", "1")),
                 "did you mean '--capacity'");
    COOP_REFUSES(RunSimulation(RunDescription(good).Set("pinned", "2")), "--pinned");
    COOP_REFUSES(RunSimulation(RunDescription(good).Set("PrintGlobals", "")),
                 "would end the process");
    COOP_REFUSES(RunSimulation(RunDescription(good).Set("origin", "none")), "too little room");
    CreateObject<Node>();
    COOP_REFUSES(RunSimulation(good), "call Simulator::Destroy() first");
    Simulator::Destroy();
    COOP_EQUAL(RunSimulation(good).GetNumber("requests").value(), 10);
}

COOP_TEST("run", ADefaultOfTheControllerCountsAsItsOption)
{
    RunDescription run{{"topology", "path:2"},
                       {"objects", "5"},
                       {"capacity", "1"},
                       {"requests", "10"},
                       {"engine", "flow"}};
    run.Set("ns3::coopcache::Controller::Algorithm", "greedy");
    COOP_EQUAL(nlohmann::json::parse(RunSimulation(run).json)["algorithm"], "greedy");
}

COOP_TEST("run", AStudyTellsItsProgressAndResumes)
{
    const RunDescription study{{"engine", "request"},
                               {"strategy", "lce,lcd"},
                               {"capacity", "5,10"},
                               {"requests", "100"},
                               {"replications", "2"},
                               {"out", test::GetTempPath("study")}};
    std::string lines;
    const RunResult result = RunStudy(study, {[&](const std::string& line) { lines += line; }});
    COOP_EQUAL(result.GetNumber("newRuns").value(), 8);
    COOP_EQUAL(result.GetNumber("failedRuns").value(), 0);
    COOP_CONTAINS(lines, "0 of 8 runs");
    COOP_EQUAL(test::ReadRows("study/results.csv").size(), 4U);
    COOP_EQUAL(RunStudy(study).GetNumber("newRuns").value(), 0);
}

} // namespace

} // namespace ns3::coopcache
