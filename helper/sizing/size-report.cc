// SPDX-License-Identifier: GPL-2.0-only

#include "size-report.h"

#include "model/base/text.h"
#include "model/results/bill.h"
#include "model/results/knowledge.h"
#include "model/results/report/charts.h"
#include "model/scenario/loading/caches-file.h"

#include <algorithm>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return the sites with storage, the largest first
std::vector<size_t>
RankSites(const Division& division)
{
    std::vector<size_t> order(division.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return division[a] > division[b];
    });
    order.resize(division.size() - std::count(division.begin(), division.end(), 0));
    return order;
}

/// \return the answer in one or two sentences
std::string
StateAnswer(const Sites& sites, const SizingAnswer& answer)
{
    const Trial& run = answer.run;
    std::vector<std::string> goals(answer.targets.size());
    std::transform(answer.targets.begin(),
                   answer.targets.end(),
                   goals.begin(),
                   std::mem_fn(&Target::Describe));
    const bool hasBill = run.summary.contains("costs");
    const std::string storage = AddUp(run.division) == 0
                                    ? "no storage at all"
                                    : Concat(sites.footprint.inBytes ? "" : "room for ",
                                             sites.Format(AddUp(run.division)),
                                             " at ",
                                             Plural(RankSites(run.division).size(), "site"));
    std::string text = hasBill ? Concat("The lowest bill that was found",
                                        goals.empty() ? "" : " for " + JoinWithAnd(goals),
                                        " is ",
                                        FormatMoney(run.price),
                                        " a month, with ",
                                        storage,
                                        '.')
                               : Concat("Reaching ", JoinWithAnd(goals), " takes ", storage, '.');
    std::vector<std::string> clauses;
    if (!answer.confirmation.isMet)
    {
        return text + " A run with other requests has missed the targets" +
               (answer.raised ? ", and needed " + sites.Format(*answer.raised) + '.'
                              : ", so allow for more.");
    }
    if (!answer.rule.empty() && run.division != sites.lower &&
        answer.found.price < 0.99 * answer.ofRule.price)
    {
        clauses.push_back(Concat("the search has saved ",
                                 Fixed(100 * (1 - answer.found.price / answer.ofRule.price), 0),
                                 "% of the ",
                                 hasBill ? "bill" : "storage",
                                 " against the best fixed rule"));
    }
    if (answer.bound > 0U)
    {
        clauses.push_back("no fixed placement can do with less than " +
                          sites.Format(*answer.bound));
    }
    if (!clauses.empty())
    {
        clauses[0][0] = static_cast<char>(std::toupper(clauses[0][0]));
        text += ' ' + Join(clauses, ", and ") + '.';
    }
    return text;
}

void
ReportSites(const Sites& sites, const Trial& run, Summary& summary)
{
    const std::vector<std::string>& names = sites.scenario.topology.GetNames();
    constexpr size_t shown = 15;
    Rows rows{{"Site", "Capacity", "Share %", "Hits"}};
    std::vector<std::string> opened;
    const std::vector<size_t> order = RankSites(run.division);
    for (const size_t site : order)
    {
        const CacheSite& cache = sites.scenario.caches[site];
        opened.insert(opened.end(), cache.isExisting ? 0 : 1, names[cache.node]);
        rows.push_back({names[cache.node],
                        sites.Format(run.division[site]),
                        Fixed(100.0 * run.division[site] / AddUp(run.division), 1),
                        Fixed(run.hits[site], 0)});
    }
    rows.resize(std::min(rows.size(), shown + 1));
    summary.SetTable(order.empty() ? Rows() : rows,
                     "The table has the largest sites, with their shares of the storage and the "
                     "requests that they answered. The file caches.csv has all sites.");
    summary.Set("sites", order.size());
    summary.Say("Storage",
                sites.Format(AddUp(run.division)) + " at " + Plural(order.size(), "site") +
                    (order.size() > shown ? ", of which the table has the largest" : ""));
    if (sites.scenario.newCaches)
    {
        summary.Set("newCaches", opened);
        summary.Say("New caches", opened.empty() ? "none" : JoinWithAnd(opened));
    }
    if (std::ostream* file = summary.OpenFile("caches.csv"))
    {
        std::vector<CacheSite> caches = sites.Apply(run.division).caches;
        for (CacheSite& cache : caches)
        {
            cache.capacity = sites.ToCapacity(cache.capacity.amount);
            cache.memory = sites.ToCapacity(cache.memory.amount);
        }
        WriteCaches(*file, names, caches);
    }
}

void
ReportTargets(const SizingAnswer& answer, Summary& summary)
{
    summary.Set("confirmed", answer.confirmation.isMet);
    summary.Set("targets", nlohmann::ordered_json::array());
    for (size_t index = 0; index < answer.targets.size(); ++index)
    {
        const Target& target = answer.targets[index];
        const double value = answer.run.values[index];
        const double confirmed = answer.confirmation.values[index];
        summary.Append("targets",
                       {{"key", target.key},
                        {target.isMinimum ? "atLeast" : "atMost", target.limit},
                        {"value", value},
                        {"confirmedValue", confirmed}});
        summary.Say("Target",
                    Concat(target.Describe(),
                           ": ",
                           target.Format(value),
                           ", and ",
                           target.Format(confirmed),
                           " in the confirming run"));
    }
}

/// Writes sizes.csv, and draws each target against the storage.
void
ReportCurves(const Sites& sites, const SizingAnswer& answer, Summary& summary)
{
    std::vector<Target> targets = answer.targets;
    const auto isOfMoney = [](const Target& target) { return target.key == "monthlyCost"; };
    if (answer.run.summary.contains("costs") &&
        std::none_of(targets.begin(), targets.end(), isOfMoney))
    {
        targets.push_back({"monthlyCost", NAN, false});
    }
    std::map<uint64_t, const Trial*> trials;
    for (const Trial& trial : answer.curve)
    {
        if (trial.error.empty())
        {
            trials[sites.ToCapacity(AddUp(trial.division)).amount] = &trial;
        }
    }
    trials[sites.ToCapacity(AddUp(answer.run.division)).amount] = &answer.run;

    std::ostream& file = *summary.OpenFile("sizes.csv");
    file << "storage,meetsTargets";
    for (const Target& target : targets)
    {
        file << ',' << target.key;
    }
    std::vector<Series> lines(targets.size(), {"measured"});
    for (const auto& [storage, trial] : trials)
    {
        file << '\n' << storage << (trial->isMet ? ",true" : ",false");
        for (size_t index = 0; index < targets.size(); ++index)
        {
            const double value = targets[index].Find(trial->summary);
            file << ',' << (std::isnan(value) ? "" : FormatNumber(value));
            lines[index].points.insert(lines[index].points.end(),
                                       std::isnan(value) ? 0 : 1,
                                       {1.0 * storage, value});
        }
    }
    file << '\n';
    for (size_t index = 0; index < targets.size(); ++index)
    {
        const Target& target = targets[index];
        Chart chart{sites.footprint.inBytes ? "Total storage (bytes)" : "Total storage (objects)",
                    target.key,
                    {lines[index]}};
        if (!std::isnan(target.limit))
        {
            chart.series.push_back({"target",
                                    {{1.0 * trials.begin()->first, target.limit},
                                     {1.0 * trials.rbegin()->first, target.limit}}});
        }
        AddLines("The " + target.GetName() + " against storage",
                 "Each point is a run in which the sites have the same shares of the storage as in "
                 "the answer. Where the line flattens, more storage gains little.",
                 chart,
                 summary.GetReport());
    }
}

} // namespace

void
ReportSizing(const Sites& sites, const SizingAnswer& answer, Summary& summary)
{
    const auto getAmount = [&](const Trial& trial) {
        return sites.ToCapacity(AddUp(trial.division)).amount;
    };
    summary.SetVerdict({StateAnswer(sites, answer)});
    summary.Set("storage", getAmount(answer.run));
    summary.Set("storageUnit", sites.footprint.inBytes ? "bytes" : "objects");
    summary.Set("storageLowerBound",
                answer.bound ? std::optional(sites.ToCapacity(*answer.bound).amount)
                             : std::nullopt);
    ReportSites(sites, answer.run, summary);
    ReportTargets(answer, summary);
    if (answer.bound)
    {
        summary.Say("Lower bound",
                    sites.Format(*answer.bound) + " for any one placement within the capacities");
    }
    const bool hasBill = answer.run.summary.contains("costs");
    const auto describe = [&](const Trial& trial) {
        return sites.Format(AddUp(trial.division)) +
               (hasBill ? " for " + FormatMoney(trial.price) + " a month" : "");
    };
    if (hasBill)
    {
        SayBill(answer.run.summary["costs"], summary);
    }
    summary.Set("searchStorage", getAmount(answer.found));
    summary.Set("bestRule", answer.rule.empty() ? std::nullopt : std::optional(answer.rule));
    summary.Set("ruleStorage",
                answer.rule.empty() ? std::nullopt : std::optional(getAmount(answer.ofRule)));
    summary.Set("exhaustive", answer.isExhaustive);
    summary.Say("Search",
                describe(answer.found) +
                    (answer.isExhaustive ? ", after all divisions that could be better" : "") +
                    (answer.rule.empty() ? ""
                                         : "; the best rule, " + answer.rule + ", needs " +
                                               describe(answer.ofRule)));
    for (const auto& entry : answer.run.summary.items())
    {
        if (!summary.GetJson().contains(entry.key()) && entry.key() != "notices" &&
            entry.key() != "options")
        {
            summary.Set(entry.key(), entry.value());
        }
    }
    summary.Say("Knew", DescribeKnowledge(FindKnowledge(answer.run.summary["knowledge"]).value()));
    summary.Notice(answer.run.summary["notices"]);
    if (summary.HasFolder())
    {
        ReportCurves(sites, answer, summary);
    }
}

std::string
ExplainMiss(const Sites& sites,
            const std::vector<Target>& targets,
            const Trial& nearest,
            const Trial& fullest)
{
    std::vector<std::string> misses;
    for (size_t index = 0; index < targets.size(); ++index)
    {
        const Target& target = targets[index];
        if (!target.IsMetBy(nearest.values[index]))
        {
            misses.push_back(target.Describe() + " (the best is " +
                             target.Format(nearest.values[index]) + ')');
        }
    }
    const nlohmann::ordered_json& run = fullest.summary;
    const double missed = run["hitRatio"].is_number() ? 1 - run["hitRatio"].get<double>() : 0;
    const auto hasRoom = [&sites](uint64_t capacity) { return capacity >= sites.footprint.amount; };
    const auto isShort = [&](uint64_t capacity) { return capacity > 0 && !hasRoom(capacity); };
    const Division& division = fullest.division;
    const bool hasLimits = std::any_of(division.begin(), division.end(), isShort);
    const bool isLimited = hasLimits && std::none_of(division.begin(), division.end(), hasRoom);
    std::string reason = run["requests"] == 0 ? "no request is measured"
                         : isLimited
                             ? "the given capacities allow only " + sites.Format(AddUp(division))
                         : hasLimits ? "even with all the storage that the given capacities allow, "
                                     : "even when every cache has room for all objects, ";
    if (run["requests"] > 0 && !isLimited)
    {
        const double offload =
            run["byteOffload"].is_number() ? run["byteOffload"].get<double>() : 1;
        reason +=
            missed > 0 || offload < 1
                ? Concat(
                      "the origin answers ",
                      FormatPercent(missed),
                      " of the requests and sends ",
                      FormatPercent(1 - offload),
                      " of the bytes, for objects that ",
                      hasLimits ? "found no room, or that " : "",
                      run["strategy"].is_string()
                          ? "are new to the caches, have expired or were updated"
                          : "the plan did not foresee, had to fetch or leaves at a nearer origin")
                : "the way to the nearest cache and the transfer take this long";
    }
    return "no storage reaches " + JoinWithAnd(misses) + ", because " + reason;
}

} // namespace ns3::coopcache
