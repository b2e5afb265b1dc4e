// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SIMULATE_H
#define COOP_SIMULATE_H

#include "helper/description/options.h"
#include "model/results/summary.h"

#include "ns3/coop-experiment.h"

namespace ns3::coopcache
{

/// What a command that makes runs of its own changes about one.
struct RunHooks
{
    std::optional<RunLimits> limits{}; //!< Take the place of the limits that the options give
    /// Is called just before a run with packets or flows starts.
    std::function<void(Experiment&)> onStart{};
    std::function<void(const RequestRecord&)>
        onRequest{};               //!< Gets each measured request as it ends
    bool plansSeeNoDemand = false; //!< Whether the algorithm is known to leave the demand unread
};

/// Runs the plan or the strategy of the options in a scenario, and reports it.
/// \return what was measured
/// \throws Error on bad input
Metrics SimulateScenario(Options& options,
                         Scenario& scenario,
                         Summary& summary,
                         const RunHooks& hooks = {});

/// Does the work of the command `simulate`, with those changes.
RunResult SimulateWith(Options& options, const RunHooks& hooks);

} // namespace ns3::coopcache

#endif // COOP_SIMULATE_H
