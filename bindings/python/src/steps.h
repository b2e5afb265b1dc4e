// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STEPS_H
#define COOP_STEPS_H

#include "helper/description/options.h"
#include "host.h"

namespace ns3::coopcache
{

/// The algorithm that the options of a stepwise run name.
constexpr const char* STEP_ALGORITHM = "stepwise";

/// Adds that algorithm to its registry. A process can make one stepwise run.
void RegisterStepAlgorithm();

/**
 * Simulates, and asks Python for each placement.
 *
 * \param options have STEP_ALGORITHM, and the length of a step as the period of its plans
 * \param ask is called as ask(network, measured, None), where `measured` is a dict on the time
 * since the last call, and returns the placement. If that is refused, it is called again with the
 *        exception in the last place. The last call, after the run, has no network.
 */
RunResult SimulateStepwise(Options& options, const py::object& ask);

} // namespace ns3::coopcache

#endif // COOP_STEPS_H
