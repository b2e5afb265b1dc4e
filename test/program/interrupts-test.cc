// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

#include <csignal>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::RunForJson;
using test::RunProgram;

COOP_TEST("interrupts", AnInterruptEndsTheSearchOfASimulation)
{
    // The search has no end of its own, and a run that went on after it would exit with 0.
    const test::Output run = RunProgram(
        "simulate --objects=20000 --capacity=300 --sizes=uniform --rate=9 --gap=0 --timeLimit=100s "
        "--objective=latency --requests=1 --out=r",
        "timeout --preserve-status -s INT 1");
    COOP_EQUAL(run.status, 128 + SIGINT);
    COOP_CHECK(run.out.empty());
}

COOP_LONG_TEST("interrupts", AnInterruptKeepsThePlanUnderAnyTerms)
{
    for (const char* terms :
         {"--sizes=uniform --capacity=3MB",
          "--capacity=300 --maxLoad=0.7 --maxLatency=10s",
          "--capacity=300 --objective=latency --rate=900 --openCost=300 --updateRate=0.01"})
    {
        // Before the search has a plan, an interrupt ends the program, so a slow build waits
        // longer.
        test::Output run{};
        for (int seconds = 2; seconds == 2 || (run.status == 128 + SIGINT && seconds <= 16);
             seconds *= 2)
        {
            run = RunProgram(Concat("plan --objects=20000 --gap=0 --timeLimit=100s --json ", terms),
                             Concat("timeout --preserve-status -k 50 -s INT ", seconds));
        }
        COOP_EQUAL(run.status, 0);
        const nlohmann::json summary = nlohmann::json::parse(run.out);
        COOP_CHECK(summary["cutShort"] == true);
        COOP_AT_MOST(summary["lowerBound"].get<double>(), summary["cost"].get<double>());
    }
}

const std::string SHORT_RUN = " --topology=path:3 --objects=20 --objectSize=1kB --rate=5 ";

COOP_TEST("interrupts", AnInterruptLeavesEarlierResultsWhole)
{
    RunForJson("simulate" + SHORT_RUN + "--capacity=4 --requests=5 --out=r");
    const auto list = [] {
        std::map<std::string, std::string> files;
        for (const auto& file : std::filesystem::directory_iterator(test::GetTempPath("r")))
        {
            files[file.path()] = test::ReadFile(file.path());
        }
        return files;
    };
    const auto before = list();
    COOP_EQUAL(test::RunProgram("simulate" + SHORT_RUN + "--capacity=4 --duration=1000h --out=r",
                                "timeout -s INT 1")
                   .status,
               124);
    COOP_CHECK(list() == before);
}

} // namespace

} // namespace ns3::coopcache
