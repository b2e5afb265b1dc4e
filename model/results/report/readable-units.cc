// SPDX-License-Identifier: GPL-2.0-only

#include "readable-units.h"

#include "model/base/text.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <map>

namespace ns3::coopcache
{

namespace
{

/// A multiple of a unit.
struct Multiple
{
    double from;      //!< The least value for which it is chosen
    double factor;    //!< How many of the unit it is
    std::string name; //!< What an axis calls it
};

/// \return the multiple of a unit that suits values up to the largest. The unit may be blank.
Multiple
ChooseMultiple(const std::string& unit, double largest)
{
    static const std::map<std::string, std::vector<Multiple>> known{
        {"s",
         {{1e-9, 1e-3, "ms"},
          {0.1, 1, "s"},
          {600, 60, "min"},
          {10'800, 3600, "hours"},
          {172'800, 86'400, "days"}}},
        {"ms", {{1e4, 1e3, "s"}, {6e5, 6e4, "min"}, {1.08e7, 3.6e6, "hours"}}},
        {"bytes",
         {{1e3, 1e3, "kB"},
          {1e6, 1e6, "MB"},
          {1e9, 1e9, "GB"},
          {1e12, 1e12, "TB"},
          {1e15, 1e15, "PB"}}},
        {"bit/s",
         {{1e3, 1e3, "kbit/s"},
          {1e6, 1e6, "Mbit/s"},
          {1e9, 1e9, "Gbit/s"},
          {1e12, 1e12, "Tbit/s"}}},
        {"Mbit/s", {{1e-12, 1e-3, "kbit/s"}, {0.1, 1, "Mbit/s"}, {1e4, 1e3, "Gbit/s"}}}};
    const std::string of = unit.empty() ? "" : " of " + unit;
    const std::vector<Multiple> counted{{1e5, 1e3, "thousands" + of},
                                        {1e6, 1e6, "millions" + of},
                                        {1e9, 1e9, "billions" + of},
                                        {1e12, 1e12, "trillions" + of}};
    Multiple chosen{0, 1, unit};
    for (const Multiple& multiple : known.count(unit) > 0 ? known.at(unit) : counted)
    {
        chosen = largest >= multiple.from ? multiple : chosen;
    }
    return chosen;
}

/// Gives an axis, which shows one coordinate of the series on one side, a readable unit.
/// \return the factor by which its values were divided
double
RescaleAxis(std::string& label,
            std::vector<Series>& all,
            double Series::Point::*coordinate,
            std::optional<bool> isOnRight)
{
    std::vector<Series::Point*> points;
    double largest = 0;
    for (Series& series : all)
    {
        for (Series::Point& point : series.points)
        {
            if (isOnRight.value_or(series.isOnRight) == series.isOnRight)
            {
                largest = std::max(largest, std::abs(points.emplace_back(&point)->*coordinate));
            }
        }
    }
    const size_t bracket =
        !label.empty() && label.back() == ')' ? label.rfind(" (") : std::string::npos;
    const Multiple multiple = ChooseMultiple(
        bracket == std::string::npos ? "" : label.substr(bracket + 2, label.size() - bracket - 3),
        largest);
    if (multiple.factor != 1)
    {
        label = label.substr(0, bracket) + " (" + multiple.name + ')';
    }
    for (Series::Point* point : points)
    {
        point->*coordinate /= multiple.factor;
        point->error /= coordinate == &Series::Point::y ? multiple.factor : 1;
    }
    return multiple.factor;
}

} // namespace

std::string
FormatReadably(double value, const std::string& unit)
{
    const Multiple multiple = ChooseMultiple(unit, value);
    return Concat(std::setprecision(3), value / multiple.factor, ' ', multiple.name);
}

Chart
ToReadableUnits(Chart chart, bool hasBars)
{
    RescaleAxis(hasBars ? chart.x : chart.y, chart.series, &Series::Point::y, false);
    RescaleAxis(chart.right, chart.series, &Series::Point::y, true);
    // Ticks that name their own units, such as 2GB, are readable as they are.
    if (!hasBars && std::all_of(chart.ticks.begin(), chart.ticks.end(), [](const auto& tick) {
            return TryNumber(tick.second) == tick.first;
        }))
    {
        const double factor = RescaleAxis(chart.x, chart.series, &Series::Point::x, std::nullopt);
        for (auto& [place, name] : chart.ticks)
        {
            place /= factor;
            name = factor == 1 ? name : Concat(std::setprecision(4), place);
        }
    }
    return chart;
}

} // namespace ns3::coopcache
