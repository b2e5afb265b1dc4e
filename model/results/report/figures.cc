// SPDX-License-Identifier: GPL-2.0-only

#include "figures.h"

#include "charts.h"
#include "model/base/text.h"
#include "model/results/report/map/map.h"
#include "readable-units.h"

#include <algorithm>
#include <array>
#include <iomanip>

namespace ns3::coopcache
{

namespace
{

/// The number of points that the distribution of latency has in each percent.
constexpr double STEPS = 4;

/// \return a sentence for the caption if the lines come from the runs of a study
std::string
ExplainLines(const std::vector<Exhibit>& runs)
{
    return runs.size() > 1 ? " Each line comes from one replication." : "";
}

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
        AddLines("Distribution of latency",
                 "A line shows the share of the requests that completed within each latency, so "
                 "further left is faster. "
                 "Latency is the time from a request to its last byte. The slowest 0.25% of the "
                 "requests are left out." +
                     ExplainLines(runs),
                 chart,
                 page);
    }
}

void
AddTimelines(std::vector<Exhibit> runs, Page& page)
{
    if (const auto run =
            std::find_if(runs.begin(),
                         runs.end(),
                         [](const Exhibit& each) { return each.figures.contains("hindsight"); });
        run != runs.end())
    {
        runs.push_back(
            {"best fixed plan (knew the future)", {}, {{"timeline", run->figures["hindsight"]}}});
    }
    Chart chart{"Simulated time (s)", runs.size() > 1 ? "Mean latency (ms)" : "Latency (ms)"};
    std::vector<nlohmann::json> timelines(runs.size());
    std::transform(runs.begin(), runs.end(), timelines.begin(), [](const Exhibit& run) {
        return run.figures.at("timeline");
    });
    timelines = Timeline::ShareBins(timelines, runs.size() > 1 ? 50 : 0);
    double binSeconds = 0;
    std::vector<Series> pushes;
    for (size_t index = 0; index < runs.size(); ++index)
    {
        const Exhibit& run = runs[index];
        std::array<Series, 3> columns{
            Series{runs.size() > 1 ? run.name : "mean"},
            Series{"99th percentile"},
            Series{runs.size() > 1 ? "pushes of " + run.name : "pushes", {}, true}};
        for (const nlohmann::json& row : timelines[index])
        {
            binSeconds = row.at(5);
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
        AddLines("Latency over time",
                 Concat("A line shows the latency of the requests that ended in each bin of ",
                        FormatReadably(binSeconds, "s"),
                        ", without those of the warm-up.",
                        runs.size() > 1 ? " All methods share these bins."
                                        : " The 99th percentile is taken in each sample interval, "
                                          "and averaged over the bin.",
                        ExplainLines(runs),
                        pushes.empty() ? ""
                                       : " The shaded area shows the rate at which pushed copies "
                                         "arrived, on the right axis."),
                 chart,
                 page);
    }
}

/// Adds a table of the nodes that fared worst in each run. Earlier releases stored none.
void
AddWorstNodes(const std::vector<Exhibit>& runs, Page& page)
{
    Rows rows{{"Method", "Node", "Requests", "Failed", "Hits %", "Mean ms", "p95 ms"}};
    for (const Exhibit& run : runs)
    {
        const nlohmann::json nodes = run.figures.value("worstNodes", nlohmann::json::array());
        for (size_t index = 0; index < nodes.size() && (index < 3 || runs.size() == 1); ++index)
        {
            const nlohmann::json& node = nodes[index];
            rows.push_back({run.name, node.at(0), node.at(1).dump(), node.at(2).dump()});
            for (size_t cell = 3; cell < 6; ++cell)
            {
                rows.back().push_back(
                    cell < node.size() ? Fixed((cell == 3 ? 100 : 1) * node[cell].get<double>(), 2)
                                       : "");
            }
        }
    }
    if (rows.size() > 1)
    {
        page.AddTable("Worst nodes", rows, true);
        page.AddParagraph(Concat("These nodes had the largest share of failed requests, and then "
                                 "the highest mean latency",
                                 runs.size() > 1 ? ", in one replication" : "",
                                 ". The file nodes.csv of a run has all nodes."));
    }
}

/// \return a bar for each summary key, under the name paired with it, in a row for each run that
/// has the first key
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
            const auto plans = run.values.find("plans");
            const bool isLast = plans != run.values.end() && plans->second.mean > 1;
            chart.ticks.emplace_back(row, run.name + (isLast ? ", last plan" : ""));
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
    for (const std::string part : {"details", "costs"})
    {
        add(part + '.', summary.value(part, nlohmann::ordered_json::object()));
    }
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
    if (!runs.at(0).figures.at("map").is_null()) // A disconnected network has no map.
    {
        page.AddFigure(
            "Map",
            "The map shows one run of " + runs[0].name +
                ". A larger circle is a cache that answered more requests, "
                "and a darker, thicker line is a busier link. Distances are not to scale.",
            [&](int width) { return DrawMap(runs[0].figures.at("map"), width); });
    }
    AddWorstNodes(runs, page);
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
        AddBars(
            "Plans against their lower bounds",
            "The bars show the cost of each plan and, if its algorithm computes one, a lower "
            "bound. No feasible plan "
            "costs less than the bound, so a feasible plan whose two bars are equal is optimal.",
            costs,
            page);
    }
    if (const Chart times = MakeBars(runs,
                                     "Mean (ms)",
                                     {{"plannedRoundTripMs", "planned round trip"},
                                      {"meanRoundTripMs", "measured round trip"},
                                      {"plannedLatencyMs", "planned latency"},
                                      {"meanLatencyMs", "measured latency"}});
        times.series.size() > 1)
    {
        AddBars("Planned against measured",
                "The bars set what each plan predicted beside what the simulation measured. A "
                "round trip is the propagation delay to the copy and back. "
                "Latency adds handshakes, queueing and transmission. "
                "A plan that overloads a link or a server has no planned latency. With repeated "
                "planning, the prediction is that of the last plan, but the measurement covers the "
                "whole run.",
                times,
                page);
    }
}

} // namespace ns3::coopcache
