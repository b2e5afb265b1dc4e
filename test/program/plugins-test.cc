// SPDX-License-Identifier: GPL-2.0-only

// Plug-ins. Only the standalone build has those that these cases load.

#include "model/base/text.h"
#include "program.h"
#include "test/harness.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

#ifndef COOP_CACHE_PLUGINS
#define COOP_CACHE_PLUGINS ""
#endif

const std::string EXAMPLE_PLUGIN = COOP_CACHE_PLUGINS "/libexample-plugin.so";
const std::string TEST_PLUGIN = COOP_CACHE_PLUGINS "/libtest-plugin.so";

#define COOP_PLUGIN_TEST(name)                                                                     \
    COOP_TEST_IF(std::filesystem::exists(TEST_PLUGIN),                                             \
                 "the plug-ins of the standalone build",                                           \
                 "plugins",                                                                        \
                 name)

COOP_PLUGIN_TEST(EachKindOfEntryWorksWithItsSettings)
{
    const std::string plugins = " --plugin=" + EXAMPLE_PLUGIN + " --plugin=" + TEST_PLUGIN;
    const auto run = [&](const std::string& options) {
        return test::RunForJson(
            "simulate --topology=path:1 --capacity=5 --objects=50 --engine=request " + options +
            plugins);
    };
    COOP_EQUAL(run("--policy=second-chance --chances=0")["cacheHits"],
               run("--policy=fifo")["cacheHits"]);
    COOP_EQUAL(run("--policy=second-chance --chances=1")["cacheHits"],
               run("--policy=clock")["cacheHits"]);
    COOP_EQUAL(run("--strategy=keep-nothing")["cacheHits"], 0);
    COOP_EQUAL(run("--admission=nothing")["cacheHits"], 0);
    const nlohmann::json seventh = run("--algorithm=one --favourite=7")["cacheHits"];
    COOP_CHECK(seventh < run("--algorithm=one")["cacheHits"]);
    COOP_EQUAL(run("--estimate=1000s --predictor=stubborn --expected=7")["cacheHits"], seventh);
    COOP_EQUAL(
        run("--policy=lru --echoes=8 --trace=" + test::WriteFile("log", "ECHO\n"))["cacheHits"],
        7);

    COOP_CONTAINS(test::RunProgram("list" + plugins).out, "Never learns");
    COOP_CONTAINS(test::RunProgram("simulate --help" + plugins).out, "--chances=N");
    COOP_CONTAINS(test::RunForError("simulate --capacity=5 --chances=x" + plugins), "from 0 to 9");
}

COOP_PLUGIN_TEST(AStudyLoadsThemAndResumesOnlyFromTheSameCode)
{
    const std::string content = test::ReadFile(EXAMPLE_PLUGIN);
    test::WriteFile("mine.so", content);
    test::WriteFile("study.txt", "policy=second-chance\nchances=0,2\nplugin=mine.so\n");
    const std::string study =
        "compare --study=study.txt --capacity=5 --engine=request --replications=1 --out=study ";
    COOP_EQUAL(test::RunProgram(study + "--print | (cd /; sh)").status, 0);
    const nlohmann::json first = test::RunForJson(study);
    COOP_EQUAL(first["runs"], 2);
    COOP_EQUAL(first["newRuns"], 0);
    COOP_EQUAL(test::RunForJson("compare --repeat=study/summary.json --out=again")["newRuns"], 2);
    test::WriteFile("mine.so", content + "another build");
    COOP_EQUAL(test::RunForJson(study)["newRuns"], 2);
}

COOP_TEST("plugins", AStudyOpensTheRunsOfAnotherVersionButDoesNotResumeFromThem)
{
    const std::string study =
        "compare --strategy=lce --capacity=5 --engine=request --replications=1 --out=study ";
    test::RunForJson(study);
    const std::string folder =
        test::GetTempPath("study/" + test::ReadRows("study/runs.csv")[0].at("folder"));
    std::filesystem::rename(folder, folder.substr(0, folder.rfind('-')) + "-0.0.1");
    COOP_CONTAINS(test::RunForJson(study + "--gather")["notices"].dump(), "another version");
    COOP_EQUAL(test::RunForJson(study)["newRuns"], 1);
}

COOP_PLUGIN_TEST(ABadOneIsRefused)
{
    const auto refuse = [](const std::string& content) {
        return test::RunForError("list --plugin=" + EXAMPLE_PLUGIN +
                                 " --plugin=" + test::WriteFile("bad.so", content));
    };
    std::string content = test::ReadFile(EXAMPLE_PLUGIN);
    COOP_CONTAINS(test::RunForError("list --plugin=missing.so"),
                  "missing.so: cannot read the plug-in");
    COOP_CONTAINS(refuse("text"), "is no plug-in for coop-cache");
    COOP_CONTAINS(refuse(content + "another build"), "'second-chance' is registered twice");
    const size_t version = content.find("headers of coop-cache ") + 22;
    COOP_CONTAINS(refuse(content.substr(version - 40, 60)), "cannot load the plug-in");
    COOP_CONTAINS(refuse(content.replace(version, 1, "9")), "was built for coop-cache '9.");
}

} // namespace

} // namespace ns3::coopcache
