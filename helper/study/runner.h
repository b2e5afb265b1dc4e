// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUNNER_H
#define COOP_RUNNER_H

#include "shared-trace.h"

namespace ns3::coopcache
{

/// Makes the runs that are not finished, `jobs` at a time, and shows the options' observer the
/// progress. \return the number of those runs
size_t MakeRuns(const Study& study, size_t jobs, SharedTrace& trace, const Options& options);

/// \return the runs that are not finished, as one shell command on each line
std::string ListCommands(const Study& study);

/// \return why a run is not finished
std::string ExplainFailure(const Run& run);

} // namespace ns3::coopcache

#endif // COOP_RUNNER_H
