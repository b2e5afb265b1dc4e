// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_METHODS_H
#define COOP_METHODS_H

// Runs of one way to manage the caches, for the benchmarks of the engines.

#include "ns3/coop-metrics.h"
#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/**
 * Runs a scenario in an Experiment, and ends the simulation.
 *
 * \param scenario is simulated
 * \param limits say for how long
 * \param method names a strategy, or else an algorithm
 * \param engine is "packet" or "flow"
 * \param requests gets the measured requests, unless it is null
 * \throws Error if a request fails
 */
Metrics RunMethod(const Scenario& scenario,
                  const RunLimits& limits,
                  const std::string& method,
                  const std::string& engine,
                  std::vector<RequestRecord>* requests = nullptr);

/// \return the first of the arguments, which names a map
/// \throws Error if there is none
const std::string& GetMap(const std::vector<std::string>& arguments);

} // namespace ns3::coopcache

#endif // COOP_METHODS_H
