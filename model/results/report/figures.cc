// SPDX-License-Identifier: GPL-2.0-only

#include "figures.h"

#include "charts.h"
#include "map.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// Percentiles that are drawn, for each percent.
constexpr double STEPS = 4;

void
AddDistributions(const std::vector<Exhibit>& runs, Page& page)
{
    Chart chart{"Latency (ms)", "Requests at or below it (%)"};
    for (const Exhibit& run : runs)
    {
        Series series{run.name};
        for (const double latency : run.figures.at("percentilesMs"))
        {
            series.points.push_back({latency, series.points.size() / STEPS});
        }
        if (!series.points.empty())
        {
            chart.series.push_back(series);
        }
    }
    if (!chart.series.empty())
    {
        page.AddFigure("Distribution of latency",
                       "From request to last byte, up to the 99.75th percentile.",
                       DrawLines(chart));
    }
}

void
AddTimelines(const std::vector<Exhibit>& runs, Page& page)
{
    Chart chart{"Simulated time (s)", runs.size() > 1 ? "Mean latency (ms)" : "Latency (ms)"};
    std::vector<Series> pushes;
    for (const Exhibit& run : runs)
    {
        std::array<Series, 3> columns{
            Series{runs.size() > 1 ? run.name : "mean"},
            Series{"p99 of each --interval"},
            Series{runs.size() > 1 ? "pushes of " + run.name : "pushes", {}, true}};
        for (const nlohmann::json& row : run.figures.at("timeline"))
        {
            for (size_t column = 0; column < columns.size(); ++column)
            {
                if (!row.at(column + 1).is_null())
                {
                    columns[column].points.push_back({row[0], row[column + 1]});
                }
            }
        }
        chart.series.insert(chart.series.end(),
                            columns.begin(),
                            columns.begin() + (columns[0].points.empty() ? 0
                                               : runs.size() > 1         ? 1
                                                                         : 2));
        const auto& rates = columns[2].points;
        if (pushes.empty() && std::any_of(rates.begin(),
                                          rates.end(),
                                          [](const Series::Point& point) { return point.y > 0; }))
        {
            pushes = {columns[2]};
            chart.right = "Pushed data (Mbit/s)";
        }
    }
    chart.series.insert(chart.series.end(), pushes.begin(), pushes.end());
    if (!chart.series.empty())
    {
        page.AddFigure("Latency over time",
                       "Requests count when they end. Those of the warm-up are left out.",
                       DrawLines(chart));
    }
}

/// \return bars for these keys and their names, in a row for each run that has the first
Chart
MakeBars(const std::vector<Exhibit>& runs,
         const std::string& axis,
         const std::vector<std::pair<std::string, std::string>>& keys)
{
    Chart chart{axis, ""};
    for (const auto& [key, name] : keys)
    {
        Series series{name};
        chart.ticks.clear();
        for (const Exhibit& run : runs)
        {
            if (run.values.count(keys[0].first) == 0)
            {
                continue;
            }
            const double row = chart.ticks.size();
            chart.ticks.emplace_back(row, run.name);
            if (const auto value = run.values.find(key); value != run.values.end())
            {
                series.points.push_back({row, value->second.mean, value->second.error.value_or(0)});
            }
        }
        if (!series.points.empty())
        {
            chart.series.push_back(series);
        }
    }
    return chart;
}

} // namespace

std::vector<std::pair<std::string, double>>
ListNumbers(const nlohmann::ordered_json& summary)
{
    std::vector<std::pair<std::string, double>> numbers;
    const auto add = [&](const std::string& prefix, const nlohmann::ordered_json& object) {
        for (const auto& entry : object.items())
        {
            if (entry.value().is_number() && std::isfinite(entry.value().get<double>()) &&
                entry.key() != "formatVersion")
            {
                numbers.emplace_back(prefix + entry.key(), entry.value());
            }
        }
    };
    add("", summary);
    add("details.", summary.value("details", nlohmann::ordered_json::object()));
    return numbers;
}

nlohmann::json
DescribeRun(const Scenario& scenario, const Metrics& metrics, const Timeline& timeline)
{
    std::vector<double> percentiles;
    while (metrics.completed > 0 && percentiles.size() < 100 * STEPS)
    {
        percentiles.push_back(metrics.latencyMs.GetPercentile(percentiles.size() / STEPS).value());
    }
    return {{"map",
             scenario.topology.CountComponents() == 1 ? DescribeMap(scenario, metrics) : nullptr},
            {"percentilesMs", percentiles},
            {"timeline", timeline.Describe()}};
}

void
AddRunFigures(const std::vector<Exhibit>& runs, Page& page)
{
    if (!runs.at(0).figures.at("map").is_null()) // as it is for a network in several pieces
    {
        page.AddFigure(
            "Map",
            "The requests that each server answered, and the utilisation of each link, for " +
                runs.at(0).name + ".",
            DrawMap(runs[0].figures.at("map")));
    }
    AddDistributions(runs, page);
    AddTimelines(runs, page);
}

void
AddPlanFigures(const std::vector<Exhibit>& runs, Page& page)
{
    if (const Chart costs = MakeBars(runs,
                                     "Cost (for the delay objective, requests/s x ms)",
                                     {{"cost", "plan"}, {"lowerBound", "lower bound"}});
        !costs.series.empty())
    {
        page.AddFigure(
            "Plans against their lower bounds",
            "No feasible plan costs less than a bound. Not every algorithm computes one.",
            DrawBars(costs));
    }
    if (const Chart times = MakeBars(runs,
                                     "Mean (ms)",
                                     {{"plannedRoundTripMs", "planned round trip"},
                                      {"meanRoundTripMs", "measured round trip"},
                                      {"plannedLatencyMs", "planned latency"},
                                      {"meanLatencyMs", "measured latency"}});
        times.series.size() > 1)
    {
        page.AddFigure(
            "Planned against measured",
            "A round trip is propagation alone. Latency adds handshakes, queues and transmission. "
            "A plan that overloads a link or a server has no planned latency.",
            DrawBars(times));
    }
}

} // namespace ns3::coopcache
