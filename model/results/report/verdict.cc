// SPDX-License-Identifier: GPL-2.0-only

#include "verdict.h"

#include "estimate.h"
#include "model/scenario/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// A study with more settings than this is summed up by its extremes.
constexpr size_t MOST_STATED_SETTINGS = 4;

/// One method's result in a contest.
struct Standing
{
    std::string name;
    double hitRatio = 0;
    std::vector<double> latenciesMs{}; //!< One for each replication that is compared
    Estimate latencyMs{};
};

/// The result of a contest in which at least one method completed a request.
struct Ranking
{
    std::string setting;
    std::vector<Standing> standings{}; //!< The fastest method first
    size_t winners = 0;                //!< The number of methods that share the lowest latency
    size_t replications = 0;           //!< The number that all methods finished

    /// How far the winners are ahead of the next method, or the latency of a method that is alone.
    /// It has no interval unless there are replications that differ.
    Estimate resultMs{};

    bool HasLead() const
    {
        return winners < standings.size();
    }

    bool IsLeadClear() const
    {
        return HasLead() && resultMs.error && resultMs.mean > *resultMs.error;
    }

    double GetRelativeLead() const
    {
        return HasLead() ? resultMs.mean / standings[winners].latencyMs.mean : 0;
    }
};

/// \return a time with two decimals, or with as many as show two digits of a small one
std::string
SayMs(double ms)
{
    const double decimals = ms > 0 ? std::clamp(1 - std::floor(std::log10(ms)), 2.0, 9.0) : 2;
    return Fixed(ms, static_cast<int>(decimals)) + " ms";
}

/// \return "a", "a and b", or "a, b and c"
std::string
SayAll(const std::vector<std::string>& words)
{
    return words.size() < 2 ? Join(words, "")
                            : Join({words.begin(), words.end() - 1}, ", ") + " and " + words.back();
}

/// \return whether two latencies differ by no more than errors of rounding
bool
IsSameLatency(double a, double b)
{
    return std::abs(a - b) <= 1e-9 * std::max(a, b);
}

bool
HasVariation(const Standing& standing)
{
    return !std::all_of(standing.latenciesMs.begin(), standing.latenciesMs.end(), [&](double ms) {
        return IsSameLatency(ms, standing.latenciesMs[0]);
    });
}

/// \return the ranking of a contest, which has no standings if no method has a result
Ranking
RankContenders(const Contest& contest)
{
    std::map<size_t, size_t> finishers; // by replication
    size_t entrants = 0;
    for (const Contender& contender : contest.contenders)
    {
        entrants += contender.latenciesMs.empty() ? 0 : 1;
        for (const auto& [replication, ms] : contender.latenciesMs)
        {
            ++finishers[replication];
        }
    }
    Ranking ranking{contest.setting};
    ranking.replications = std::count_if(finishers.begin(), finishers.end(), [&](const auto& each) {
        return each.second == entrants;
    });
    std::vector<Standing>& standings = ranking.standings;
    for (const Contender& contender : contest.contenders)
    {
        Standing standing{contender.name, contender.hitRatio};
        for (const auto& [replication, ms] : contender.latenciesMs)
        {
            if (finishers[replication] == entrants || ranking.replications == 0)
            {
                standing.latenciesMs.push_back(ms);
            }
        }
        if (!standing.latenciesMs.empty())
        {
            standing.latencyMs = Average(standing.latenciesMs);
            standings.push_back(standing);
        }
    }
    if (standings.empty())
    {
        return ranking;
    }
    std::stable_sort(standings.begin(), standings.end(), [](const Standing& a, const Standing& b) {
        return a.latencyMs.mean < b.latencyMs.mean;
    });
    const Standing& best = standings[0];
    ranking.winners = std::count_if(standings.begin(), standings.end(), [&](const Standing& each) {
        return IsSameLatency(each.latencyMs.mean, best.latencyMs.mean);
    });
    if (standings.size() == 1)
    {
        ranking.resultMs = HasVariation(best) ? best.latencyMs : Estimate{best.latencyMs.mean};
    }
    else if (ranking.HasLead())
    {
        const Standing& next = standings[ranking.winners];
        ranking.resultMs = {next.latencyMs.mean - best.latencyMs.mean};
        if (ranking.replications > 1 && (HasVariation(best) || HasVariation(next)))
        {
            std::vector<double> differences = next.latenciesMs;
            for (size_t index = 0; index < differences.size(); ++index)
            {
                differences[index] -= best.latenciesMs[index];
            }
            ranking.resultMs = Average(differences);
        }
    }
    return ranking;
}

/// \return why a ranking has no confidence interval; empty if it has one, or if all methods tied
std::string
ExplainNoInterval(const Ranking& ranking)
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
StateRanking(const Ranking& ranking)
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
            : Concat(start, "methods ", SayAll(winners), " tied, with ", latency, '.');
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

/// \return how often each method was the fastest in a sweep
std::string
StateWins(const std::vector<Ranking>& rankings)
{
    std::map<std::string, size_t> wins;
    size_t ties = 0;
    std::set<double> leads;
    for (const Ranking& ranking : rankings)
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
                  SayAll(counts),
                  '.',
                  ties > 0 ? Concat(" The fastest methods tied in ", ties, '.') : "");
}

/// \return in how many settings the lead exceeds its confidence interval; empty if none has one
std::string
StateClearLeads(const std::vector<Ranking>& rankings)
{
    bool hasInterval = false;
    size_t clear = 0;
    for (const Ranking& ranking : rankings)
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
StateExtremes(const Ranking& lowest, const Ranking& highest)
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
StateSweep(const std::vector<Ranking>& rankings)
{
    const bool hasRivals = std::any_of(rankings.begin(), rankings.end(), [](const Ranking& each) {
        return each.standings.size() > 1;
    });
    const auto [least, most] =
        std::minmax_element(rankings.begin(),
                            rankings.end(),
                            [&](const Ranking& a, const Ranking& b) {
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
    for (const Ranking& ranking : rankings)
    {
        paragraphs.push_back(StateRanking(ranking));
    }
    return paragraphs;
}

/// \return how the intervals were made, and why some or all settings have none
std::string
ExplainIntervals(const std::vector<Ranking>& rankings)
{
    std::map<std::string, std::vector<std::string>> settings; // by the reason for having none
    bool isPaired = false;
    for (const Ranking& ranking : rankings)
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
StateComparison(const std::vector<Contest>& contests)
{
    std::vector<Ranking> rankings;
    for (const Contest& contest : contests)
    {
        if (Ranking ranking = RankContenders(contest); !ranking.standings.empty())
        {
            rankings.push_back(std::move(ranking));
        }
    }
    if (rankings.empty())
    {
        return {"No run completed a request, so there is no latency to compare."};
    }
    std::vector<std::string> paragraphs =
        rankings.size() == 1 ? std::vector{StateRanking(rankings[0])} : StateSweep(rankings);
    if (const std::string intervals = ExplainIntervals(rankings); !intervals.empty())
    {
        paragraphs.push_back(intervals);
    }
    return paragraphs;
}

std::vector<std::string>
StateRun(const std::string& method, const Metrics& metrics, std::optional<double> plannedLatencyMs)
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
