// SPDX-License-Identifier: GPL-2.0-only

#include "size.h"

#include "helper/description/scenario-options.h"
#include "helper/run/command-summary.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"
#include "model/results/run-report.h"
#include "size-report.h"
#include "storage-bound.h"
#include "storage-search.h"

namespace ns3::coopcache
{

namespace
{

void
CheckOptions(const Options& options)
{
    for (const char* name : {"budget", "sizing", "cacheTypes", "placement", "schedule", "changes"})
    {
        if (options.IsGiven(name))
        {
            throw Error(
                Concat("size chooses the capacities itself, so it does not go with --", name));
        }
    }
    if (!options.IsGiven("atLeast") && !options.IsGiven("atMost") && !options.IsGiven("prices"))
    {
        throw Error("say what the storage is for, as in --atLeast=byteOffload:0.9 or "
                    "--atMost=p95LatencyMs:50, or give --prices");
    }
}

/// Says what the search takes as given.
void
NoteAssumptions(Options& options,
                const Sites& sites,
                const std::vector<Target>& targets,
                Summary& summary)
{
    const std::vector<CacheSite>& caches = sites.scenario.caches;
    if (std::any_of(caches.begin(), caches.end(), [](const CacheSite& cache) {
            return !cache.isExisting && cache.capacity.amount != Capacity::UNLIMITED;
        }))
    {
        summary.Notice({"a capacity that is given is the most that its site may get"});
    }
    if (AddUp(sites.lower) > 0)
    {
        summary.Notice(
            {"the existing caches keep their capacities, which count towards the storage"});
    }
    if (options.Peek("engine") == "request" && !options.IsGiven("engine"))
    {
        const bool hasLatency =
            std::any_of(targets.begin(), targets.end(), [](const Target& target) {
                return target.key.find("Latency") != std::string::npos;
            });
        summary.Notice(
            {Concat("the runs use --engine=request",
                    hasLatency ? ", whose latency has no queues at links; --engine=flow counts them"
                               : "")});
    }
    const bool holdsPlan = HoldsPlan(ReadCachingOptions(options, sites.scenario));
    const auto countsBytes = [](const Target& target) {
        return ToLower(target.key).find("byte") != std::string::npos;
    };
    if (holdsPlan && !sites.scenario.lengthWeighted && SizesDiffer(sites.scenario.catalog) &&
        std::any_of(targets.begin(), targets.end(), countsBytes))
    {
        summary.Notice({"a target counts bytes, but the plans give every request the same weight; "
                        "with --lengthWeighted they may need far less storage"});
    }
    if (!sites.scenario.traceFile.empty())
    {
        summary.Notice(
            {"the confirming run replays the same trace, with other random choices; to check the "
             "answer on other days, give their log and caches.csv to simulate"});
    }
}

/// Runs the best division with requests that the search has not used. If it misses the targets,
/// it gets more storage, and another such run.
void
Confirm(StorageSearch& search, Trials& trials, SizingAnswer& answer)
{
    constexpr uint64_t attempts = 8;
    for (uint64_t stream = 1; stream <= attempts; ++stream)
    {
        const auto divide = [&search] { return search.best.division; };
        const std::vector<Trial> runs = trials.Make({{divide, 0}, {divide, stream}});
        for (const Trial& run : runs)
        {
            if (!run.error.empty())
            {
                throw Error(run.error);
            }
        }
        if (runs[0].isMet || stream == 1)
        {
            answer.run = runs[0];
            answer.confirmation = runs[1];
        }
        if ((runs[0].isMet && runs[1].isMet) || stream == attempts)
        {
            return;
        }
        search.Raise(runs[0].isMet ? stream : 0);
        if (search.best.division == runs[0].division)
        {
            return;
        }
        // Chance alone is no reason to answer with more than a fixed rule needs.
        if (runs[0].isMet && search.best.price > search.ofRule.price)
        {
            answer.raised = AddUp(search.best.division);
            return;
        }
    }
}

/// \return trials with fractions and multiples of the answer's storage
std::vector<Trial>
TraceCurve(const Sites& sites, const StorageSearch& search, Trials& trials, const Division& answer)
{
    const bool isEmpty = answer == sites.lower;
    const std::vector<double> weights = isEmpty ? sites.ListOpen(search.fullest.division)
                                                : std::vector<double>(answer.begin(), answer.end());
    const double free = isEmpty ? sites.footprint.amount / 4.0 : AddUp(answer) - AddUp(sites.lower);
    std::vector<Trials::Order> orders;
    for (const double factor : {0.0, 0.1, 0.25, 0.5, 0.75, 1.5, 2.0, 3.0})
    {
        orders.push_back({[&, factor] {
            return sites.Divide(AddUp(sites.lower) + std::llround(factor * free), weights);
        }});
    }
    return trials.Make(orders);
}

} // namespace

RunResult
SizeStorage(Options& options)
{
    CheckOptions(options);
    SizingAnswer answer{ReadTargets(options)};
    const Scenario scenario = ReadScenario(options);
    if (scenario.caches.empty())
    {
        throw Error(options.Get("caches") + ": lists no site for a cache");
    }
    const Sites sites(scenario);
    Trials trials(options, sites, answer.targets);
    CommandSummary summary(options);
    const double searchTime = ParseSeconds(options.Get("searchTime"));
    StorageSearch search(sites, trials, Deadline(searchTime));
    trials.SetRough(true);
    search.Start();
    if (!search.best.isMet)
    {
        throw Error(ExplainMiss(sites, answer.targets, search.best, search.fullest));
    }
    ReportScenario(scenario, summary);
    NoteAssumptions(options, sites, answer.targets, summary);
    if (!search.Improve())
    {
        summary.Notice({"the search has ended at --searchTime; a longer one may find a better "
                        "division, and a repetition another"});
    }
    if (trials.SetRough(false) && !search.Refit(Deadline(std::max(searchTime / 2, 30.0))))
    {
        trials.SetRough(true);
        summary.Notice({"runs with the planner's usual gap took too long, so the answer is for "
                        "plans that stop at --gap=0.01 or after 10 s"});
    }
    answer.isExhaustive = search.Enumerate();
    answer.found = search.best;
    answer.ofRule = search.ofRule;
    answer.rule = search.rule;
    const uint64_t enough = AddUp(search.best.division);
    Confirm(search, trials, answer);
    answer.bound = BoundStorage(options, sites, answer.targets, enough);
    trials.SetRough(true);
    answer.curve = TraceCurve(sites, search, trials, answer.run.division);
    options.ShowStatus("");

    ReportSizing(sites, answer, summary);
    summary.Set("runs", trials.GetCount());
    summary.Say("Runs", Concat(trials.GetCount()));
    return summary.Finish({&scenario});
}

} // namespace ns3::coopcache
