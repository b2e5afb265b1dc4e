// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_IDLE_OPTIONS_H
#define COOP_IDLE_OPTIONS_H

#include "options.h"

#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/// What a command has done, which decides whether an option could have an effect.
struct RunFacts
{
    const Scenario* scenario = nullptr; //!< Null if the command has none
    bool holdsPlan = true;              //!< False if a strategy has the whole of each cache
    const Metrics* metrics = nullptr;   //!< Null unless requests were simulated
};

/// \return a notice for each given option that had no effect: because nothing read it, or because
/// the run had nothing that it acts on
std::vector<std::string> ListIdleOptions(const Options& options, const RunFacts& facts);

/// \return whether only plans depend on the option, although the help lists it with others
bool IsOnlyForPlans(const std::string& name);

/// \return the notice that an option has no effect, for a reason that may be empty
std::string NoteIdleOption(const std::string& name, const std::string& reason);

/// \return the option that such a notice names; empty for any other notice
std::string FindIdleOption(const std::string& notice);

} // namespace ns3::coopcache

#endif // COOP_IDLE_OPTIONS_H
