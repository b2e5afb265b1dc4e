// SPDX-License-Identifier: GPL-2.0-only

#include "study-verdict.h"

#include "helper/description/scenario-options.h"
#include "model/base/text.h"
#include "model/results/report/verdict.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return whether the values of a swept option are settings, under each of which the methods are
/// compared. Otherwise they are variants of a method, which compete with each other: objectives,
/// admission rules, and the values of an option that applies to only some of the methods.
bool
IsSweepOfSettings(const Study& study, const std::string& option)
{
    return option != "objective" && option != "admission" &&
           std::all_of(study.points.begin(), study.points.end(), [&](const Point& point) {
               return point.settings.count(option) > 0;
           });
}

/// \return whether copies expire under any strategy of the study, by an option or by the input
bool
HasExpiry(const Study& study, const Results& results)
{
    const bool hasOwnTtl =
        std::any_of(results.notices.begin(), results.notices.end(), [](const std::string& notice) {
            return StartsWith(notice, OWN_TTL_NOTICE);
        });
    return std::any_of(study.points.begin(), study.points.end(), [&](const Point& point) {
        const auto freshness = point.settings.find("freshness");
        return (freshness == point.settings.end() || freshness->second != "http") &&
               (point.settings.count("ttl") > 0 ||
                (hasOwnTtl && point.settings.count("strategy") > 0));
    });
}

/// \return sentences about whatever makes the comparison incomplete or unfair
std::vector<std::string>
ListCaveats(const Study& study, const Results& results)
{
    size_t failedRuns = 0;
    std::set<std::string> losing;
    std::set<std::string> overfull;
    std::set<std::string> lasting; // the methods that hold a plan
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const Results::OfPoint& result = results.points[index];
        failedRuns += result.failed;
        if (result.GetMean("failed") > 0)
        {
            losing.insert(study.points[index].method);
        }
        if (result.values.count("copies") > 0)
        {
            lasting.insert(study.points[index].method);
        }
        if (result.GetMean("capacityFactor") > 1 + 1e-6)
        {
            overfull.insert(study.points[index].method);
        }
    }
    std::vector<std::string> caveats;
    if (failedRuns > 0)
    {
        caveats.push_back(
            Concat(failedRuns,
                   " of the ",
                   study.points.size() * study.points[0].runs.size(),
                   " runs failed, and the notes say why. A method without a finished run is left "
                   "out, and the "
                   "others are compared on the replications that they all finished."));
    }
    if (!losing.empty())
    {
        caveats.push_back("Some requests failed under " +
                          Join({losing.begin(), losing.end()}, ", ") +
                          ". A mean latency counts only completed requests, so a method is not "
                          "ranked where it dropped any.");
    }
    if (!lasting.empty() && HasExpiry(study, results))
    {
        caveats.push_back(
            "A time to live costs only the copies that a strategy has left. The copies of a plan "
            "never expire and are never fetched again, which gives an advantage to " +
            JoinWithAnd({lasting.begin(), lasting.end()}) +
            ". With --freshness=http they expire too.");
    }
    if (!overfull.empty())
    {
        caveats.push_back("Some plans exceed a cache's capacity, which gives an advantage to " +
                          Join({overfull.begin(), overfull.end()}, ", ") + '.');
    }
    if (results.earlierRuns > 0)
    {
        caveats.push_back("An earlier release made " + Plural(results.earlierRuns, "run") +
                          " of this study. It did not record what a method knew, "
                          "and left pushes and refreshes out of the origins' bytes. Remove the "
                          "study's folder to make those runs again.");
    }
    return caveats;
}

} // namespace

std::vector<Contest>
ListContests(const Study& study, const Results& results)
{
    std::map<std::string, bool> isSetting;
    for (const auto& [option, values] : study.sweeps)
    {
        isSetting[option] = IsSweepOfSettings(study, option);
    }
    std::vector<Contest> contests;
    std::map<std::vector<std::string>, size_t> indices; // by the values of the setting
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const Point& point = study.points[index];
        const Results::OfPoint& result = results.points[index];
        Contender contender{point.method,
                            {},
                            result.GetMean("hitRatio"),
                            result.GetMean("failed"),
                            result.GetMean("originBytes"),
                            result.knowledge,
                            point.isChosen,
                            point.isBaseline};
        std::vector<std::string> values;
        std::vector<std::string> words;
        for (const auto& sweep : study.sweeps)
        {
            const auto value = point.settings.find(sweep.first);
            if (value == point.settings.end())
            {
                continue;
            }
            const std::string word = sweep.first + '=' + Shorten(*value);
            if (isSetting[sweep.first])
            {
                values.push_back(value->second);
                words.push_back(word);
            }
            else
            {
                contender.name += ' ' + word;
            }
        }
        for (size_t run = 0; run < result.runs.size(); ++run)
        {
            if (result.runs[run].values.count("meanLatencyMs") > 0)
            {
                contender.latenciesMs[run] = result.runs[run].values.at("meanLatencyMs");
            }
        }
        const auto [place, isNew] = indices.try_emplace(values, contests.size());
        if (isNew)
        {
            contests.push_back({Join(words, " ")});
        }
        contests[place->second].contenders.push_back(contender);
    }
    return contests;
}

std::vector<std::string>
StateStudy(const Study& study, const Results& results)
{
    std::vector<std::string> paragraphs = StateComparison(ListContests(study, results));
    if (const std::vector<std::string> caveats = ListCaveats(study, results); !caveats.empty())
    {
        paragraphs.push_back(Join(caveats, " "));
    }
    return paragraphs;
}

} // namespace ns3::coopcache
