// SPDX-License-Identifier: GPL-2.0-only

#include "ranking.h"

#include "model/base/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

bool
HasVariation(const Standing& standing)
{
    return !std::all_of(standing.latenciesMs.begin(),
                        standing.latenciesMs.end(),
                        [&](const auto& each) {
                            return IsSameLatency(each.second, standing.latenciesMs.begin()->second);
                        });
}

/// Gives the ranking a standing for each of the methods, from the replications that all finished.
void
AddStandings(const std::vector<Contender>& entrants, MethodRanking& ranking)
{
    std::map<size_t, size_t> finishers; // by replication
    for (const Contender& contender : entrants)
    {
        for (const auto& [replication, ms] : contender.latenciesMs)
        {
            ranking.replications += ++finishers[replication] == entrants.size() ? 1 : 0;
        }
    }
    for (const Contender& contender : entrants)
    {
        Standing& standing = ranking.standings.emplace_back(Standing{contender});
        std::vector<double> compared;
        for (const auto& [replication, ms] : contender.latenciesMs)
        {
            if (finishers[replication] == entrants.size() || ranking.replications == 0)
            {
                compared.push_back(ms);
            }
            else
            {
                standing.latenciesMs.erase(replication);
            }
        }
        standing.latencyMs = Average(compared);
    }
}

} // namespace

Contest
Contest::Select(const std::function<bool(const Contender&)>& test) const
{
    Contest part{setting};
    std::copy_if(contenders.begin(), contenders.end(), std::back_inserter(part.contenders), test);
    return part;
}

Estimate
MethodRanking::GetLead(const Standing& first, const Standing& second) const
{
    if (replications < 2 || !(HasVariation(first) || HasVariation(second)))
    {
        return {second.latencyMs.mean - first.latencyMs.mean};
    }
    std::vector<double> differences;
    for (const auto& [replication, ms] : first.latenciesMs)
    {
        differences.push_back(second.latenciesMs.at(replication) - ms);
    }
    return Average(differences);
}

MethodRanking
RankContenders(const Contest& contest)
{
    MethodRanking ranking{contest.setting};
    ranking.dropping =
        contest.Select([](const Contender& each) { return each.failed > 0; }).contenders;
    std::stable_sort(ranking.dropping.begin(),
                     ranking.dropping.end(),
                     [](const Contender& a, const Contender& b) { return a.failed < b.failed; });
    AddStandings(contest
                     .Select([](const Contender& each) {
                         return each.failed == 0 && !each.latenciesMs.empty();
                     })
                     .contenders,
                 ranking);
    std::vector<Standing>& standings = ranking.standings;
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
        ranking.resultMs = ranking.GetLead(best, standings[ranking.winners]);
    }
    return ranking;
}

bool
IsSameLatency(double a, double b)
{
    return std::abs(a - b) <= 1e-9 * std::max(a, b);
}

std::string
SayMs(double ms)
{
    const double decimals = ms > 0 ? std::clamp(1 - std::floor(std::log10(ms)), 2.0, 9.0) : 2;
    return Fixed(ms, static_cast<int>(decimals)) + " ms";
}

} // namespace ns3::coopcache
