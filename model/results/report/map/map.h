// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MAP_H
#define COOP_MAP_H

#include "model/results/report/drawing.h"

#include "ns3/coop-metrics.h"
#include "ns3/coop-scenario.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

/// \return what the map of a run shows: the place, role and load of each node, and the load of each
/// link
nlohmann::json DescribeMap(const Scenario& scenario, const Metrics& metrics);

/// \return a map that shows, for each node and each link, what its failure adds to some harm, as a
/// share of what the worst failure adds
nlohmann::json DescribeHarm(const Scenario& scenario,
                            const std::vector<double>& ofNodes,
                            const std::vector<double>& ofLinks);

/// \return the map that DescribeMap() or DescribeHarm() described, drawn at that width. It is
/// written as SVG without gnuplot, because labels can avoid the links only if the place of every
/// pixel is known.
Drawing DrawMap(const nlohmann::json& map, int width);

} // namespace ns3::coopcache

#endif // COOP_MAP_H
