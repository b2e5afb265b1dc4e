// SPDX-License-Identifier: GPL-2.0-only

#include "study-verdict.h"

#include "model/results/report/verdict.h"
#include "model/scenario/text.h"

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

/// \return the mean of a summary key over a point's replications; 0 if none has the key
double
GetMeanOfKey(const Results::OfPoint& point, const std::string& key)
{
    return point.values.count(key) > 0 ? point.values.at(key).mean : 0;
}

/// \return the study's points, grouped by their settings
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
        Contender contender{point.method, {}, GetMeanOfKey(result, "hitRatio")};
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

/// \return sentences about whatever makes the comparison incomplete or unfair
std::vector<std::string>
ListCaveats(const Study& study, const Results& results)
{
    size_t failedRuns = 0;
    std::set<std::string> losing;
    std::set<std::string> overfull;
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const Results::OfPoint& result = results.points[index];
        failedRuns += result.failed;
        if (GetMeanOfKey(result, "failed") > 0)
        {
            losing.insert(study.points[index].method);
        }
        if (GetMeanOfKey(result, "capacityFactor") > 1 + 1e-6)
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
        caveats.push_back(
            "Some requests failed under " + Join({losing.begin(), losing.end()}, ", ") +
            ". A mean latency counts only completed requests, so it may flatter such a method.");
    }
    if (!overfull.empty())
    {
        caveats.push_back("Some plans exceed a cache's capacity, which gives an advantage to " +
                          Join({overfull.begin(), overfull.end()}, ", ") + '.');
    }
    return caveats;
}

} // namespace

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
