// SPDX-License-Identifier: GPL-2.0-only

#include "charts.h"

#include "gnuplot.h"
#include "model/base/text.h"
#include "readable-units.h"

#include <algorithm>
#include <cmath>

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
        ticks.push_back(Concat(text.empty() ? "\"\"" : plot.Text(text), ' ', place));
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

/// \return the letters in the longest name of a series
size_t
MeasureLegend(const Chart& chart)
{
    size_t widest = 0;
    for (const Series& series : chart.series)
    {
        widest = std::max(widest, series.name.size());
    }
    return widest;
}

/// \return the letters in the longest name of a tick
size_t
MeasureTicks(const Chart& chart)
{
    size_t widest = 0;
    for (const auto& [place, text] : chart.ticks)
    {
        widest = std::max(widest, text.size());
    }
    return widest;
}

/// \return the width of a narrow figure, which grows if a name of that many letters would be cut
/// off
int
WidenFor(size_t letters, int width)
{
    return std::clamp<int>(7 * letters + 20, width, WIDE_FIGURE - 1);
}

/// Puts the legend of a narrow figure above it, with a line for each series.
void
StackLegend(Gnuplot& plot)
{
    plot << "set key above left horizontal maxcols 1 samplen 2\n";
}

/// Leaves at most five steps on the x axis, so that the numbers of a narrow figure do not touch.
void
ThinOutTicks(double span, Gnuplot& plot)
{
    if (span > 0)
    {
        const double least = span / (span < 1e4 ? 5 : 3);
        const double power = std::pow(10, std::floor(std::log10(least)));
        plot << "set xtics "
             << power * (least <= 2 * power   ? 2
                         : least <= 5 * power ? 5
                                              : 10)
             << '\n';
    }
}

/// \return whether the ticks span so wide a range that the x axis is logarithmic
bool
IsLogarithmic(const Chart& chart)
{
    return chart.ticks.front().first > 0 &&
           chart.ticks.back().first >= 20 * chart.ticks.front().first;
}

/// \return the chart with a blank name for each tick whose name would touch the one before it, on
/// an x axis of that many pixels
Chart
BlankCrowdedTicks(Chart chart, double pixels, bool isSlanted)
{
    const auto getPlace = [&](double x) { return IsLogarithmic(chart) ? std::log(x) : x; };
    double taken = -INFINITY;
    for (auto& [x, name] : chart.ticks)
    {
        const double span =
            getPlace(chart.ticks.back().first) - getPlace(chart.ticks.front().first);
        const double middle = pixels * getPlace(x) / (span + 1e-12);
        const double half = isSlanted ? 7 : 3.7 * name.size() + 2;
        if (middle - half < taken)
        {
            name.clear();
        }
        else
        {
            taken = middle + half;
        }
    }
    return chart;
}

/// \return the least and the greatest of one coordinate of all points
std::pair<double, double>
FindRange(const Chart& chart, double Series::Point::*coordinate)
{
    std::pair<double, double> range{INFINITY, -INFINITY};
    for (const Series& series : chart.series)
    {
        for (const Series::Point& point : series.points)
        {
            range = {std::min(range.first, point.*coordinate),
                     std::max(range.second, point.*coordinate)};
        }
    }
    return range;
}

} // namespace

std::string
DrawLines(const Chart& given, int width)
{
    const Chart chart = ToReadableUnits(given, false);
    const bool isNarrow = width < WIDE_FIGURE;
    const size_t columns = std::max<size_t>(80 / (MeasureLegend(chart) + 7), 1);
    const bool slantsTicks = 7.0 * (MeasureTicks(chart) + 1) * chart.ticks.size() > width - 100;
    const int height =
        (isNarrow ? 280 + 18 * chart.series.size() : 400 + 21 * chart.series.size() / columns) +
        (slantsTicks ? 5 * MeasureTicks(chart) : 0);
    Gnuplot plot(isNarrow ? WidenFor(MeasureLegend(chart) + 12, width) : width, height);
    if (isNarrow)
    {
        StackLegend(plot);
        const auto [first, last] = FindRange(chart, &Series::Point::x);
        ThinOutTicks(chart.ticks.empty() ? last - first : 0, plot);
    }
    plot << (slantsTicks ? "set xtics rotate by 60 right\n" : "");
    AddData(chart, plot);
    AddTicks("x", BlankCrowdedTicks(chart, 0.92 * (width - 100), slantsTicks), plot);
    plot << "set xlabel " << plot.Text(chart.x) << "\nset ylabel " << plot.Text(chart.y)
         << "\nset yrange [*<0:*]\n";
    if (!chart.ticks.empty())
    {
        const double first = chart.ticks.front().first;
        const double last = chart.ticks.back().first;
        plot << (IsLogarithmic(chart)
                     ? Concat("set logscale x\nset xrange [", first / 1.15, ':', last * 1.15, "]\n")
                     : Concat("set xrange [",
                              first - (last - first) / 25,
                              ':',
                              last + (last - first) / 25,
                              "]\n"));
    }
    if (!chart.right.empty())
    {
        // The offsets keep a short burst at the very start from hiding behind the axis.
        plot << "set autoscale xfix\nset offsets graph 0.03, graph 0.03, 0, 0\n";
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
                     ? "axes x1y2 with boxes fs transparent solid 0.4 noborder lc '#009e73'"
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
DrawBars(const Chart& given, int width)
{
    const Chart chart = ToReadableUnits(given, true);
    // A narrow figure has no space for names beside the bars, so each name stands above its row.
    const bool isNarrow = width < WIDE_FIGURE;
    const size_t legend = chart.series.size() > 1 ? chart.series.size() : 0;
    const double rowPixels = (isNarrow ? 26 : 10) + 14 * chart.series.size();
    const double top = isNarrow ? 20 / rowPixels - 0.5 : -0.4;
    const double height = ((isNarrow ? 0.5 - 4 / rowPixels : 0.4) - top) / chart.series.size();
    const int pixels = (isNarrow     ? 76 + 18 * legend
                        : legend > 0 ? 120
                                     : 90) +
                       chart.ticks.size() * rowPixels;
    Gnuplot plot(isNarrow ? WidenFor(std::max(MeasureTicks(chart), MeasureLegend(chart) + 6), width)
                          : width,
                 pixels);
    AddData(chart, plot);
    if (isNarrow)
    {
        StackLegend(plot);
        ThinOutTicks(FindRange(chart, &Series::Point::y).second, plot);
        plot << "unset ytics\n";
        for (const auto& [row, name] : chart.ticks)
        {
            plot << "set label " << plot.Text(name) << " at graph 0.015, first "
                 << row - 0.5 + 11 / rowPixels << " front\n";
        }
    }
    else
    {
        AddTicks("y", chart, plot);
        // Long names leave the bars little space, and gnuplot would not thin out its numbers.
        ThinOutTicks(MeasureTicks(chart) > 30 ? FindRange(chart, &Series::Point::y).second : 0,
                     plot);
    }
    plot << (legend == 0 ? "unset key\n" : "");
    plot << "set xlabel " << plot.Text(chart.x) << "\nset xrange [0:*]\nset yrange ["
         << chart.ticks.size() - 0.5 << ":-0.5]\nset grid xtics noytics\nplot ";
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const std::string row = Concat("($1+", top + height * (index + 0.5), ')');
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

void
AddLines(const std::string& heading, const std::string& caption, const Chart& chart, Page& page)
{
    page.AddFigure(heading, caption, [&](int width) { return Drawing{DrawLines(chart, width)}; });
}

void
AddBars(const std::string& heading, const std::string& caption, const Chart& chart, Page& page)
{
    page.AddFigure(heading, caption, [&](int width) { return Drawing{DrawBars(chart, width)}; });
}

} // namespace ns3::coopcache
