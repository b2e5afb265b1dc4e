// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COMMANDS_H
#define COOP_COMMANDS_H

#include "helper/description/options.h"

namespace ns3::coopcache
{

/// Does the work of a command. \throws Error on bad input
using Command = std::function<RunResult(Options&)>;

/// Reads a network, and says what it has found.
RunResult DescribeTopology(Options& options);

/// Computes a placement.
RunResult MakePlan(Options& options);

/// Runs one plan or strategy.
RunResult Simulate(Options& options);

/// Lists what the registries hold.
RunResult ListRegistries(Options& options);

/// Runs a command in a simulation of its own, with the options of ns-3 that are among the options.
/// Afterwards, ns-3 is as it was before. \throws Error on bad input
RunResult RunAlone(const Command& command, Options options);

} // namespace ns3::coopcache

#endif // COOP_COMMANDS_H
