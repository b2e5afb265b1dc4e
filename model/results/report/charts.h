// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHARTS_H
#define COOP_CHARTS_H

#include <string>
#include <utility>
#include <vector>

// The kinds of chart in a report. Each is an SVG element; empty without gnuplot.

namespace ns3::coopcache
{

/// One line, or one colour of bars.
struct Series
{
    /// A value.
    struct Point
    {
        double x;         //!< Or the index of a bar's row
        double y;         //!< The value
        double error = 0; //!< Half of its confidence interval
    };

    std::string name;            //!< In the legend
    std::vector<Point> points{}; //!< In order
    bool isOnRight = false;      //!< Whether it is an area on the right axis
};

/// Series, with their axes.
struct Chart
{
    std::string x;                //!< The label of that axis, with its unit
    std::string y;                //!< Likewise
    std::vector<Series> series{}; //!< What is drawn
    std::vector<std::pair<double, std::string>>
        ticks{};         //!< Of the x axis; if there are any, points are marked
    std::string right{}; //!< The label of the right axis
};

/// \return the series as lines, with error bars
std::string DrawLines(const Chart& chart);

/// \return the series as horizontal bars, in a row for each tick
std::string DrawBars(const Chart& chart);

} // namespace ns3::coopcache

#endif // COOP_CHARTS_H
