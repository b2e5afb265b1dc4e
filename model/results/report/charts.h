// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHARTS_H
#define COOP_CHARTS_H

#include "page.h"

#include <string>
#include <utility>
#include <vector>

// The kinds of chart in a report, which gnuplot draws.

namespace ns3::coopcache
{

/// One line, or one colour of bars.
struct Series
{
    /// One point of a line, or one bar.
    struct Point
    {
        double x;         //!< Its place on the x axis, or the index of a bar's row
        double y;         //!< The value that it shows
        double error = 0; //!< Half of the width of the value's confidence interval
    };

    std::string name;            //!< What the legend calls the series
    std::vector<Point> points{}; //!< The points, in the order in which a line joins them
    bool isOnRight = false;      //!< Whether it is drawn as an area against the right axis
};

/// Several series, with their axes. A label ends with its unit in brackets, such as (bytes) or (s),
/// and the drawing shows a readable multiple of that unit.
struct Chart
{
    std::string x;                //!< The label of the horizontal axis, with its unit
    std::string y;                //!< The label of the vertical axis, with its unit
    std::vector<Series> series{}; //!< What is drawn

    /// The places and names of the ticks on the x axis, or of the rows of bars. Lines have a mark
    /// at each point only if ticks are given.
    std::vector<std::pair<double, std::string>> ticks{};

    std::string right{}; //!< The label of the right axis; empty if there is none
};

/// \return the series as lines with error bars, in an SVG element; empty without gnuplot
std::string DrawLines(const Chart& given, int width = WIDE_FIGURE);

/// \return the series as horizontal bars in a row for each tick, in an SVG element; empty without
/// gnuplot
std::string DrawBars(const Chart& given, int width = WIDE_FIGURE);

/// Adds a figure that DrawLines() draws to a page.
void AddLines(const std::string& heading,
              const std::string& caption,
              const Chart& chart,
              Page& page);

/// Adds a figure that DrawBars() draws to a page.
void AddBars(const std::string& heading,
             const std::string& caption,
             const Chart& chart,
             Page& page);

} // namespace ns3::coopcache

#endif // COOP_CHARTS_H
