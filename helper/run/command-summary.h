// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COMMAND_SUMMARY_H
#define COOP_COMMAND_SUMMARY_H

#include "helper/description/idle-options.h"
#include "model/results/summary.h"

namespace ns3::coopcache
{

/// The summary of a command, whose files go where --out says.
class CommandSummary : public Summary
{
  public:
    /// The options must outlive this. \throws Error if the folder of --out cannot be made
    explicit CommandSummary(Options& options);

    /// Reports what had to be assumed about the input, and the caches' sizes if a rule chose them.
    void Add(const Scenario& scenario);

    /// Records what a later run needs to repeat this one, and writes the files.
    RunResult Finish(const RunFacts& facts = {});

  private:
    Options& m_options; //!< The options of the command
};

} // namespace ns3::coopcache

#endif // COOP_COMMAND_SUMMARY_H
