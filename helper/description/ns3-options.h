// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NS3_OPTIONS_H
#define COOP_NS3_OPTIONS_H

#include <map>
#include <string>

// The options that ns-3's CommandLine takes in every program.

namespace ns3::coopcache
{

/// \return whether this names an attribute's default, a global value, or a --Print... option
bool IsNs3Option(const std::string& name);

/// \throws Error if ns-3 would abort on the option
void CheckNs3Option(const std::string& name, const std::string& value);

/// Hands a valid option to ns-3. A --Print... option ends the program.
void ApplyNs3Option(const std::string& name, const std::string& value);

/// \return the values of RngSeed and RngRun
std::map<std::string, std::string> GetRandomSettings();

} // namespace ns3::coopcache

#endif // COOP_NS3_OPTIONS_H
