// SPDX-License-Identifier: GPL-2.0-only

#include "plan-report.h"

#include "model/base/text.h"
#include "model/placement/repair.h"
#include "plan-tables.h"

#include <iomanip>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// \return the first violations' messages, and a count of the rest
std::vector<std::string>
ListViolations(const Evaluation& evaluation, size_t most)
{
    std::vector<std::string> messages;
    for (const Violation& violation : evaluation.violations)
    {
        if (messages.size() == most)
        {
            messages.push_back(Concat("and ", evaluation.violations.size() - most, " more"));
            break;
        }
        messages.push_back(violation.message);
    }
    return messages;
}

std::string
NameObjective(const Problem& problem, const Plan& plan)
{
    std::vector<std::string> words;
    if (problem.survives)
    {
        words.emplace_back("worst-failure");
    }
    if (problem.lengthWeighted)
    {
        words.emplace_back("length-weighted");
    }
    if (plan.measure != TimeMeasure::DELAY)
    {
        words.emplace_back(plan.measure == TimeMeasure::LATENCY ? "latency" : "idle-latency");
    }
    if (plan.objective != Objective::DELAY || words.size() == (problem.survives ? 1 : 0))
    {
        words.push_back(ToString(plan.objective));
    }
    return Join(words, " ");
}

uint64_t
CountOpened(const Plan& plan)
{
    return std::accumulate(
        plan.openings.begin(),
        plan.openings.end(),
        uint64_t{0},
        [](uint64_t sum, const Opening& opening) { return sum + opening.count; });
}

std::string
DescribeCopies(const Plan& plan)
{
    const size_t copies = plan.placement.GetNCopies();
    return Concat(copies,
                  copies == 1 ? " copy" : " copies",
                  plan.openings.empty() ? "" : " in " + Plural(CountOpened(plan), "new cache"));
}

void
SayExcess(const Evaluation& evaluation, Summary& summary)
{
    std::vector<std::string> factors;
    for (const auto& [factor, limit] : {std::pair(evaluation.capacityFactor, "capacity"),
                                        std::pair(evaluation.loadFactor, "load limit"),
                                        std::pair(evaluation.latencyFactor, "latency limit")})
    {
        if (factor > 1 + 1e-6)
        {
            factors.push_back(Fixed(factor, 2) + " x a " + limit);
        }
    }
    if (!factors.empty())
    {
        summary.Say("Excess",
                    "up to " + Join(factors, " and ") +
                        (NeedsRepair(evaluation) ? "; see --repair" : ""));
    }
    for (const std::string& message : ListViolations(evaluation, 3))
    {
        summary.Say("Excess", message);
    }
}

void
SayPrediction(const std::string& label, const LatencyPrediction& latency, Summary& summary)
{
    if (latency.meanMs)
    {
        summary.Say(label,
                    Fixed(*latency.meanMs, 2) + " ms mean latency" +
                        (latency.startUpMs >= 0.005 ? ", of which " + Fixed(latency.startUpMs, 2) +
                                                          " ms are for opening connections"
                                                    : ""));
    }
    else if (std::max(latency.linkUtilization, latency.serverUtilization) >= 1)
    {
        summary.Say(label, "no mean latency, because queues grow without end under overload");
    }
    if (!latency.busiestLink.empty())
    {
        summary.Say(label,
                    FormatPercent(latency.linkUtilization) + " load on the busiest link, " +
                        latency.busiestLink);
    }
    if (!latency.busiestServer.empty())
    {
        summary.Say(label,
                    FormatPercent(latency.serverUtilization) + " load on the busiest server, " +
                        latency.busiestServer);
    }
}

void
SaySolution(const Problem& problem, const Solution& solution, bool isLast, Summary& summary)
{
    const Plan& plan = solution.plan;
    const Evaluation& evaluation = solution.evaluation;
    summary.Say("Plan",
                solution.algorithm.empty()
                    ? DescribeCopies(plan) + ", as given"
                    : DescribeCopies(plan) + " by " + solution.algorithm + " in " +
                          Fixed(solution.seconds, 2) + " s" + (plan.cutShort ? ", cut short" : ""));
    const std::string objective = NameObjective(problem, plan);
    summary.Say("Cost",
                Concat(evaluation.cost,
                       objective == "delay" ? "" : ", by the " + objective + " objective"));
    if (plan.lowerBound)
    {
        const auto gap = solution.GetGap();
        summary.Say("Lower bound",
                    Concat(*plan.lowerBound, gap ? ", gap " + Fixed(100 * *gap, 2) + "%" : ""));
    }
    if (plan.guarantee)
    {
        const bool isOptimal = *plan.guarantee == 1 && evaluation.violations.empty();
        summary.Say("Guarantee",
                    isOptimal ? "optimal"
                    : *plan.guarantee == 1
                        ? "no more than the least cost within the limits"
                        : Concat("at most ", *plan.guarantee, " times the least cost"));
    }
    const std::string label = isLast ? "Last plan" : "Planned";
    summary.Say(label,
                Fixed(2 * evaluation.meanDelayMs, 2) + " ms mean round trip, " +
                    Fixed(100 * evaluation.hitRatio, 1) + "% from caches");
    SayPrediction(label, evaluation.latency, summary);
    std::vector<std::string> details;
    for (const auto& [name, value] : plan.details)
    {
        details.push_back(Concat(name, ' ', std::setprecision(6), value));
    }
    if (!details.empty())
    {
        summary.Say("Details", Join(details, ", "));
    }
    SayExcess(evaluation, summary);
}

nlohmann::ordered_json
ListKeys(const Problem& problem, const Solution& solution)
{
    const Plan& plan = solution.plan;
    const Evaluation& evaluation = solution.evaluation;
    return {
        {"algorithm",
         ToJson(solution.algorithm.empty() ? std::nullopt : std::optional(solution.algorithm))},
        {"objective", NameObjective(problem, plan)},
        {"cost", evaluation.cost},
        {"lowerBound", ToJson(plan.lowerBound)},
        {"gap", ToJson(solution.GetGap())},
        {"guarantee", ToJson(plan.guarantee)},
        {"seconds", solution.seconds},
        {"cutShort", plan.cutShort},
        {"copies", plan.placement.GetNCopies()},
        {"openedCaches", CountOpened(plan)},
        {"accessCost", evaluation.accessCost},
        {"storageCost", evaluation.storageCost},
        {"moveCost", evaluation.moveCost},
        {"updateCost", evaluation.updateCost},
        {"openingCost", evaluation.openingCost},
        {"plannedRoundTripMs", 2 * evaluation.meanDelayMs},
        {"plannedMaxDelayMs", evaluation.maxDelayMs},
        {"plannedHitRatio", evaluation.hitRatio},
        {"plannedLatencyMs", ToJson(evaluation.latency.meanMs)},
        {"plannedMaxUtilization", evaluation.latency.linkUtilization},
        {"busiestLink",
         ToJson(evaluation.latency.busiestLink.empty()
                    ? std::nullopt
                    : std::optional(evaluation.latency.busiestLink))},
        {"feasible", evaluation.violations.empty()},
        {"violations", ListViolations(evaluation, 100)},
        {"capacityFactor", evaluation.capacityFactor},
        {"loadFactor", evaluation.loadFactor},
        {"latencyFactor", evaluation.latencyFactor},
        {"details", plan.details},
    };
}

/// Names the new caches that a plan has chosen, and the failure that costs it the most.
void
ReportSites(const Problem& problem, const Evaluation& evaluation, Summary& summary)
{
    std::vector<std::string> chosen;
    std::optional<size_t> worst;
    for (size_t cache = 0; cache < problem.caches.size(); ++cache)
    {
        const CacheUse& use = evaluation.caches[cache];
        if (use.objects > 0 && !problem.caches[cache].isExisting)
        {
            chosen.push_back(problem.nodes[problem.caches[cache].node]);
        }
        worst = !worst || use.failureCost > evaluation.caches[*worst].failureCost ? cache : worst;
    }
    if (problem.newCaches)
    {
        summary.Set("newCaches", chosen);
        summary.Say("New caches", chosen.empty() ? "none" : JoinWithAnd(chosen));
    }
    if (problem.survives && worst)
    {
        const std::string& name = problem.nodes[problem.caches[*worst].node];
        summary.Set("worstFailure", name);
        summary.Set("normalCost", evaluation.normalCost);
        summary.Say("Failure",
                    Concat("that of the cache at ",
                           name,
                           " is the worst; without one the cost is ",
                           evaluation.normalCost));
    }
}

void
WriteFiles(const std::string& prefix,
           const Problem& problem,
           const Solution& solution,
           Summary& summary)
{
    if (summary.HasFolder())
    {
        WritePlan(problem,
                  solution.plan,
                  solution.evaluation,
                  [&](const std::string& name) -> std::ostream& {
                      return *summary.OpenFile(prefix + name);
                  });
    }
}

} // namespace

void
ReportSolution(const Problem& problem, const Solution& solution, Summary& summary, bool isLast)
{
    const nlohmann::ordered_json keys = ListKeys(problem, solution);
    for (const auto& entry : keys.items())
    {
        summary.Set(entry.key(), entry.value());
    }
    summary.Notice(solution.plan.notes);
    summary.Notice(ListLoadWarnings(solution, summary.GetSettingNames()));
    SaySolution(problem, solution, isLast, summary);
    ReportSites(problem, solution.evaluation, summary);
    WriteFiles("", problem, solution, summary);
}

void
ReportPeriod(const std::string& period,
             const Problem& problem,
             const Solution& solution,
             Summary& summary)
{
    nlohmann::ordered_json keys{{"period", period}};
    keys.update(ListKeys(problem, solution));
    std::vector<std::string> notices = solution.plan.notes;
    for (const std::string& warning : ListLoadWarnings(solution, summary.GetSettingNames()))
    {
        notices.push_back(warning);
        summary.Notice({"period " + Quote(period) + ": " + warning});
    }
    keys["notices"] = notices;
    const size_t number = summary.Append("periods", keys);
    summary.Say(Concat("Period ", number),
                Concat(period,
                       ": ",
                       DescribeCopies(solution.plan),
                       ", cost ",
                       solution.evaluation.cost,
                       solution.evaluation.violations.empty() ? "" : ", with excess"));
    WriteFiles(Concat("period", number, '-'), problem, solution, summary);
}

} // namespace ns3::coopcache
