// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROBLEMS_H
#define COOP_PROBLEMS_H

#include "ns3/coop-planner.h"
#include "ns3/coop-scenario.h"

#include <random>

namespace ns3::coopcache
{

/// \return nodes at random on a square of 30 ms, each linked to its two nearest predecessors
Topology MakeRandomMap(uint32_t nodes, std::mt19937_64& random);

/**
 * \return a cache at every node, an origin at the first, and Zipf demand of one request a
 * second at a typical node. Rates are scattered log-normally, with that sigma, by node and by pair.
 */
Problem MakeScatteredProblem(const Topology& map,
                             double originDelayMs,
                             uint32_t objects,
                             uint64_t slots,
                             std::mt19937_64& random,
                             double zipf = 0.8,
                             double sigma = 1);

/// \return the map's scenario, with all rates scaled so that the median link has 100 Mbit/s at
/// most. A map without rates keeps the linkRate of the options.
Scenario LoadScaled(ScenarioOptions options);

/// \return a random problem with what the algorithm is for: updates, load limits, opening costs or
/// a budget
Problem MakeProblemFor(const Algorithm& algorithm, uint32_t nodes, uint32_t objects, uint64_t seed);

} // namespace ns3::coopcache

#endif // COOP_PROBLEMS_H
