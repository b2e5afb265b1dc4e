// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RUNNER_H
#define COOP_RUNNER_H

#include "shared-trace.h"

namespace ns3::coopcache
{

/// Is called before the process of a run starts. It returns what that process does.
using RunPreparer = std::function<std::function<void()>(const Run&)>;

/// \return how many runs may be made at the same time
size_t ReadJobs(Options& options);

/// Makes the runs that are not finished, in copies of this process, and shows the options' observer
/// the progress. Runs with the same trace follow each other. \return the number of those runs
size_t MakeRuns(const Study& study, Options& options, const RunPreparer& prepare);

/// \return the runs that are not finished, as one shell command on each line
std::string ListCommands(const Study& study);

/// \return why a run is not finished
std::string ExplainFailure(const Run& run);

} // namespace ns3::coopcache

#endif // COOP_RUNNER_H
