// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MAP_H
#define COOP_MAP_H

#include "ns3/coop-metrics.h"
#include "ns3/coop-scenario.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// \return what the map of a run shows: its nodes with their places and loads, and its links with
/// theirs
nlohmann::json DescribeMap(const Scenario& scenario, const Metrics& metrics);

/// \return that as an SVG element; empty without gnuplot
std::string DrawMap(const nlohmann::json& map);

} // namespace ns3::coopcache

#endif // COOP_MAP_H
