// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEFAULTS_H
#define COOP_DEFAULTS_H

// The defaults that depend on other options. They are decided here and nowhere else.

#include "options.h"

namespace ns3::coopcache
{

/// \return whether the command is a simulation whose caches react to requests
bool IsReactive(const Options& options);

/// \return whether the algorithm is an online one, which a run follows live
bool IsOnline(const Options& options);

/// \return whether a file takes the place of an algorithm
bool IsPlanGiven(const Options& options);

/// \return the strategy for a policy that is given alone
std::string GetUsualStrategy(const std::string& policy);

/// \return the option's default if that depends on other options; empty if it is then unset
std::optional<std::string> DeriveDefault(const Options& options, const std::string& name);

} // namespace ns3::coopcache

#endif // COOP_DEFAULTS_H
