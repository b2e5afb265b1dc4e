// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLANNING_H
#define COOP_PLANNING_H

#include "defaults.h"
#include "model/online/replanner.h"
#include "options.h"

#include "ns3/coop-cache-network.h"
#include "ns3/coop-planner.h"

// The steps that the commands `plan` and `simulate` share. Each throws Error on bad input.

namespace ns3::coopcache
{

/// \return the scenario's problem, with the settings of TCP that ns-3's own options may have
/// changed
Problem MakeProblemWithTcp(const Scenario& scenario);

/// \return whether the push rates limit what the chosen algorithm places
bool LimitsBandwidth(Options& options);

/// \return when and how to plan again. Remarks on how its files were read go to the notices.
ReplanOptions ReadReplanOptions(Options& options,
                                const Scenario& scenario,
                                const CachingOptions& caching,
                                std::vector<std::string>& notices);

/// \return the node of --controlNode, or NO_NODE
NodeId ReadControlNode(Options& options, const Scenario& scenario);

/// \return how to plan
PlanOptions ReadPlanOptions(Options& options);

/// \return the plan of copies that the file at the path gave, if it is within the limits or may
/// exceed them. The notices on how that file was read become its notes.
Solution AcceptPlacement(Options& options,
                         const Scenario& scenario,
                         const Problem& problem,
                         const Placement& placement,
                         const std::string& path,
                         std::vector<std::string> notices = {});

/// \return the plan of --algorithm, or that of --placement
Solution FindSolution(Options& options, const Scenario& scenario, const Problem& problem);

/// Runs an algorithm, and lets the observer follow its search.
Solution SolveObserved(const Options& options, const Problem& problem, PlanOptions wanted);

} // namespace ns3::coopcache

#endif // COOP_PLANNING_H
