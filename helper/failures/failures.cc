// SPDX-License-Identifier: GPL-2.0-only

#include "failures.h"

#include "failure-report.h"
#include "helper/description/scenario-options.h"
#include "helper/run/command-summary.h"
#include "helper/run/simulate.h"
#include "helper/study/runner.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/network/support/events.h"
#include "model/results/run-report.h"
#include "model/scenario/files/json-file.h"
#include "model/scenario/scenario-events.h"

namespace ns3::coopcache
{

namespace
{

void
Call(const std::function<void()>* function)
{
    (*function)();
}

/// Simulates the scenario, and calls a function at the time of the failure. The run's notices go to
/// the summary.
void
SimulateAround(Options& options,
               Scenario& scenario,
               const FailureTimes& times,
               Summary& summary,
               const std::function<void(Experiment&)>& atFailure)
{
    std::function<void()> call;
    const auto onStart = [&](Experiment& experiment) {
        call = [&] { atFailure(experiment); };
        Simulator::Schedule(ToTime(times.time), &Call, &call);
    };
    Summary ofRun("simulate", "", OPTION_NAMES);
    SimulateScenario(options, scenario, ofRun, {times.limits, onStart});
    ofRun.Write({});
    summary.Notice(ofRun.GetJson()["notices"]);
    summary.Set("knowledge", ofRun.GetJson()["knowledge"]);
    if (IsReactive(options) && times.limits.warmup < scenario.traceRequests / 20)
    {
        summary.Notice({"the busiest time is near the start of the trace, so the caches may not be "
                        "full yet; see --warmup"});
    }
}

/// Tries the one failure that --failure names.
RunResult
TryOneFailure(Options& options, Scenario& scenario)
{
    const std::vector<Failure> failures = ListSingleFailures(scenario);
    std::vector<std::string> names(failures.size());
    std::transform(failures.begin(), failures.end(), names.begin(), std::mem_fn(&Failure::name));
    const std::string name = options.Get("failure");
    const size_t index = std::find(names.begin(), names.end(), name) - names.begin();
    if (index == names.size())
    {
        throw Error("--failure: " + Quote(name) +
                    " is not none, cache:NODE, node:NODE or link:NODE:NODE of this network" +
                    Suggest(name, names));
    }
    options.Use({"brief"});
    const FailureTimes times = FailureTimes::Read(options, scenario);
    CommandSummary summary(options);
    summary.Add(scenario);
    std::optional<FailureMeter> meter;
    SimulateAround(options, scenario, times, summary, [&](Experiment& experiment) {
        meter.emplace(scenario, experiment, failures[index], times);
    });
    ReportFailure({failures[index], meter.value().GetKeys()}, summary);
    return summary.Finish({&scenario});
}

/// \return a study with one point and one run for each failure
Study
ListRuns(Options& options, const std::vector<Failure>& failures)
{
    std::map<std::string, std::string> settings{{"RngSeed", options.GetInForce().at("RngSeed")}};
    for (const auto& [name, value] : options.GetArguments())
    {
        const Setting* setting = FindSetting(name);
        if (!setting || (setting->section < Section::STUDY && name != "brief") ||
            setting->section == Section::FAILURES)
        {
            settings[name] = value;
        }
    }
    RunMaker maker(options.Get("out") + "/runs", options);
    Study study;
    for (const Failure& failure : failures)
    {
        settings["failure"] = failure.name;
        study.points.push_back(
            {failure.name, {}, {maker.Make(settings, options.GetInForce().at("RngRun"))}});
        study.points.back().runs[0].command = "failures";
    }
    return study;
}

/// Makes the runs that are missing. They share the simulation up to the failure, from where each
/// goes on in a copy of this process. \return their number
size_t
MakeMissingRuns(Options& options,
                Scenario& scenario,
                const std::vector<Failure>& failures,
                const Study& study,
                Summary& summary)
{
    const FailureTimes times = FailureTimes::Read(options, scenario);
    std::map<const Run*, const Failure*> failureOf;
    for (const Point& point : study.points)
    {
        failureOf[point.runs.data()] = &failures[&point - study.points.data()];
    }
    size_t made = 0;
    SimulateAround(options, scenario, times, summary, [&](Experiment& experiment) {
        made = MakeRuns(study, options, [&](const Run& run) {
            return [&] {
                const Failure& failure = *failureOf.at(&run);
                const FailureMeter meter(scenario, experiment, failure, times);
                Simulator::Run();
                Summary ofRun("failures", run.folder, OPTION_NAMES);
                ofRun.ClaimFolder();
                ReportFailure({failure, meter.GetKeys()}, ofRun);
                ofRun.Write(options.GetInForce());
            };
        });
    });
    return made;
}

/// \return what a finished run has measured
nlohmann::ordered_json
ReadKeys(const Run& run)
{
    const std::string path = run.folder / "summary.json";
    const nlohmann::json stored = ReadJson(Document(path));
    nlohmann::ordered_json keys;
    for (const std::string& key : ListFailureKeys())
    {
        if (!stored.contains(key))
        {
            throw Error(path + ": lacks the key " + key +
                        "; remove the run's folder to make it again");
        }
        keys[key] = stored[key];
    }
    return keys;
}

} // namespace

RunResult
TryFailures(Options& options)
{
    if (options.Get("engine") == "request")
    {
        throw Error("failures of links and nodes take time to notice, so they need --engine=flow "
                    "or --engine=packet");
    }
    Scenario scenario = ReadScenario(options);
    if (HasEvent(scenario, IsFailureOfNode))
    {
        throw Error(
            options.Get("events") +
            ": has failures of nodes, which cannot be combined with those that this command tries");
    }
    // This event changes nothing, but it gives the runs the timeouts of a scenario with failures.
    scenario.events.insert(scenario.events.begin(), {0, Event::NODE_UP, 0, 0});
    if (options.IsGiven("failure"))
    {
        return TryOneFailure(options, scenario);
    }
    const std::vector<Failure> failures = ListSingleFailures(scenario);
    Study study = ListRuns(options, failures);
    if (ParseFlag(options.Get("print")))
    {
        return {"{}\n", ListCommands(study), {}};
    }
    CommandSummary summary(options);
    summary.Add(scenario);
    if (ParseFlag(options.Get("gather")))
    {
        summary.Notice(AdoptEarlierRuns(study));
    }
    const bool isComplete =
        std::all_of(study.points.begin(), study.points.end(), [](const Point& point) {
            return point.runs[0].IsFinished();
        });
    const bool simulates = !ParseFlag(options.Get("gather")) && !isComplete;
    const size_t made =
        simulates ? MakeMissingRuns(options, scenario, failures, study, summary) : 0;
    options.ShowStatus("");
    if (!simulates)
    {
        options.TakeLists(); // the stored runs have read them
        options.Use({"window", "recovery", "jobs"});
    }

    std::vector<FailureResult> results;
    std::vector<std::string> missing;
    for (size_t index = 0; index < failures.size(); ++index)
    {
        const Run& run = study.points[index].runs[0];
        run.IsFinished()
            ? results.push_back({failures[index], ReadKeys(run)})
            : missing.push_back("the run with the failure of " + failures[index].words +
                                " has no result: " + ExplainFailure(run));
    }
    if (results.size() < 2 || results[0].failure.event)
    {
        throw Error(missing.at(0));
    }
    if (!missing.empty())
    {
        summary.Notice({missing[0] + "; the ranking lacks " + Plural(missing.size(), "failure")});
    }
    RankFailures(scenario, results, summary);
    summary.Set("runs", failures.size());
    summary.Set("newRuns", made);
    summary.Set("failedRuns", missing.size());
    summary.Say("Runs",
                Concat(failures.size(), ": ", made, " made now, ", missing.size(), " failed"));
    return summary.Finish({&scenario});
}

} // namespace ns3::coopcache
