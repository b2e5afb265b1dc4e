// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COMMANDS_H
#define COOP_COMMANDS_H

#include "options.h"

// The program's commands. Each throws Error on bad input.

namespace ns3::coopcache
{

/// Reads a network, and says what it found.
void RunTopology(Options& options);

/// Computes a placement.
void RunPlan(Options& options);

/// Runs one plan or strategy.
void RunSimulate(Options& options);

/// Is thrown once a study has reported that some of its runs failed.
struct PartialFailure : std::exception
{
};

/// Runs several algorithms and strategies, over lists of values and replications.
void RunCompare(Options& options);

/// Lists what the registries hold.
void RunList(Options& options);

/// Compares two plans and LRU on Abilene.
void RunDemo(Options& options);

/// Runs the command in the program's arguments, and prints the error if it fails. The command takes
/// the survey in place of its trace if that is the same. \return the exit status
int RunAndReport(const std::vector<std::string>& arguments,
                 const std::shared_ptr<const TraceSurvey>& survey);

} // namespace ns3::coopcache

#endif // COOP_COMMANDS_H
