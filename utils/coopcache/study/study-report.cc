// SPDX-License-Identifier: GPL-2.0-only

#include "study-report.h"

#include "model/results/report/charts.h"
#include "model/results/summary.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

using Ticks = std::vector<std::pair<double, std::string>>;

/// \return a key's name with its unit, and the factor to that unit
std::pair<std::string, double>
DescribeKey(const std::string& key)
{
    const std::map<std::string, std::pair<std::string, double>> known{
        {"meanLatencyMs", {"Mean latency (ms)", 1}},
        {"p50LatencyMs", {"Median latency (ms)", 1}},
        {"p95LatencyMs", {"p95 latency (ms)", 1}},
        {"p99LatencyMs", {"p99 latency (ms)", 1}},
        {"meanRoundTripMs", {"Mean round trip (ms)", 1}},
        {"plannedRoundTripMs", {"Planned round trip (ms)", 1}},
        {"plannedLatencyMs", {"Planned latency (ms)", 1}},
        {"maxUtilization", {"Load of the busiest link (%)", 100}},
        {"plannedMaxUtilization", {"Planned load of the busiest link (%)", 100}},
        {"hitRatio", {"Hit ratio (%)", 100}},
        {"adjustedHitRatio", {"Adjusted hit ratio (%)", 100}},
        {"meanHops", {"Mean hops", 1}},
        {"byteHitRatio", {"Byte hit ratio (%)", 100}},
        {"gap", {"Gap to the bound (%)", 100}},
        {"cost", {"Cost (requests/s x ms)", 1}},
        {"seconds", {"Planning time (s)", 1}}};
    return known.count(key) > 0 ? known.at(key) : std::pair(key, 1.0);
}

/// \return the values at their places on an axis: as quantities if they are that, and else evenly
Ticks
PlaceValues(const std::string& option, const std::vector<std::string>& values)
{
    const bool isDelay = FindSetting(option) && FindSetting(option)->placeholder == "DELAY";
    const std::array<std::function<double(std::string_view)>, 4> parsers{ParseNumber,
                                                                         ParseBytes,
                                                                         ParseBitRate,
                                                                         isDelay ? ParseDelayMs
                                                                                 : ParseSeconds};
    for (const auto& parse : parsers)
    {
        try
        {
            std::map<double, std::string> places;
            for (const std::string& value : values)
            {
                places[parse(value)] = value;
            }
            if (places.size() == values.size())
            {
                return {places.begin(), places.end()};
            }
        }
        catch (const Error&) // not this kind of quantity
        {
        }
    }
    Ticks ticks;
    for (const std::string& value : values)
    {
        ticks.emplace_back(ticks.size(), value);
    }
    return ticks;
}

std::string
NameAxis(const std::string& option, const Ticks& ticks)
{
    const std::map<std::string, std::string> units{{"CAPACITY", " (objects)"},
                                                   {"DELAY", " (ms)"},
                                                   {"TIME", " (s)"},
                                                   {"SIZE", " (bytes)"},
                                                   {"RATE", " (bit/s)"}};
    const std::string kind = FindSetting(option) ? FindSetting(option)->placeholder : "";
    return option + (option == "rate" ? " (requests/s at each node)"
                     : TryNumber(ticks[0].second) && units.count(kind) > 0 ? units.at(kind)
                                                                           : "");
}

/// \return a line for each method and each value of the other sweeps; a level one if the option
/// does not apply to it
Chart
MakeCurves(const Study& study, const Results& results, size_t sweep, const std::string& key)
{
    const auto& [option, values] = study.sweeps[sweep];
    const auto [label, factor] = DescribeKey(key);
    Chart chart{"", label, {}, PlaceValues(option, values)};
    chart.x = NameAxis(option, chart.ticks);
    for (auto& [x, value] : chart.ticks)
    {
        for (size_t index = 0; index < study.points.size(); ++index)
        {
            const Point& point = study.points[index];
            const auto estimate = results.points[index].values.find(key);
            if (estimate == results.points[index].values.end() ||
                (point.settings.count(option) > 0 && point.settings.at(option) != value))
            {
                continue;
            }
            const std::string name = study.Name(point, option);
            auto series = std::find_if(chart.series.begin(),
                                       chart.series.end(),
                                       [&](const Series& each) { return each.name == name; });
            if (series == chart.series.end())
            {
                series = chart.series.insert(series, {name});
            }
            series->points.push_back(
                {x, factor * estimate->second.mean, factor * estimate->second.error.value_or(0)});
        }
        value = Shorten({option, value});
    }
    return chart;
}

/// \return a bar for each point
Chart
MakeBars(const Study& study, const Results& results, const std::string& key)
{
    const auto [label, factor] = DescribeKey(key);
    Chart chart{label, "", {{"mean"}}};
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        if (const auto estimate = results.points[index].values.find(key);
            estimate != results.points[index].values.end())
        {
            const double row =
                chart.ticks.emplace_back(chart.ticks.size(), study.Name(study.points[index])).first;
            chart.series[0].points.push_back(
                {row, factor * estimate->second.mean, factor * estimate->second.error.value_or(0)});
        }
    }
    return chart;
}

} // namespace

Rows
TabulateStudy(const Study& study, const Results& results)
{
    Rows rows{{"Method"}};
    rows.resize(study.points.size() + 1);
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        rows[index + 1] = {study.points[index].method};
    }
    for (const auto& [option, values] : study.sweeps)
    {
        rows[0].push_back(option);
        for (size_t index = 0; index < study.points.size(); ++index)
        {
            const auto& settings = study.points[index].settings;
            rows[index + 1].push_back(
                settings.count(option) > 0 ? Shorten({option, settings.at(option)}) : "");
        }
    }
    for (const auto& [key, heading] : {std::pair("plannedLatencyMs", "Planned ms"),
                                       {"gap", "Gap %"},
                                       {"meanLatencyMs", "Measured ms"},
                                       {"p95LatencyMs", "p95 ms"},
                                       {"hitRatio", "Hits %"},
                                       {"adjustedHitRatio", "Adjusted %"},
                                       {"maxUtilization", "Busiest link %"}})
    {
        if (std::count(results.keys.begin(), results.keys.end(), key) == 0)
        {
            continue;
        }
        rows[0].emplace_back(heading);
        for (size_t index = 0; index < study.points.size(); ++index)
        {
            const auto& values = results.points[index].values;
            const auto value = values.find(key);
            const bool showsError = value != values.end() && value->second.error &&
                                    std::string_view(key) == "meanLatencyMs";
            rows[index + 1].push_back(
                value == values.end()
                    ? ""
                    : Fixed(DescribeKey(key).second * value->second.mean, 2) +
                          (showsError ? " +/- " + Fixed(*value->second.error, 2) : ""));
        }
    }
    return rows;
}

void
AddStudyFigures(const Study& study,
                const Results& results,
                const std::vector<std::string>& keys,
                Page& page)
{
    const std::string caption = "Means over the replications, with 95% confidence intervals.";
    for (const std::string& key : keys)
    {
        if (std::count(results.keys.begin(), results.keys.end(), key) == 0)
        {
            continue;
        }
        const std::string name =
            DescribeKey(key).first.substr(0, DescribeKey(key).first.find(" ("));
        // Objectives are methods to compare, and make no axis.
        bool hasCurves = false;
        for (size_t sweep = 0; sweep < study.sweeps.size(); ++sweep)
        {
            if (study.sweeps[sweep].first != "objective")
            {
                page.AddFigure(name + " by " + study.sweeps[sweep].first,
                               caption,
                               DrawLines(MakeCurves(study, results, sweep, key)));
                hasCurves = true;
            }
        }
        if (!hasCurves)
        {
            page.AddFigure(name, caption, DrawBars(MakeBars(study, results, key)));
        }
    }

    // Each method is shown in full by one run, of its last point.
    std::vector<Exhibit> points;
    std::vector<Exhibit> drawn;
    std::set<std::pair<std::string, std::string>> methods; // with their objectives
    for (size_t index = study.points.size(); index-- > 0;)
    {
        const Point& point = study.points[index];
        const std::vector<Results::OfRun>& runs = results.points[index].runs;
        const size_t run =
            std::find_if(runs.begin(),
                         runs.end(),
                         [](const Results::OfRun& each) { return each.failure.empty(); }) -
            runs.begin();
        points.insert(points.begin(), {study.Name(point), results.points[index].values, {}});
        const auto objective = point.settings.find("objective");
        if (run < runs.size() &&
            methods
                .emplace(point.method, objective == point.settings.end() ? "" : objective->second)
                .second)
        {
            drawn.insert(drawn.begin(), {study.Name(point), {}, ReadFigures(point.runs[run])});
        }
    }
    AddRunFigures(drawn, page);
    AddPlanFigures(points, page);
}

} // namespace ns3::coopcache
