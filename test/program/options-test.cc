// SPDX-License-Identifier: GPL-2.0-only

// No option is ignored in silence.

#include "model/base/text.h"
#include "model/settings/setting.h"
#include "test/harness.h"
#include "test/program/program.h"

namespace ns3::coopcache
{

namespace
{

/// \return for each option of a run, a value that differs from its default and from the runs below,
/// with any option that it needs to make a difference there
std::map<std::string, std::string>
ListValues()
{
    const auto write = [](const std::string& name, const std::string& rows) {
        return test::WriteFile(name + ".csv", rows);
    };
    std::map<std::string, std::string> values{
        {"caches", write("caches", "node,capacity\nn0,2\n")},
        {"cacheTypes", write("types", "type,capacity,openCost\na,3,1\n")},
        {"catalog", write("catalog", "object,size\no0,5\no1,7\n")},
        {"storageCosts", write("costs", "node,object,cost\nn0,o0,900\nn1,o0,900\n")},
        {"initial", write("initial", "node,object\nn1,o0\n") + " --moveCost=1"},
        {"placement", write("placement", "node,object\nn1,o0\n")},
        {"demand", write("demand", "node,object,rate\nn0,o0,1\n")},
        {"trace", write("trace", "time,object\n0,o0\n1,o1\n")},
        {"clientNodes", write("clients", "client,node\nc,n0\n")},
        {"assignments", write("assignments", "node,object,servedBy\nn0,o0,origin\n")},
        {"clusters", write("clusters", "cluster,parent\n")},
        {"schedule", write("schedule", "start,end,node,object,source\n0,1,n0,o0,origin\n")},
        {"events", write("events", "time,event,node\n1,cache-down,n0\n")},
        {"changes", write("changes", "time,node,object,action\n0,n0,o0,add\n")},
        {"reach", write("reach", "client,cache\nn0,n0\n")},
        {"prices", write("prices", "item,price\negress,1\n")},
        {"serve", "on-path --strategy=hash-symmetric"},
        {"objective", "latency --linkRate=1Mbps"},
        {"keepReads", "true --capacity=30 --maxCopies=1"},
        {"timeout", "1ms --linkRate=100kbps --rate=5"}};
    for (const std::string_view setting :
         SplitWords("topology=path:2 linkRate=10Mbps linkDelay=1ms matrix=one-way origin=n2 "
                    "origins=2 originDelay=3ms originRate=1Mbps "
                    "serviceRate=1Mbps accessDelay=2ms accessRate=1Mbps peerDelay=1ms capacity=1 "
                    "budget=4 sizing=degree maxLoad=0.01 "
                    "openCost=9 objectSize=2kB chunkSize=4kB sizes=uniform maxCopies=1 "
                    "updateRate=0.5 maxLatency=1ms maxUpdateLatency=1ms "
                    "moveCost=1 period=p objects=7 zipf=2 rate=3 clients=leaves zipfShift=5 "
                    "rateSpread=1 overlap=0.5 sample=0.5 train=0.5 "
                    "traceFormat=clf logFormat=%r mapColumns=delay=x columns=time=1 timeUnit=ms "
                    "dateOrder=day-first methods=all "
                    "statuses=all algorithm=local-popularity "
                    "maxUtilization=1e-6 solver=lp_solve timeLimit=1ns gap=5 "
                    "fill=push pushRate=1kbps pushShare=1e-6 "
                    "bound=none embedding=random epoch=3s fillTime=1s gain=marginal horizon=5s "
                    "lifetime=5s missPenalty=99ms mps=x.mps "
                    "pushOrder=benefit relaxation=lp reset=never resetPeriod=4s resetThreshold=3 "
                    "threads=1 strategy=lcd policy=fifo "
                    "admission=second-hit ttl=1s pinned=0.5 probability=0.1 timeWindow=3 "
                    "protected=0.1 tuningPeriod=10 engine=packet "
                    "requests=9 warmup=3 packetWarmup=0 duration=5s interval=3s drift=1s "
                    "shotNoise=1s shotCycle=9s loss=0.1 "
                    "predictor=average pushBudget=1kB pushWindow=02:00-03:00 dailyCycle=0.9 "
                    "averagingTime=1s "
                    "updates=invalidate replan=5s estimate=5s controlNode=n2 directory=bloom "
                    "summaryPeriod=1s summaryBits=1 detectionTime=5s checkPeriod=1s freshness=http "
                    "staleWhileRevalidate=1s newCaches=1 minCopies=2"))
    {
        values.emplace(setting.substr(0, setting.find('=')), setting.substr(setting.find('=') + 1));
    }
    return values;
}

/// \return a run's results without its wall-clock times, and its notes or its refusal
std::pair<nlohmann::json, std::string>
RunForResults(const std::string& arguments)
{
    const test::Output output = test::RunProgram(arguments + " --json");
    if (output.status != 0)
    {
        COOP_EQUAL(output.status, 2);
        return {nullptr, output.err};
    }
    nlohmann::json summary = nlohmann::json::parse(output.out);
    for (const char* key : {"options", "arguments", "notices", "seconds", "workingFolder"})
    {
        summary.erase(key);
    }
    return {summary, output.err};
}

/// Requires each option to change the results of a run, to be named by a note, or to be refused.
void
CheckEveryOption(const std::string& run)
{
    const std::map<std::string, std::string> values = ListValues();
    const std::string base = "simulate --topology=tree:2,2 --origin=n1 --capacity=3 " + run;
    const nlohmann::json usual = RunForResults(base).first;
    COOP_CHECK(usual["completed"] > 0);
    std::vector<std::string> silent;
    for (const Setting& option : GetOptions())
    {
        // Threads only change how long planning takes.
        if (option.section >= Section::STUDY || option.name == "threads")
        {
            continue;
        }
        test::SetContext(option.name);
        COOP_CHECK(option.placeholder.empty() || values.count(option.name) > 0);
        const std::string value = values.count(option.name) > 0 ? values.at(option.name) : "true";
        const std::string needs = value.substr(std::min(value.find(" --"), value.size()));
        const auto [results, notes] = RunForResults(base + " --" + option.name + '=' + value);
        if (!results.is_null() && !test::Contains(notes, option.name) &&
            results == (needs.empty() ? usual : RunForResults(base + needs).first))
        {
            silent.push_back(option.name);
        }
    }
    test::SetContext(run);
    COOP_EQUAL(Join(silent, " "), "");
}

COOP_LONG_TEST("options", NoneIsIgnoredUnderAStrategy)
{
    CheckEveryOption("--strategy=lce --objects=20 --requests=60 --engine=flow");
    CheckEveryOption("--strategy=adaptive --objects=20 --requests=60 --engine=request");
}

COOP_LONG_TEST("options", NoneIsIgnoredUnderAPlan)
{
    CheckEveryOption("--objects=20 --requests=60 --engine=flow");
    CheckEveryOption("--objects=20 --requests=60 --engine=request");
}

COOP_LONG_TEST("options", NoneIsIgnoredWithATrace)
{
    std::string trace = "time,object,node\n";
    for (int line = 0; line < 90; ++line)
    {
        trace += Concat(line, ",o", line * line % 23 % (1 + line % 7), ",n", line % 3, '\n');
    }
    CheckEveryOption("--strategy=nearest-replica --engine=flow --trace=" +
                     test::WriteFile("log.csv", trace));
}

COOP_TEST("options", AStudyNamesTheOptionsThatNoMethodUses)
{
    const std::string notes =
        test::RunForJson(
            "compare --engine=request --strategy=lce --capacity=3 --requests=10 --replications=1 "
            "--polish --maxCopies=1 --origin=none --out=s")["notices"]
            .dump();
    for (const char* part : {"--polish has no effect",
                             "--maxCopies has no effect",
                             "with --origin=none, a request fails"})
    {
        COOP_CONTAINS(notes, part);
    }
}

} // namespace

} // namespace ns3::coopcache
