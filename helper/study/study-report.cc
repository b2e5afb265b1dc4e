// SPDX-License-Identifier: GPL-2.0-only

#include "study-report.h"

#include "helper/description/idle-options.h"
#include "model/base/text.h"
#include "model/results/report/charts.h"
#include "model/results/report/fairness.h"
#include "quantities.h"
#include "study-verdict.h"

#include <algorithm>
#include <array>

namespace ns3::coopcache
{

namespace
{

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
        {"byteOffload", {"Byte offload (%)", 100}},
        {"originBytes", {"Traffic from the origins (bytes)", 1}},
        {"movedBytes", {"Traffic of moved copies (bytes)", 1}},
        {"linkBytes", {"Traffic on all links (bytes)", 1}},
        {"gap", {"Gap to the bound (%)", 100}},
        {"cost", {"Cost (requests/s x ms)", 1}},
        {"seconds", {"Planning time (s)", 1}}};
    const auto names = [&](const char* unit) {
        return ToLower(key).find(unit) != std::string::npos;
    };
    return known.count(key) > 0 ? known.at(key)
                                : std::pair(key + (names("bytes")     ? " (bytes)"
                                                   : names("seconds") ? " (s)"
                                                                      : ""),
                                            1.0);
}

/// Gives a chart an x axis for an option's values. They are to scale if all are quantities of one
/// kind, and otherwise evenly spaced.
void
SetAxis(const std::string& option, const std::vector<std::string>& values, Chart& chart)
{
    std::map<double, std::string> places;
    std::set<std::string> units;
    for (const std::string& value : values)
    {
        const std::optional<Quantity> quantity = ReadQuantity({option, value});
        if (const auto place = quantity ? std::optional(quantity->value) : TryNumber(value))
        {
            places[*place] = value;
            units.insert(quantity           ? quantity->unit.axis
                         : option == "rate" ? "requests/s at each node"
                                            : "");
        }
        chart.ticks.emplace_back(chart.ticks.size(), value);
    }
    chart.x = option;
    if (places.size() == values.size() && units.size() == 1)
    {
        chart.ticks = {places.begin(), places.end()};
        // Values such as 2GB name their unit themselves.
        const bool hasBareValue = std::any_of(values.begin(), values.end(), TryNumber);
        chart.x += hasBareValue && !units.begin()->empty() ? " (" + *units.begin() + ')' : "";
    }
}

/// Removes the baselines other than the fastest of each setting, and marks the methods that knew
/// more than their rivals.
void
KeepDrawnPoints(Study& study, Results& results)
{
    const auto getScore = [&](size_t index) {
        const Results::OfPoint& point = results.points[index];
        return std::tuple(point.values.count("meanLatencyMs") == 0,
                          point.GetMean("failed"),
                          point.GetMean("meanLatencyMs"));
    };
    Study drawn{study.sweeps, {}, {}};
    std::vector<Results::OfPoint> kept;
    std::vector<size_t> best;
    std::map<std::map<std::string, std::string>, size_t> places; // in `best`, by the swept values
    const std::optional<Knowledge> least = FindLeastKnowledge(ListContests(study, results));
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const Point& point = study.points[index];
        if (point.isChosen)
        {
            drawn.points.emplace_back(point).method =
                MarkKnowledge(point.method, results.points[index].knowledge, least);
            kept.push_back(results.points[index]);
        }
        if (point.isBaseline)
        {
            auto setting = point.settings;
            for (const auto& [name, value] : point.settings)
            {
                if (name == "strategy" || name == "policy" || IsOnlyForPlans(name))
                {
                    setting.erase(name);
                }
            }
            const size_t place = places.try_emplace(setting, best.size()).first->second;
            best.resize(places.size(), index);
            best[place] = getScore(index) < getScore(best[place]) ? index : best[place];
        }
    }
    for (const size_t index : best)
    {
        drawn.points.emplace_back(study.points[index]).method = "best baseline";
        kept.push_back(results.points[index]);
    }
    study = drawn;
    results.points = kept;
}

/// \return a line for each method and each value of the other swept options. The line is level if
/// the option on the x axis does not apply to its method.
Chart
MakeCurves(const Study& study, const Results& results, size_t sweep, const std::string& key)
{
    const auto& [option, values] = study.sweeps[sweep];
    const auto [label, factor] = DescribeKey(key);
    Chart chart{"", label};
    SetAxis(option, values, chart);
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

void
AddStudyFigures(Study study, Results results, const std::vector<std::string>& keys, Page& page)
{
    const size_t replications = study.points[0].runs.size();
    KeepDrawnPoints(study, results);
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
