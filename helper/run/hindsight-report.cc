// SPDX-License-Identifier: GPL-2.0-only

#include "hindsight-report.h"

#include "helper/description/planning.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/network/runs/runs.h"
#include "model/network/support/events.h"
#include "model/network/support/seeds.h"
#include "model/online/hindsight.h"
#include "model/scenario/scenario-events.h"

#include "ns3/coop-experiment.h"
#include "ns3/coop-request-engine.h"
#include "ns3/string.h"

namespace ns3::coopcache
{

namespace
{

/// \return the metrics of a run in which the caches hold that plan throughout
Metrics
RunFixedPlan(Options& options,
             const Scenario& scenario,
             const RunLimits& limits,
             const Plan& plan,
             Timeline& timeline)
{
    const bool invalidates = options.IsGiven("updates") && options.Peek("updates") == "invalidate";
    const double interval = ParsePeriod(options.Peek("interval"));
    const auto addSample = [&timeline](const Sample& sample) { timeline.Add(sample); };
    if (options.Peek("engine") == "request")
    {
        return RunRequests(scenario,
                           {limits,
                            {},
                            plan,
                            Experiment::GetRequestSeed(),
                            true,
                            interval,
                            {},
                            addSample,
                            invalidates});
    }
    Simulator::Destroy();
    Experiment experiment(scenario);
    Controller& controller = *experiment.GetController();
    controller.SetAttribute("Engine", StringValue(options.Peek("engine")));
    controller.SetAttribute("Algorithm", StringValue(""));
    controller.SetAttribute("SampleInterval", TimeValue(ToTime(interval)));
    controller.SetAttribute("Updates", StringValue(invalidates ? "invalidate" : "refresh"));
    controller.SetPlan(plan);
    DivertNotices(controller, [](const std::string& /* the run itself has given it */) {});
    controller.TraceConnectWithoutContext("Sample", MakeCallback(&Timeline::Add, &timeline));
    return experiment.Run(limits);
}

} // namespace

void
ReportHindsight(Options& options,
                Scenario scenario,
                const RunLimits& limits,
                RunRecorder& recorder,
                Summary& summary)
{
    const Hindsight hindsight = LookBack(scenario, Experiment::GetRequestSeed(), limits);
    summary.Set("leastOriginBytes", hindsight.leastOriginBytes);
    summary.Say("Hindsight",
                "the origins must send at least " + FormatBytes(hindsight.leastOriginBytes) +
                    " under any method");
    scenario.initial = Placement();
    scenario.moveCost = 0;
    Problem problem = MakeProblemWithTcp(scenario);
    problem.demand = hindsight.demand;
    PlanOptions wanted;
    wanted.objective = options.Get("objective");
    wanted.timeLimit = options.Find("timeLimit", ParseSeconds);
    wanted.gap = options.Find("gap", ParseNumber);
    wanted.seed = GetPlanSeed();
    Solution best;
    try
    {
        best = SolveObserved(options, problem, wanted);
    }
    catch (const Error& error)
    {
        summary.Notice({Concat("--hindsight has found no fixed plan: ", error.what())});
        return;
    }
    if (options.IsGiven("ttl") || HasOwnTtl(scenario.catalog) ||
        (HasUpdates(scenario) && !options.IsGiven("updates")))
    {
        summary.Notice({"the copies of the plan in hindsight never expire, and updates refresh "
                        "them unless --updates says otherwise"});
    }
    if (ChangesByItself(scenario))
    {
        summary.Notice({"the plan in hindsight is the best for the links and the reach at time 0, "
                        "so another fixed plan may be better for the whole run"});
    }
    Timeline timeline;
    const Metrics metrics = RunFixedPlan(options, scenario, limits, best.plan, timeline);
    recorder.SetHindsight(timeline);
    summary.Set("hindsightLatencyMs", metrics.latencyMs.GetMean());
    summary.Set("hindsightRoundTripMs", metrics.roundTripMs.GetMean());
    summary.Set("hindsightGap", best.GetGap());
    summary.Say("Hindsight",
                Concat(Fixed(metrics.latencyMs.GetMean().value_or(0), 2),
                       " ms mean latency under the best fixed plan for these requests",
                       best.GetGap() ? ", gap " + Fixed(100 * *best.GetGap(), 2) + '%' : ""));
}

} // namespace ns3::coopcache
