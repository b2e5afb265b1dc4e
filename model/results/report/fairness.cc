// SPDX-License-Identifier: GPL-2.0-only

#include "fairness.h"

#include "model/base/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// Adds a value to the list of a name. The names keep the order in which they first came.
template <typename Value>
void
AddToGroup(std::vector<std::pair<std::string, std::vector<Value>>>& groups,
           const std::string& name,
           const Value& value)
{
    auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& each) {
        return each.first == name;
    });
    (group == groups.end() ? groups.emplace_back(name, 0) : *group).second.push_back(value);
}

/// \return which of the methods that knew only the past was the fastest in each setting
std::string
StatePastWinners(const std::vector<Contest>& contests)
{
    std::vector<std::pair<std::string, std::vector<MethodRanking>>> wins;
    for (const Contest& contest : contests)
    {
        const MethodRanking ranking = RankContenders(contest.Select(
            [](const Contender& each) { return each.knowledge == Knowledge::PAST; }));
        if (!ranking.standings.empty())
        {
            AddToGroup(wins, ranking.standings[0].name, ranking);
        }
    }
    std::vector<std::string> parts;
    for (const auto& [name, rankings] : wins)
    {
        const MethodRanking& first = rankings[0];
        parts.push_back(
            name + (contests.size() == 1
                        ? ", with a mean latency of " + SayMs(first.standings[0].latencyMs.mean)
                    : rankings.size() == contests.size() ? " in every setting"
                    : rankings.size() == 1               ? " with " + first.setting
                                           : " in " + Plural(rankings.size(), "setting")));
    }
    return parts.empty() ? ""
                         : "Among the methods that knew only the past, the fastest was " +
                               JoinWithAnd(parts) + '.';
}

/// How a method did against the best baseline in one setting.
struct Margin
{
    const Standing* baseline;
    Estimate leadMs; //!< How much less latency the method had

    double GetShare() const
    {
        return baseline->latencyMs.mean > 0 ? leadMs.mean / baseline->latencyMs.mean : 0;
    }
};

/// \return a lead as "12% less", or as "12% more" if it is negative
std::string
SayLead(double share)
{
    return FormatPercent(std::abs(share)) + (share < 0 ? " more" : " less");
}

/// \return the sentences about one method's margins over the best baselines
std::string
StateMargins(const std::string& name, const std::vector<Margin>& margins, bool isSweep)
{
    std::set<double> shares;
    size_t clear = 0;
    bool hasInterval = false;
    for (const Margin& margin : margins)
    {
        shares.insert(margin.GetShare());
        hasInterval = hasInterval || margin.leadMs.error;
        clear += std::abs(margin.leadMs.mean) > margin.leadMs.error.value_or(INFINITY) ? 1 : 0;
    }
    const double least = *shares.begin();
    const double most = *shares.rbegin();
    std::string text = isSweep ? "Against the best baseline of each setting, "
                               : Concat("Against the best baseline, ",
                                        margins[0].baseline->name,
                                        " with ",
                                        SayMs(margins[0].baseline->latencyMs.mean),
                                        ", ");
    if (std::max(-least, most) < 1e-9)
    {
        return text + name + " had the same latency.";
    }
    text += name + " had " +
            (SayLead(least) == SayLead(most) ? SayLead(most)
             : least >= 0                    ? FormatPercent(least) + " to " + SayLead(most)
             : most < 0                      ? FormatPercent(-most) + " to " + SayLead(least)
                                             : "from " + SayLead(least) + " to " + SayLead(most)) +
            " latency.";
    if (!hasInterval)
    {
        return text;
    }
    if (!isSweep)
    {
        return Concat(text,
                      " The difference ",
                      clear > 0 ? "exceeds" : "is within",
                      " its 95% confidence interval of +/- ",
                      SayMs(margins[0].leadMs.error.value_or(0)),
                      '.');
    }
    return Concat(text,
                  " The difference exceeds its 95% confidence interval in ",
                  clear,
                  " of ",
                  Plural(margins.size(), "setting"),
                  '.');
}

} // namespace

std::string
MarkKnowledge(const std::string& name, std::optional<Knowledge> own, std::optional<Knowledge> least)
{
    return own && least && *own > *least ? name + " (knew the " + ToString(*own) + ')' : name;
}

std::optional<Knowledge>
FindLeastKnowledge(const std::vector<Contest>& contests)
{
    std::optional<Knowledge> least;
    for (const Contest& contest : contests)
    {
        for (const Contender& contender : contest.contenders)
        {
            least = contender.knowledge && (!least || contender.knowledge < least)
                        ? contender.knowledge
                        : least;
        }
    }
    return least;
}

std::string
StateKnowledge(const std::vector<Contest>& contests)
{
    std::map<Knowledge, std::set<std::string>, std::greater<>> names;
    for (const Contest& contest : contests)
    {
        for (const Contender& contender : contest.contenders)
        {
            if (contender.knowledge)
            {
                names[*contender.knowledge].insert(contender.name);
            }
        }
    }
    if (names.size() < 2 && names.count(Knowledge::FUTURE) == 0)
    {
        return "";
    }
    std::vector<std::string> sentences;
    for (const auto& [knowledge, methods] : names)
    {
        if (knowledge != Knowledge::PAST)
        {
            sentences.push_back(
                Concat(methods.size() == 1 ? "The method " : "The methods ",
                       JoinWithAnd({methods.begin(), methods.end()}),
                       knowledge == Knowledge::FUTURE ? " knew the future: " : " knew ",
                       DescribeKnowledge(knowledge),
                       '.'));
        }
    }
    if (const std::string past = StatePastWinners(contests); !past.empty())
    {
        sentences.push_back(past);
    }
    return Join(sentences, " ");
}

std::string
StateBaselines(const std::vector<MethodRanking>& rankings)
{
    std::vector<std::pair<std::string, std::vector<Margin>>> margins;
    for (const MethodRanking& ranking : rankings)
    {
        const auto best = std::find_if(ranking.standings.begin(),
                                       ranking.standings.end(),
                                       [](const Standing& each) { return each.isBaseline; });
        for (const Standing& standing : ranking.standings)
        {
            if (standing.isChosen && best != ranking.standings.end())
            {
                AddToGroup(margins, standing.name, {&*best, ranking.GetLead(standing, *best)});
            }
        }
    }
    std::vector<std::string> sentences;
    sentences.reserve(margins.size());
    for (const auto& [name, own] : margins)
    {
        sentences.push_back(StateMargins(name, own, rankings.size() > 1));
    }
    return Join(sentences, " ");
}

std::string
StateOriginLoad(const std::vector<MethodRanking>& rankings)
{
    const auto isLighter = [](const Standing& a, const Standing& b) {
        return a.originBytes < b.originBytes;
    };
    std::multimap<double, std::string>
        sentences; // by the share of the fastest's bytes that remains
    for (const MethodRanking& ranking : rankings)
    {
        const std::vector<Standing>& all = ranking.standings;
        if (!ranking.HasLead())
        {
            continue;
        }
        const Standing& fastest =
            *std::min_element(all.begin(), all.begin() + ranking.winners, isLighter);
        const Standing& lightest = *std::min_element(all.begin(), all.end(), isLighter);
        if (FormatBytes(lightest.originBytes) != FormatBytes(fastest.originBytes))
        {
            sentences.emplace(lightest.originBytes / fastest.originBytes,
                              Concat(ranking.setting.empty() ? "" : " with " + ranking.setting,
                                     ": the origins sent ",
                                     FormatBytes(fastest.originBytes),
                                     " under ",
                                     fastest.name,
                                     ", and ",
                                     FormatBytes(lightest.originBytes),
                                     " under ",
                                     lightest.name,
                                     '.'));
        }
    }
    if (sentences.empty())
    {
        return "";
    }
    return "The fastest method was not the lightest on the origin" +
           (sentences.size() > 1
                ? Concat(" in ", sentences.size(), " settings. The difference was greatest")
                : "") +
           sentences.begin()->second;
}

} // namespace ns3::coopcache
