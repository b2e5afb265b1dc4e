// SPDX-License-Identifier: GPL-2.0-only

#include "charts.h"

#include "gnuplot.h"
#include "model/scenario/text.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

void
AddData(const Chart& chart, Gnuplot& plot)
{
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        plot << "$s" << index << " << END\n";
        for (const auto& [x, y, error] : chart.series[index].points)
        {
            plot << x << ' ' << y << ' ' << (error > 0 ? error : 0) << '\n';
        }
        plot << "END\n";
    }
}

void
AddTicks(const char* axis, const Chart& chart, Gnuplot& plot)
{
    std::vector<std::string> ticks;
    for (const auto& [place, text] : chart.ticks)
    {
        ticks.push_back(Concat(plot.Text(text), ' ', place));
    }
    plot << (ticks.empty() ? "" : Concat("set ", axis, "tics (", Join(ticks, ","), ")\n"));
}

/// A point's value for its error bar, which is left out if it has no width.
constexpr const char* WITH_ERROR = "($3>0?$2:NaN)";

bool
HasErrors(const Series& series)
{
    return std::any_of(series.points.begin(), series.points.end(), [](const Series::Point& point) {
        return point.error > 0;
    });
}

} // namespace

std::string
DrawLines(const Chart& chart)
{
    size_t widest = 0;
    for (const Series& series : chart.series)
    {
        widest = std::max(widest, series.name.size());
    }
    Gnuplot plot(860, 400 + 21 * chart.series.size() / std::max<size_t>(80 / (widest + 7), 1));
    AddData(chart, plot);
    AddTicks("x", chart, plot);
    plot << "set xlabel " << plot.Text(chart.x) << "\nset ylabel " << plot.Text(chart.y)
         << "\nset yrange [*<0:*]\n";
    if (!chart.ticks.empty())
    {
        const double first = chart.ticks.front().first;
        const double last = chart.ticks.back().first;
        plot << (first > 0 && last >= 20 * first
                     ? Concat("set logscale x\nset xrange [", first / 1.15, ':', last * 1.15, "]\n")
                     : Concat("set xrange [",
                              first - (last - first) / 25,
                              ':',
                              last + (last - first) / 25,
                              "]\n"));
    }
    if (!chart.right.empty())
    {
        plot << "set y2tics\nset border 11\nset y2range [0:*]\nset y2label "
             << plot.Text(chart.right) << '\n';
    }
    plot << "plot ";
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const Series& series = chart.series[index];
        const std::string style = Gnuplot::GetStyle(index);
        plot << "$s" << index << " using 1:2 "
             << (series.isOnRight
                     ? "axes x1y2 with boxes fs transparent solid 0.3 noborder lc '#009e73'"
                 : chart.ticks.empty() && series.points.size() > 1
                     ? "with lines" + style.substr(0, style.find(" pt"))
                     : "with linespoints" + style)
             << " title " << plot.Text(series.name) << ", ";
        plot << (HasErrors(series) ? Concat("$s",
                                            index,
                                            " using 1:",
                                            WITH_ERROR,
                                            ":3 with yerrorbars",
                                            style,
                                            "notitle, ")
                                   : "");
    }
    return (plot << '\n').Draw();
}

std::string
DrawBars(const Chart& chart)
{
    const double height = 0.8 / chart.series.size();
    Gnuplot plot(860, 120 + chart.ticks.size() * (10 + 14 * chart.series.size()));
    AddData(chart, plot);
    AddTicks("y", chart, plot);
    plot << "set xlabel " << plot.Text(chart.x) << "\nset xrange [0:*]\nset yrange ["
         << chart.ticks.size() - 0.5 << ":-0.5]\nset grid xtics noytics\nplot ";
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const std::string row = Concat("($1+", height * (index + 0.5) - 0.4, ')');
        const std::string style = Gnuplot::GetStyle(index);
        plot << "$s" << index << " using ($2/2):" << row << ":($2/2):(" << 0.45 * height
             << ") with boxxyerror fs solid noborder" << style.substr(0, style.find(" lw"))
             << " title " << plot.Text(chart.series[index].name) << ", ";
        plot << (HasErrors(chart.series[index])
                     ? Concat("$s",
                              index,
                              " using ",
                              WITH_ERROR,
                              ':',
                              row,
                              ":3 with xerrorbars lc 'black' pt 0 notitle, ")
                     : "");
    }
    return (plot << '\n').Draw();
}

} // namespace ns3::coopcache
