// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COMMAND_SUMMARY_H
#define COOP_COMMAND_SUMMARY_H

#include "idle-options.h"
#include "model/results/summary.h"

namespace ns3::coopcache
{

/// The summary of a command, which goes where --out and --json say.
class CommandSummary : public Summary
{
  public:
    /// The options must outlive this. \throws Error if the folder of --out cannot be made
    CommandSummary(const std::string& command, Options& options);

    /// Reports what had to be assumed about the input, and the caches' sizes if a rule chose them.
    void Add(const Scenario& scenario);

    /// Records what a later run needs to repeat this one, writes the files, and prints the notices
    /// and the summary.
    void Finish(const RunFacts& facts = {});

  private:
    Options& m_options; //!< The options of the command
};

} // namespace ns3::coopcache

#endif // COOP_COMMAND_SUMMARY_H
