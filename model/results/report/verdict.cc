// SPDX-License-Identifier: GPL-2.0-only

#include "verdict.h"

#include "fairness.h"
#include "model/base/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// A study with more settings than this is summed up by its extremes.
constexpr size_t MOST_STATED_SETTINGS = 4;

/// \return why a ranking has no confidence interval; empty if it has one, or if all methods tied
std::string
ExplainNoInterval(const MethodRanking& ranking)
{
    if (ranking.resultMs.error || (ranking.standings.size() > 1 && !ranking.HasLead()))
    {
        return "";
    }
    if (ranking.replications == 0)
    {
        return "No replication was finished by every method, so there is no confidence interval.";
    }
    if (ranking.replications == 1)
    {
        return "With one replication there is no confidence interval, so the part that chance "
               "played is unknown.";
    }
    return Concat("All ",
                  ranking.replications,
                  " replications gave the same latencies, as happens when a trace is replayed "
                  "without random choices. There is therefore no confidence interval, and the "
                  "result holds for these requests only.");
}

/// \return the sentences about one setting
std::string
StateRanking(const MethodRanking& ranking)
{
    const Standing& best = ranking.standings[0];
    const std::optional<double>& error = ranking.resultMs.error;
    const std::string start =
        ranking.setting.empty() ? "The " : "With " + ranking.setting + ", the ";
    const std::string latency = "a mean latency of " + SayMs(best.latencyMs.mean);
    if (ranking.standings.size() == 1)
    {
        return Concat(start,
                      "method ",
                      best.name,
                      " had ",
                      latency,
                      " and a hit ratio of ",
                      FormatPercent(best.hitRatio),
                      '.',
                      error ? " The 95% confidence interval of that latency is +/- " +
                                  SayMs(*error) + '.'
                            : "");
    }
    std::vector<std::string> winners(ranking.winners);
    std::transform(ranking.standings.begin(),
                   ranking.standings.begin() + ranking.winners,
                   winners.begin(),
                   [](const Standing& each) { return each.name; });
    std::string text =
        winners.size() == 1
            ? Concat(start, "fastest method was ", best.name, ", with ", latency, '.')
            : Concat(start, "methods ", JoinWithAnd(winners), " tied, with ", latency, '.');
    if (!ranking.HasLead())
    {
        return text;
    }
    const Standing& next = ranking.standings[ranking.winners];
    const Standing& last = ranking.standings.back();
    text += Concat(" That is ",
                   SayMs(ranking.resultMs.mean),
                   " (",
                   FormatPercent(ranking.GetRelativeLead()),
                   ") less than ",
                   next.name);
    if (!IsSameLatency(last.latencyMs.mean, next.latencyMs.mean))
    {
        text += Concat(", and ",
                       FormatPercent(1 - best.latencyMs.mean / last.latencyMs.mean),
                       " less than the slowest, ",
                       last.name);
    }
    else if (ranking.standings.size() == 2)
    {
        text += Concat(", and their hit ratios were ",
                       FormatPercent(best.hitRatio),
                       " and ",
                       FormatPercent(next.hitRatio));
    }
    if (error)
    {
        text += Concat(". The lead over ",
                       next.name,
                       ranking.IsLeadClear() ? " exceeds" : " is within",
                       " its 95% confidence interval of +/- ",
                       SayMs(*error),
                       ranking.IsLeadClear() ? "" : ", so it may be due to chance");
    }
    return text + '.';
}

/// \return the sentences about the settings in which every method dropped requests
std::string
StateNoWinner(const std::vector<MethodRanking>& rankings)
{
    std::vector<std::string> sentences;
    for (size_t index = 0; index < std::min(rankings.size(), MOST_STATED_SETTINGS); ++index)
    {
        const std::string& setting = rankings[index].setting;
        const std::vector<Contender>& dropping = rankings[index].dropping;
        const std::string failed = FormatMeanCount(dropping[0].failed);
        sentences.push_back(Concat(setting.empty() ? "Requests" : "With " + setting + ", requests",
                                   dropping.size() == 1
                                       ? Concat(" failed under ",
                                                dropping[0].name,
                                                " (",
                                                failed,
                                                " in a run), so its latency is not ranked.")
                                       : Concat(" failed under every method, so none is named the "
                                                "fastest. The fewest failed under ",
                                                dropping[0].name,
                                                " (",
                                                failed,
                                                " in a run).")));
    }
    if (rankings.size() > sentences.size())
    {
        sentences.push_back("Every method also dropped requests in " +
                            Plural(rankings.size() - sentences.size(), "other setting") + '.');
    }
    return Join(sentences, " ");
}

/// \return how often each method was the fastest in a sweep
std::string
StateWins(const std::vector<MethodRanking>& rankings)
{
    std::map<std::string, size_t> wins;
    size_t ties = 0;
    std::set<double> leads;
    for (const MethodRanking& ranking : rankings)
    {
        ++(ranking.winners == 1 ? wins[ranking.standings[0].name] : ties);
        leads.insert(ranking.GetRelativeLead());
    }
    const std::string all = rankings.size() == 2 ? "both" : Concat("all ", rankings.size());
    if (wins.empty())
    {
        return "The fastest methods tied in " + all + " settings.";
    }
    if (wins.size() == 1 && ties == 0)
    {
        const std::string least = FormatPercent(*leads.begin());
        const std::string most = FormatPercent(*leads.rbegin());
        const std::string margin = Concat(" Its mean latency was ",
                                          least,
                                          least == most ? "" : " to " + most,
                                          " below that of the next method.");
        return Concat("The fastest method in ",
                      all,
                      " settings was ",
                      wins.begin()->first,
                      '.',
                      *leads.begin() > 0 ? margin : "");
    }
    std::vector<std::string> counts;
    counts.reserve(wins.size());
    for (const auto& [name, count] : wins)
    {
        counts.push_back(Concat(name, counts.empty() ? " was fastest in " : " in ", count));
    }
    return Concat("Of the ",
                  rankings.size(),
                  " settings, ",
                  JoinWithAnd(counts),
                  '.',
                  ties > 0 ? Concat(" The fastest methods tied in ", ties, '.') : "");
}

/// \return in how many settings the lead exceeds its confidence interval; empty if none has one
std::string
StateClearLeads(const std::vector<MethodRanking>& rankings)
{
    bool hasInterval = false;
    size_t clear = 0;
    for (const MethodRanking& ranking : rankings)
    {
        hasInterval = hasInterval || (ranking.HasLead() && ranking.resultMs.error);
        clear += ranking.IsLeadClear() ? 1 : 0;
    }
    if (!hasInterval)
    {
        return "";
    }
    const std::string start =
        " The lead over the next method exceeds its 95% confidence interval in ";
    if (clear == rankings.size())
    {
        return start + "every setting.";
    }
    return start + (clear == 0 ? "no setting." : Concat(clear, " of them."));
}

/// \return which settings had the lowest and the highest latency, in a sweep of one method
std::string
StateExtremes(const MethodRanking& lowest, const MethodRanking& highest)
{
    if (IsSameLatency(lowest.resultMs.mean, highest.resultMs.mean))
    {
        return "The mean latency was the same in every setting.";
    }
    return Concat("The mean latency was lowest with ",
                  lowest.setting,
                  " and highest with ",
                  highest.setting,
                  '.');
}

/// \return an opening paragraph about a sweep, and then one for each setting, or for the two
/// extremes if there are many
std::vector<std::string>
StateSweep(const std::vector<MethodRanking>& rankings)
{
    const bool hasRivals =
        std::any_of(rankings.begin(), rankings.end(), [](const MethodRanking& each) {
            return each.standings.size() > 1;
        });
    const auto [least, most] =
        std::minmax_element(rankings.begin(),
                            rankings.end(),
                            [&](const MethodRanking& a, const MethodRanking& b) {
                                return hasRivals ? a.GetRelativeLead() < b.GetRelativeLead()
                                                 : a.resultMs.mean < b.resultMs.mean;
                            });
    std::vector<std::string> paragraphs{hasRivals ? StateWins(rankings) + StateClearLeads(rankings)
                                                  : StateExtremes(*least, *most)};
    if (rankings.size() > MOST_STATED_SETTINGS)
    {
        paragraphs[0] += hasRivals ? " The smallest and the largest lead follow." : "";
        paragraphs.insert(paragraphs.end(), {StateRanking(*least), StateRanking(*most)});
        return paragraphs;
    }
    for (const MethodRanking& ranking : rankings)
    {
        paragraphs.push_back(StateRanking(ranking));
    }
    return paragraphs;
}

/// \return how the intervals were made, and why some or all settings have none
std::string
ExplainIntervals(const std::vector<MethodRanking>& rankings)
{
    std::map<std::string, std::vector<std::string>> settings; // by the reason for having none
    bool isPaired = false;
    for (const MethodRanking& ranking : rankings)
    {
        if (const std::string reason = ExplainNoInterval(ranking); !reason.empty())
        {
            settings[reason].push_back(ranking.setting);
        }
        isPaired = isPaired || (ranking.HasLead() && ranking.resultMs.error);
    }
    std::vector<std::string> sentences;
    if (isPaired)
    {
        sentences.emplace_back("Within a replication all methods see the same requests, so the "
                               "interval of a lead comes from the paired differences.");
    }
    for (const auto& [reason, names] : settings)
    {
        sentences.push_back(names.size() == rankings.size()
                                ? reason
                                : Concat("For ",
                                         names[0],
                                         names.size() > 1
                                             ? " and " + Plural(names.size() - 1, "other setting")
                                             : "",
                                         ": ",
                                         ToLower(reason)));
    }
    return Join(sentences, " ");
}

} // namespace

std::vector<std::string>
StateComparison(std::vector<Contest> contests)
{
    const std::string knowledge = StateKnowledge(contests);
    const std::optional<Knowledge> least = FindLeastKnowledge(contests);
    std::vector<MethodRanking> rankings;
    std::vector<MethodRanking> unwon;
    for (Contest& contest : contests)
    {
        for (Contender& contender : contest.contenders)
        {
            contender.name = MarkKnowledge(contender.name, contender.knowledge, least);
        }
        if (MethodRanking ranking = RankContenders(contest);
            !ranking.standings.empty() || !ranking.dropping.empty())
        {
            (ranking.standings.empty() ? unwon : rankings).push_back(std::move(ranking));
        }
    }
    if (rankings.empty() && unwon.empty())
    {
        return {"No run completed a request, so there is no latency to compare."};
    }
    std::vector<std::string> paragraphs = rankings.size() > 1 ? StateSweep(rankings)
                                          : rankings.empty()
                                              ? std::vector<std::string>()
                                              : std::vector{StateRanking(rankings[0])};
    for (const std::string& paragraph : {StateNoWinner(unwon),
                                         StateBaselines(rankings),
                                         knowledge,
                                         StateOriginLoad(rankings),
                                         ExplainIntervals(rankings)})
    {
        if (!paragraph.empty())
        {
            paragraphs.push_back(paragraph);
        }
    }
    return paragraphs;
}

std::vector<std::string>
StateRun(const std::string& method,
         const Metrics& metrics,
         Knowledge knowledge,
         std::optional<double> plannedLatencyMs)
{
    const std::optional<double> mean = metrics.latencyMs.GetMean();
    if (!mean)
    {
        return {metrics.requests == 0
                    ? "No request was measured, so this run has no latency to report."
                    : "No request completed, so this run has no latency to report."};
    }
    std::string text = Concat("With ",
                              method,
                              ", the mean latency of ",
                              Plural(metrics.completed, "request"),
                              " was ",
                              SayMs(*mean),
                              ", and 95% of them took at most ",
                              SayMs(metrics.latencyMs.GetPercentile(95).value_or(0)),
                              ". Caches answered ",
                              FormatPercent(1.0 * metrics.cacheHits / metrics.completed),
                              " of these requests.");
    if (metrics.failed > 0)
    {
        text +=
            Concat(" The latencies leave out ", Plural(metrics.failed, "request"), " that failed.");
    }
    if (knowledge != Knowledge::PAST)
    {
        text += " The method knew " + DescribeKnowledge(knowledge) + '.';
    }
    if (plannedLatencyMs)
    {
        text += Concat(" The latency model predicted a mean of ",
                       SayMs(*plannedLatencyMs),
                       metrics.plans > 1 ? " for the last plan" : " for the plan",
                       metrics.pushes > 0 ? ", once all its copies are in place." : ".");
    }
    return {text,
            "This is a single run, so there is no confidence interval. The command 'coopcache "
            "compare' makes replications and gives one."};
}

} // namespace ns3::coopcache
