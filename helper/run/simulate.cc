// SPDX-License-Identifier: GPL-2.0-only

#include "simulate.h"

#include "command-summary.h"
#include "commands.h"
#include "curve-report.h"
#include "helper/description/planning.h"
#include "helper/description/run-limits.h"
#include "helper/description/scenario-options.h"
#include "hindsight-report.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/engine/replanning.h"
#include "model/results/bill.h"
#include "model/results/cache-layout.h"
#include "model/results/plan-report.h"
#include "model/results/run-report.h"
#include "model/scenario/loading/origins.h"
#include "model/scenario/loading/sample.h"
#include "model/scenario/requests/run-length.h"
#include "model/scenario/scenario-events.h"
#include "packet-run.h"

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
    std::vector<std::string> notices;
    Replanning replanning{ReadReplanOptions(options, scenario, run.caching, notices),
                          ReadControlNode(options, scenario)};
    summary.Notice(notices);
    if (ChangesByItself(scenario))
    {
        replanning.followsNetwork = true;
        replanning.checkPeriod = ParseSeconds(options.Get("checkPeriod"));
    }
    if (HasEvent(scenario, IsFailureOfCache))
    {
        replanning.followsNetwork = true;
        replanning.detectionTime = ParseSeconds(
            HoldsPlan(run.caching) ? options.Get("detectionTime") : options.Peek("detectionTime"));
        summary.Notice({"in the request engine, requests avoid a cache from the moment that it "
                        "fails; with packets or flows they wait for timeouts first"});
    }
    Problem problem;
    std::optional<Solution> last;
    if (HoldsPlan(run.caching))
    {
        problem = MakeProblemWithTcp(scenario);
        KeepPinnedPart(run.caching, problem);
        Replanner(replanning.options).Estimate(problem, FindFirstOrigin(scenario.catalog));
        if (replanning.options.changes.empty())
        {
            run.plan = last.emplace(FindSolution(options, scenario, problem)).plan;
        }
    }
    replanning.onPlan = [&](double time, const Solution& solution) {
        last = time == 0 && last ? *last : solution;
        recorder.AddPlan(time, solution.plan.placement);
    };
    replanning.onFailure = [&summary, isFirst = true](double time,
                                                      const std::string& cause) mutable {
        if (std::exchange(isFirst, false))
        {
            summary.Notice({Concat("at ", time, " s the old plan stays: ", cause)});
        }
    };
    const std::string updates =
        HasUpdates(scenario) ? options.Get("updates") : options.Peek("updates");
    run.invalidates = run.invalidatesPlan = updates == "invalidate";
    run.seed = Experiment::GetRequestSeed();
    run.sampleInterval = ParsePeriod(options.Get("interval"));

    run.measuresPeaks = summary.HasFolder() || options.IsGiven("prices");
    if (summary.HasFolder() || recorder.onRequest)
    {
        run.onRequest = [&](const RequestRecord& record) { recorder.AddRequest(record); };
        run.onSample = [&](const Sample& sample) { recorder.AddSample(sample); };
    }
    Metrics metrics = RunRequests(scenario, run, replanning);
    summary.Notice(DescribeLayout(scenario, scenario.topology.GetNames(), metrics));
    if (last)
    {
        ReportSolution(problem, *last, summary, metrics.plans > 1);
    }
    return metrics;
}

/// \return what the decisions of a run with these options are based on
Basis
GetBasis(const Options& options, const CachingOptions& caching, const RunLimits& limits)
{
    const bool isGiven = HoldsPlan(caching) && IsPlanGiven(options);
    const bool plansForDemand = HoldsPlan(caching) && !isGiven && options.Peek("estimate").empty();
    const std::string sizing = options.Peek("sizing");
    return {plansForDemand || sizing == "igreedy" || sizing == "big-top" ||
                options.IsGiven("newCaches"),
            isGiven,
            limits.warmup};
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

Metrics
SimulateScenario(Options& options, Scenario& scenario, Summary& summary, const RunHooks& hooks)
{
    const CachingOptions caching = ReadCachingOptions(options, scenario);
    const std::optional<PriceList> prices = options.Find("prices", [&](const std::string& path) {
        std::vector<std::string> notices;
        PriceList list = PriceList::Read(path, scenario, notices);
        summary.Notice(notices);
        return list;
    });
    if (!scenario.periods.empty())
    {
        summary.Notice({"the demand is the mean of its periods; --period chooses one"});
    }
    if (!HoldsPlan(caching) && options.Peek("origin") == "none")
    {
        summary.Notice(
            {"with --origin=none, a request fails unless the catalogue gives its object an origin, "
             "because a strategy starts with empty caches"});
    }
    const std::string engine = options.Get("engine");
    ReportMethod(engine, caching, scenario.caches, summary);
    if (options.IsGiven("che") && ParseFlag(options.Get("che")))
    {
        const double ratio = PredictHitRatio(scenario, caching);
        summary.Set("cheHitRatio", ratio);
        summary.Say("Predicted", Fixed(100 * ratio, 1) + "% from caches, by Che's approximation");
    }
    RunLimits limits = hooks.limits ? *hooks.limits : ReadLimits(options, scenario);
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
    recorder.onRequest = hooks.onRequest;
    if (summary.HasFolder() && options.IsGiven("curve") && ParseFlag(options.Get("curve")))
    {
        ReportCurve(scenario, {limits, caching}, !isBrief, summary);
    }
    Metrics metrics =
        engine != "request"
            ? RunWithPackets(options, scenario, caching, limits, recorder, summary, hooks.onStart)
            : RunWithoutPackets(options, scenario, {limits, caching}, recorder, summary);
    if (metrics.requests == 0)
    {
        summary.Notice({"no request was measured, because " + ExplainNoRequests(scenario, limits)});
    }
    Basis basis = GetBasis(options, caching, limits);
    basis.usesDemand |= metrics.shield != NO_NODE && IsDemandKnownAhead(scenario);
    basis.usesDemand &= !hooks.plansSeeNoDemand;
    ReportKnowledge(scenario, basis, metrics, summary);
    if (options.IsGiven("hindsight") && ParseFlag(options.Get("hindsight")) && metrics.requests > 0)
    {
        ReportHindsight(options, scenario, limits, recorder, summary);
    }
    if (options.IsGiven("pushWindow") && HoldsPlan(caching) &&
        metrics.movedBytes + metrics.pushes == 0)
    {
        summary.Notice(
            {"no copy was brought in; check that the run reaches the hours of --pushWindow"});
    }
    if (HasEvent(scenario, [](const Event& event) { return event.kind == Event::LINK_RATE; }))
    {
        summary.Notice({"the links' utilisation is a share of the rates that they have at time 0"});
    }
    WarnOfTransferTimes(scenario, caching, metrics, summary);
    recorder.Finish(scenario, metrics);
    ReportEstimates(options, scenario, limits, metrics, summary);
    if (prices)
    {
        ReportBill(*prices, scenario, metrics, recorder.GetLastPlan(), summary);
    }
    return metrics;
}

RunResult
Simulate(Options& options)
{
    return SimulateWith(options, {});
}

RunResult
SimulateWith(Options& options, const RunHooks& hooks)
{
    if (options.IsGiven("curve") && ParseFlag(options.Get("curve")) && !options.IsGiven("out"))
    {
        throw Error("--curve writes the file curve.csv, so give a folder for it with --out=DIR");
    }
    Scenario scenario = ReadScenario(options);
    const bool holdsPlan = HoldsPlan(ReadCachingOptions(options, scenario));
    CommandSummary summary(options);
    summary.Add(scenario);
    const Metrics metrics = SimulateScenario(options, scenario, summary, hooks);
    return summary.Finish({&scenario, holdsPlan, &metrics});
}

} // namespace ns3::coopcache
