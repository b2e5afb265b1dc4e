// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOAD_WARNINGS_H
#define COOP_LOAD_WARNINGS_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// How a user asks for a better plan: by the program's options, or by the controller's attributes.
struct SettingNames
{
    const char* autoAlgorithm;    //!< Chooses the algorithm auto
    const char* latencyObjective; //!< Chooses the latency objective
    const char* utilizationLimit; //!< Keeps links at or below 70%
    const char* fill;             //!< Has copies pushed over the network
    const char* following;        //!< Says how to follow a demand that changes
};

/// The names for users of the program.
constexpr SettingNames OPTION_NAMES{
    "--algorithm=auto",
    "--objective=latency",
    "--maxUtilization=0.7",
    "--fill=push",
    "--strategy=adaptive follows the demand, and so do plans with --estimate"};

/// The names for users of a script.
constexpr SettingNames ATTRIBUTE_NAMES{
    "Algorithm=auto",
    "Objective=latency",
    "MaxUtilization=0.7",
    "Fill=push",
    "Strategy=adaptive follows the demand, and so do plans with a ReportPeriod"};

/// \return a warning for the busiest link and for the busiest server if the plan loads them above
/// 70%. If neither is, there may be a warning that transfer times outweigh the delay that the plan
/// minimised.
std::vector<std::string> ListLoadWarnings(const Solution& solution, const SettingNames& names);

} // namespace ns3::coopcache

#endif // COOP_LOAD_WARNINGS_H
