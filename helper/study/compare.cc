// SPDX-License-Identifier: GPL-2.0-only

#include "compare.h"

#include "helper/description/idle-options.h"
#include "helper/description/option-files.h"
#include "helper/description/run-limits.h"
#include "helper/description/scenario-options.h"
#include "helper/run/command-summary.h"
#include "helper/run/commands.h"
#include "helper/run/curve-report.h"
#include "make-study.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/engine/miss-ratio-curve.h"
#include "runner.h"
#include "study-report.h"
#include "study-table.h"
#include "study-verdict.h"

#include <iostream>

namespace ns3::coopcache
{

namespace
{

/// \return a notice for each reason for which runs have failed, which names the first such run
std::vector<std::string>
ListFailures(const Study& study, const Results& results)
{
    std::map<std::string, std::pair<size_t, std::string>> byReason;
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        for (const Results::OfRun& run : results.points[index].runs)
        {
            if (!run.failure.empty())
            {
                ++byReason.try_emplace(run.failure, 0, study.Name(study.points[index]))
                      .first->second.first;
            }
        }
    }
    std::vector<std::string> failures;
    failures.reserve(byReason.size());
    for (const auto& [reason, runs] : byReason)
    {
        failures.push_back(
            Concat(Plural(runs.first, "run"), " failed, first ", runs.second, ": ", reason));
    }
    return failures;
}

/// \return a notice for each option without an effect, and one of each other kind in the runs
std::vector<std::string>
ListNotices(const Study& study, const Results& results)
{
    std::vector<std::string> notices;
    std::set<std::string> kinds; // notices that differ only in their numbers are of one kind
    size_t others = 0;
    for (const std::string& notice : results.notices)
    {
        std::string kind;
        std::copy_if(notice.begin(), notice.end(), std::back_inserter(kind), [](unsigned char c) {
            return std::isalpha(c) != 0;
        });
        if (!FindIdleOption(notice).empty() || kinds.insert(kind).second)
        {
            notices.push_back(notice);
        }
        else
        {
            ++others;
        }
    }
    if (others > 0)
    {
        notices.push_back("the runs have " + Plural(others, "further note") +
                          " in their files summary.json");
    }
    for (const std::string& name : study.idleOptions)
    {
        notices.push_back(NoteIdleOption(name, "it applies to none of the methods"));
    }
    return notices;
}

/// \return whether the study sweeps the capacity, and all its runs replay the trace of this one
bool
SweepsCapacityOnOneTrace(const Study& study, const Run& run)
{
    const auto isCapacity = [](const auto& sweep) { return sweep.first == "capacity"; };
    const auto hasSameTrace = [key = SharedTrace::GetKey(run)](const Point& point) {
        return !key.empty() && SharedTrace::GetKey(point.runs[0]) == key;
    };
    return std::any_of(study.sweeps.begin(), study.sweeps.end(), isCapacity) &&
           std::all_of(study.points.begin(), study.points.end(), hasSameTrace);
}

/// Adds the miss-ratio curve of LRU if the user asks for it, or if the study replays one trace
/// through one LRU cache at several capacities.
void
AddCurve(Options& options, const Study& study, SharedTrace& trace, Summary& summary)
{
    const auto lru = std::find_if(study.points.begin(), study.points.end(), [](const Point& point) {
        return point.settings.count("policy") > 0 && point.settings.at("policy") == "lru" &&
               point.isChosen;
    });
    const bool hasLru = lru != study.points.end();
    const Run& run = (hasLru ? *lru : study.points[0]).runs[0];
    const bool isAsked = options.IsGiven("curve");
    const bool isWanted = isAsked
                              ? ParseFlag(options.Get("curve"))
                              : hasLru && run.IsFinished() && SweepsCapacityOnOneTrace(study, run);
    if (!isWanted)
    {
        return;
    }
    Options ofRun = run.GetOptions();
    ofRun.traceSurvey = trace.Get(run);
    const Scenario scenario = ReadScenario(ofRun);
    if (isAsked || (scenario.caches.size() == 1 && HasLruCurve(scenario)))
    {
        ReportCurve(scenario,
                    {ReadLimits(ofRun, scenario), ReadCachingOptions(ofRun, scenario)},
                    true,
                    summary);
    }
}

/// Makes a run of a study, with a trace that has been read already.
void
SimulateRun(const Run& run, const std::shared_ptr<const TraceSurvey>& survey)
{
    const std::vector<std::string> command = run.GetCommand();
    RunDescription description;
    std::transform(command.begin() + 2,
                   command.end(),
                   std::back_inserter(description.options),
                   ParseArgument);
    Options options = ReadOptions("simulate", description);
    options.traceSurvey = survey;
    for (const std::string& notice : RunAlone(Simulate, options).notices)
    {
        std::cerr << "note: " << notice << '\n';
    }
}

} // namespace

RunResult
Compare(Options& options)
{
    SharedTrace trace;
    Study study = MakeStudy(options, options.Get("out") + "/runs", trace);
    if (ParseFlag(options.Get("print")))
    {
        return {"{}\n", ListCommands(study), {}};
    }
    CommandSummary summary(options);
    options.Use({"jobs"});
    if (ParseFlag(options.Get("gather")) || options.isRepetition)
    {
        summary.Notice(AdoptEarlierRuns(study));
    }
    const auto prepare = [&trace](const Run& run) {
        return [&run, survey = trace.Get(run)] { SimulateRun(run, survey); };
    };
    const size_t made = ParseFlag(options.Get("gather")) ? 0 : MakeRuns(study, options, prepare);

    const Results results = GatherResults(study);
    const std::vector<std::string> failures = ListFailures(study, results);
    const size_t runs = study.points.size() * study.points[0].runs.size();
    size_t failed = 0;
    for (const Results::OfPoint& point : results.points)
    {
        failed += point.failed;
    }
    if (failed == runs)
    {
        throw Error(failures.at(0));
    }
    summary.Set("points", study.points.size());
    summary.Set("runs", runs);
    summary.Set("newRuns", made);
    summary.Set("failedRuns", failed);
    summary.Notice(ListNotices(study, results));
    summary.Notice(failures);
    if (std::any_of(study.sweeps.begin(), study.sweeps.end(), [](const auto& sweep) {
            return sweep.first == "trace";
        }))
    {
        summary.Notice({"each trace has runs of its own; --trace='A;B' would merge them by time"});
    }
    summary.SetTable(TabulateStudy(study, results), ExplainTable(results));
    summary.SetVerdict(StateStudy(study, results));
    summary.Say("Runs", Concat(runs, ": ", made, " made now, ", failed, " failed"));
    WritePoints(*summary.OpenFile("results.csv"), study, results);
    WriteRuns(*summary.OpenFile("runs.csv"), study, results);

    const std::vector<std::string> keys = Split(options.Get("plot"), ',');
    for (const std::string& key : options.IsGiven("plot") ? keys : std::vector<std::string>())
    {
        if (std::count(results.keys.begin(), results.keys.end(), key) == 0)
        {
            summary.Notice({"--plot: no run has " + Quote(key) + Suggest(key, results.keys)});
        }
    }
    AddStudyFigures(study, results, keys, summary.GetReport());
    AddCurve(options, study, trace, summary);
    return summary.Finish();
}

} // namespace ns3::coopcache
