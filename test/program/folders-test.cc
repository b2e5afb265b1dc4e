// SPDX-License-Identifier: GPL-2.0-only

// Result files replace those of an earlier run, and nothing else.

#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "model/results/summary.h"
#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>
#include <set>

namespace ns3::coopcache
{

namespace
{

using test::RunForError;
using test::RunForJson;

const std::string MAP = "A B 5\nB C 5\n";
const std::string TRACE = "time,object\n0,a\n1,a\n";
const std::string PLAN = "plan --topology=path:3 --objects=20 --capacity=2 ";

std::set<std::string>
List(const std::string& folder)
{
    std::set<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(test::GetTempPath(folder)))
    {
        names.insert(file.path().filename());
    }
    return names;
}

COOP_TEST("folders", FilesOfTheUserStayAndTheResultsGetOtherNames)
{
    test::WriteFile("links.csv", MAP);
    test::WriteFile("requests.csv", TRACE);
    test::WriteFile("report.html", "notes");
    for (int run = 0; run < 2; ++run)
    {
        const auto summary =
            RunForJson("simulate --topology=links.csv --trace=requests.csv --capacity=2 --out=.");
        COOP_CONTAINS(summary["notices"].dump(),
                      "links.csv is an input, so it stays, and the result is in result-links.csv");
        COOP_CHECK(test::ReadTempFile("links.csv") == MAP &&
                   test::ReadTempFile("requests.csv") == TRACE &&
                   test::ReadTempFile("report.html") == "notes");
        COOP_CONTAINS(test::ReadTempFile("result-links.csv"), "from,to,bytes");
        COOP_EQUAL(List(".").count("result-result-links.csv"), 0U);
    }
}

COOP_TEST("folders", AResultThatTheUserHasChangedStays)
{
    RunForJson(PLAN + "--out=r");
    test::WriteFile("r/placement.csv", "node,object\nn0,o7\n");
    RunForJson(PLAN + "--out=r");
    COOP_EQUAL(test::ReadTempFile("r/placement.csv"), "node,object\nn0,o7\n");
    test::WriteFile("r/summary.json", "{\"mine\": 1}");
    COOP_CONTAINS(RunForError(PLAN + "--out=r"),
                  "r/summary.json: is not the summary of an earlier run");
}

COOP_TEST("folders", ASecondRunLeavesOnlyItsOwnFilesAndThoseThatItRead)
{
    const std::string simulate = "simulate --topology=path:3 --objects=20 --capacity=2 --out=r ";
    RunForJson(simulate + "--requests=9");
    const std::string placement = test::ReadTempFile("r/placement.csv");
    RunForJson(simulate + "--requests=9 --placement=r/placement.csv");
    COOP_CHECK(test::ReadTempFile("r/placement.csv") == placement &&
               List("r").count("result-placement.csv") == 0);

    test::WriteFile("r/notes.txt", "mine");
    RunForJson("plan --topology=path:3 --capacity=2 --trace=r/requests.csv --out=r");
    COOP_CHECK(List("r") == std::set<std::string>{"assignments.csv",
                                                  "notes.txt",
                                                  "placement.csv",
                                                  "requests.csv",
                                                  "summary.json"});
    RunForJson("topology --out=r");
    COOP_CHECK(List("r") == std::set<std::string>{"notes.txt", "summary.json"});
}

COOP_TEST("folders", OfTwoRunsAtOnceTheLastToEndLeavesOnlyItsOwnFiles)
{
    // The other run begins and ends while this one writes, and has files that this one lacks.
    Summary slow("plan", test::GetTempPath("r"), OPTION_NAMES);
    *slow.OpenFile("links.csv") << "slow";
    RunForJson("simulate --topology=path:3 --objects=20 --capacity=2 --requests=9 --out=r");
    COOP_EQUAL(List("r").count("requests.csv"), 1U);
    *slow.OpenFile("placement.csv") << "slow";
    slow.Write({});
    COOP_CHECK(List("r") == std::set<std::string>{"links.csv", "placement.csv", "summary.json"});
    COOP_CHECK(test::ReadTempFile("r/links.csv") == "slow" &&
               test::ReadTempFile("r/placement.csv") == "slow");
    COOP_CONTAINS(test::ReadTempFile("r/summary.json"), "another run has written into");
    COOP_CHECK(!test::Contains(RunForJson(PLAN + "--out=r")["notices"].dump(), "another run"));
}

COOP_TEST("folders", RunsThatEndTogetherDoNotMixTheirFiles)
{
    CallInProcesses(4, 4, [](size_t writer) {
        for (int run = 0; run < 30; ++run)
        {
            Summary summary("plan", test::GetTempPath("r"), OPTION_NAMES);
            *summary.OpenFile("all.csv") << writer;
            *summary.OpenFile(Concat(writer, ".csv")) << run;
            summary.Write({});
        }
        return "";
    });
    COOP_CHECK(List("r") == std::set<std::string>{test::ReadTempFile("r/all.csv") + ".csv",
                                                  "all.csv",
                                                  "summary.json"});
}

COOP_TEST("folders", AStudyRemovesWhatKilledRunsHaveLeft)
{
    const std::string network = " --topology=path:3 --objects=20 --capacity=2 ";
    // This launcher kills the run as soon as it has a temporary file.
    test::WriteFile("kill.sh", R"(
        folder=$1; shift; "$@" --out="$folder" &
        for try in $(seq 600); do ls -A "$folder" | grep -q 'part$' && break; sleep 0.1; done
        kill -9 $!; wait)");
    for (const std::string folder : {"s", "s/runs/other"})
    {
        test::RunProgram("simulate" + network + "--duration=1000h", "sh kill.sh " + folder);
        COOP_AT_MOST(2U, List(folder).size());
    }
    RunForJson("compare" + network + "--engine=request --strategy=lce --requests=9 --out=s");
    COOP_CHECK(
        List("s") ==
        std::set<std::string>{"report.html", "results.csv", "runs", "runs.csv", "summary.json"});
    COOP_CHECK(List("s/runs/other").empty());
}

COOP_TEST("folders", AProgramReplacesOnlyAnEarlierProgram)
{
    test::WriteFile("net.txt", MAP);
    std::filesystem::create_symlink("net.txt", test::GetTempPath("link"));
    const std::string plan =
        "plan --topology=net.txt --objects=3 --capacity=1 --algorithm=exact --mps=";
    for (const char* name : {"net.txt", "link"})
    {
        COOP_CONTAINS(RunForError(plan + name), "is not a program that an earlier run wrote");
    }
    COOP_EQUAL(test::ReadTempFile("net.txt"), MAP);
    RunForJson(plan + "p.mps");
    RunForJson(plan + "p.mps");
}

} // namespace

} // namespace ns3::coopcache
