// SPDX-License-Identifier: GPL-2.0-only

#include "study-report.h"

#include "model/results/report/charts.h"
#include "model/results/summary.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"

#include <algorithm>
#include <array>

namespace ns3::coopcache
{

namespace
{

using Ticks = std::vector<std::pair<double, std::string>>;

/// A column of the table of results.
struct ResultColumn
{
    const char* key;     //!< The summary key that it shows
    const char* heading; //!< Its name in the header
    const char* meaning; //!< Completes a sentence that starts with the heading and "is"
};

/// \return the columns for which some run has a value
std::vector<ResultColumn>
ListColumns(const Results& results)
{
    std::vector<ResultColumn> columns;
    for (const ResultColumn& column : std::initializer_list<ResultColumn>{
             {"plannedLatencyMs",
              "Planned ms",
              "the mean latency that the model predicts for a plan"},
             {"gap", "Gap %", "how far a plan's cost lies above its lower bound"},
             {"meanLatencyMs",
              "Measured ms",
              "the mean latency in the simulation, with its own 95% confidence interval if the "
              "replications differ"},
             {"p95LatencyMs", "p95 ms", "the latency that 95% of the requests did not exceed"},
             {"hitRatio", "Hits %", "the share of the requests that caches answered"},
             {"adjustedHitRatio",
              "Adjusted %",
              "the hit ratio of the whole trace, as estimated from the sample"},
             {"maxUtilization", "Busiest link %", "the highest utilisation of any link"}})
    {
        if (std::count(results.keys.begin(), results.keys.end(), column.key) > 0)
        {
            columns.push_back(column);
        }
    }
    return columns;
}

/// \return the sentence of a caption that says how the replications are shown
std::string
ExplainErrorBars(const Chart& chart, size_t replications)
{
    const bool hasBars =
        std::any_of(chart.series.begin(), chart.series.end(), [](const Series& series) {
            return std::any_of(series.points.begin(),
                               series.points.end(),
                               [](const Series::Point& point) { return point.error > 0; });
        });
    return hasBars ? " Each value is a mean over the replications, and its error bar is the 95% "
                     "confidence interval."
           : replications == 1
               ? " There is one replication, so there are no confidence intervals."
               : " No value varies between replications, so there are no error bars.";
}

/// \return the label of a summary key's axis, and the factor that converts its values to the
/// label's unit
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

/// \return the places of an option's values on an axis: to scale if all are quantities of one kind,
/// and otherwise evenly spaced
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

/// \return a line for each method and each value of the other swept options. The line is level if
/// the option on the x axis does not apply to its method.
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
    for (const auto& [key, heading, meaning] : ListColumns(results))
    {
        rows[0].emplace_back(heading);
        for (size_t index = 0; index < study.points.size(); ++index)
        {
            const auto& values = results.points[index].values;
            const auto value = values.find(key);
            const bool showsError = value != values.end() && value->second.error.value_or(0) > 0 &&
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

std::string
ExplainTable(const Results& results)
{
    std::string text = "Each value is a mean over the replications.";
    for (const ResultColumn& column : ListColumns(results))
    {
        text += Concat(" \"", column.heading, "\" is ", column.meaning, '.');
    }
    return text;
}

void
AddStudyFigures(const Study& study,
                const Results& results,
                const std::vector<std::string>& keys,
                Page& page)
{
    const size_t replications = study.points[0].runs.size();
    for (const std::string& key : keys)
    {
        if (std::count(results.keys.begin(), results.keys.end(), key) == 0)
        {
            continue;
        }
        const std::string name =
            DescribeKey(key).first.substr(0, DescribeKey(key).first.find(" ("));
        const std::string quantity = name == key ? "summary key " + key : ToLower(name);
        // Objectives are methods to compare, and make no axis.
        bool hasCurves = false;
        for (size_t sweep = 0; sweep < study.sweeps.size(); ++sweep)
        {
            if (study.sweeps[sweep].first != "objective")
            {
                const std::string& option = study.sweeps[sweep].first;
                const Chart chart = MakeCurves(study, results, sweep, key);
                AddLines(name + " by " + option,
                         Concat("The lines show how the ",
                                quantity,
                                " of each method depends on --",
                                option,
                                '.',
                                ExplainErrorBars(chart, replications)),
                         chart,
                         page);
                hasCurves = true;
            }
        }
        if (!hasCurves)
        {
            const Chart chart = MakeBars(study, results, key);
            AddBars(name,
                    "The bars show the " + quantity + " of each method." +
                        ExplainErrorBars(chart, replications),
                    chart,
                    page);
        }
    }

    // The map, the distributions and the time plot show one run of each method: the first finished
    // replication of its last point.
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
