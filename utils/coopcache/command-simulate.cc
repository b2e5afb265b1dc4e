// SPDX-License-Identifier: GPL-2.0-only

#include "command-summary.h"
#include "commands.h"
#include "curve-report.h"
#include "model/caching/caching-options.h"
#include "model/results/plan-report.h"
#include "model/results/run-report.h"
#include "model/scenario/run-length.h"
#include "model/scenario/sample.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "packet-run.h"
#include "planning.h"
#include "run-limits.h"
#include "scenario-options.h"

#include "ns3/coop-experiment.h"
#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

namespace
{

Metrics
RunWithoutPackets(Options& options,
                  const Scenario& scenario,
                  RequestRun run,
                  RunRecorder& recorder,
                  Summary& summary)
{
    for (const auto& [name, usual] : {std::pair("schedule", ""),
                                      std::pair("fill", "instant"),
                                      std::pair("replan", ""),
                                      std::pair("estimate", ""),
                                      std::pair("directory", "ideal"),
                                      std::pair("keepReads", "false")})
    {
        if (options.IsGiven(name) && options.Get(name) != usual)
        {
            throw Error(std::string("--") + name + " needs --engine=packet or --engine=flow");
        }
    }
    if (IsOnline(options))
    {
        throw Error(options.Get("algorithm") + " needs --engine=packet or --engine=flow");
    }
    if (HoldsPlan(run.caching))
    {
        Problem problem = MakeProblemWithTcp(scenario);
        KeepPinnedPart(run.caching, problem);
        const Solution solution = FindSolution(options, scenario, problem);
        ReportSolution(problem, solution, summary);
        run.plan = solution.plan;
    }
    run.invalidates = run.caching.strategy.empty() || options.Get("updates") != "refresh";
    run.seed = Experiment::GetRequestSeed();
    run.sampleInterval = ParsePeriod(options.Get("interval"));

    if (summary.HasFolder() && !ParseFlag(options.Get("brief")))
    {
        run.onRequest = [&](const RequestRecord& record) { recorder.AddRequest(record); };
    }
    if (summary.HasFolder())
    {
        run.onSample = [&](const Sample& sample) { recorder.AddSample(sample); };
    }
    return RunRequests(scenario, run);
}

/// Says how many requests a warm-up has come to, and what a sample shows of the whole trace.
void
ReportEstimates(Options& options,
                const Scenario& scenario,
                const RunLimits& limits,
                const Metrics& metrics,
                Summary& summary)
{
    if (options.IsGiven("warmup") && (HasUnit(options.Get("warmup")) || scenario.sample < 1))
    {
        summary.Set("warmupRequests", limits.warmup);
        summary.Say("Warm-up", Plural(limits.warmup, "request"));
    }
    if (scenario.sample < 1 && !scenario.traceFile.empty() && metrics.completed > 0)
    {
        const double ratio =
            1 - AdjustMissRatio(scenario, 1 - 1.0 * metrics.cacheHits / metrics.completed);
        summary.Set("adjustedHitRatio", ratio);
        summary.Say("Whole trace",
                    "about " + Fixed(100 * ratio, 1) +
                        "% from caches, as estimated from the sample");
    }
}

} // namespace

void
RunSimulate(Options& options)
{
    const bool hasCurve = options.IsGiven("curve") && ParseFlag(options.Get("curve"));
    if (hasCurve && !options.IsGiven("out"))
    {
        throw Error("--curve writes the file curve.csv, so give a folder for it with --out=DIR");
    }
    Scenario scenario = ReadScenario(options, true);
    const CachingOptions caching = ReadCachingOptions(options, scenario);
    CommandSummary summary("simulate", options);
    summary.Add(scenario);
    if (!scenario.periods.empty())
    {
        summary.Notice({"the demand is the mean of its periods; --period chooses one"});
    }
    const std::string engine = options.Get("engine");
    ReportMethod(engine, caching, summary);
    if (options.IsGiven("che") && ParseFlag(options.Get("che")))
    {
        const double ratio = PredictHitRatio(scenario, caching);
        summary.Set("cheHitRatio", ratio);
        summary.Say("Predicted", Fixed(100 * ratio, 1) + "% from caches, by Che's approximation");
    }
    RunLimits limits = ReadLimits(options, scenario);
    if (engine != "request")
    {
        limits.packetWarmup = options.Find("packetWarmup", ParseCount);
        scenario.horizon = GetHorizon(scenario, limits);
    }
    const bool isBrief = summary.HasFolder() && ParseFlag(options.Get("brief"));
    RunRecorder recorder({scenario.topology.GetNames(), scenario.catalog},
                         isBrief               ? RunRecorder::BRIEF
                         : engine != "request" ? RunRecorder::PUSHES
                                               : RunRecorder::REQUESTS,
                         summary);
    if (hasCurve && summary.HasFolder())
    {
        ReportCurve(scenario, {limits, caching}, !isBrief, summary);
    }
    const Metrics metrics =
        engine != "request"
            ? RunWithPackets(options, scenario, caching, limits, recorder, summary)
            : RunWithoutPackets(options, scenario, {limits, caching}, recorder, summary);
    if (metrics.requests == 0)
    {
        summary.Notice({"no request was measured, because " + ExplainNoRequests(scenario, limits)});
    }
    recorder.Finish(scenario, metrics);
    ReportEstimates(options, scenario, limits, metrics, summary);
    summary.Finish();
}

} // namespace ns3::coopcache
