// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_READABLE_UNITS_H
#define COOP_READABLE_UNITS_H

#include "charts.h"

namespace ns3::coopcache
{

/// \return a value of that unit in a multiple of it that people read, as in "2.08 days" for 180000
/// s
std::string FormatReadably(double value, const std::string& unit);

/// \return the chart with each axis in a unit that suits its largest value, such as GB or days. The
/// label of an axis ends with its unit in brackets. For bars, the values lie along the x axis.
Chart ToReadableUnits(Chart chart, bool hasBars);

} // namespace ns3::coopcache

#endif // COOP_READABLE_UNITS_H
