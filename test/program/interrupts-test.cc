// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/base/units.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/program/program.h"

#include "ns3/coop-planner.h"
#include "ns3/coop-policy.h"
#include "ns3/coop-strategy.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace ns3::coopcache
{

namespace
{

using test::RunProgram;

COOP_TEST("interrupts", AnInterruptEndsTheSearchOfASimulation)
{
    // The search has no end of its own, and a run that went on after it would exit with 0.
    const test::Output run = RunProgram(
        "simulate --objects=20000 --capacity=300 --sizes=uniform --rate=9 --gap=0 --timeLimit=100s "
        "--objective=latency --requests=1 --out=r",
        "timeout --preserve-status -s INT 1");
    COOP_CHECK(run.status != 0 && run.out.empty());
}

const std::string SMALL = " --topology=path:3 --objects=20 --objectSize=1kB --rate=5 ";

COOP_TEST("interrupts", AnInterruptLeavesEarlierResultsWhole)
{
    RunForJson("simulate" + SMALL + "--capacity=4 --requests=5 --out=r");
    const auto list = [] {
        std::map<std::string, std::string> files;
        for (const auto& file : std::filesystem::directory_iterator(test::GetTempPath("r")))
        {
            files[file.path()] = test::ReadFile(file.path());
        }
        return files;
    };
    const auto before = list();
    COOP_EQUAL(test::RunProgram("simulate" + SMALL + "--capacity=4 --duration=1000h --out=r",
                                "timeout -s INT 1")
                   .status,
               124);
    COOP_CHECK(list() == before);
}

} // namespace

} // namespace ns3::coopcache
