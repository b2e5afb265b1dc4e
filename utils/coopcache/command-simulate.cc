// SPDX-License-Identifier: GPL-2.0-only

#include "command-summary.h"
#include "commands.h"
#include "model/caching/caching-options.h"
#include "model/results/plan-report.h"
#include "model/results/run-report.h"
#include "model/scenario/run-length.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "packet-run.h"
#include "planning.h"
#include "scenario-options.h"

#include "ns3/coop-experiment.h"
#include "ns3/coop-request-engine.h"

namespace ns3::coopcache
{

namespace
{

RunLimits
ReadLimits(Options& options, const Scenario& scenario)
{
    const bool isOpenEnded = !options.IsGiven("trace") && !options.IsGiven("duration");
    options.SetDefault("requests", isOpenEnded ? "10000" : "");
    RunLimits limits;
    limits.requests = options.Find("requests", ParseCount);
    options.SetDefault(
        "warmup",
        std::to_string(isOpenEnded ? limits.requests.value_or(0) / 5 : scenario.trainingRequests));
    limits.warmup = ParseCount(options.Get("warmup"));
    limits.duration = options.Find("duration", ParseSeconds);
    return limits;
}

/// \return why a run within these limits has measured no request
std::string
ExplainNoRequests(const Scenario& scenario, const RunLimits& limits)
{
    const bool hasTrace = !scenario.traceFile.empty();
    if (limits.requests == 0U)
    {
        return "--requests is 0";
    }
    if (hasTrace ? scenario.traceRequests == 0 : scenario.demand.GetTotal() == 0)
    {
        return hasTrace ? "the trace has none" : "every rate of the demand is 0";
    }
    if (hasTrace && scenario.traceRequests <= limits.warmup)
    {
        return Concat("the warm-up takes all ",
                      Plural(scenario.traceRequests, "request"),
                      " of the trace; see --warmup and --train");
    }
    return limits.duration ? Concat("--duration ends the run after ",
                                    *limits.duration,
                                    " s, before the first request",
                                    limits.warmup > 0 ? " that follows the warm-up" : "")
                           : "the demand ends before the warm-up does";
}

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

    if (summary.HasFolder())
    {
        run.onRequest = [&](const RequestRecord& record) { recorder.AddRequest(record); };
        run.onSample = [&](const Sample& sample) { recorder.AddSample(sample); };
    }
    return RunRequests(scenario, run);
}

} // namespace

void
RunSimulate(Options& options)
{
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
    const Metrics metrics =
        engine != "request"
            ? RunWithPackets(options, scenario, caching, limits, recorder, summary)
            : RunWithoutPackets(options, scenario, {limits, caching}, recorder, summary);
    if (metrics.requests == 0)
    {
        summary.Notice({"no request was measured, because " + ExplainNoRequests(scenario, limits)});
    }
    recorder.Finish(scenario, metrics);
    summary.Finish();
}

} // namespace ns3::coopcache
