// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PARAMETERS_H
#define COOP_PARAMETERS_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// Checks a value with the parameter's own check.
/// \throws Error if the value is bad. The message starts with the prefix and the parameter's name.
void CheckValue(const Parameter& parameter, const std::string& value, const std::string& prefix);

/// \return the given values, with defaults for the parameters that are not given
/// \throws Error for a bad value, or for an unknown name, in which case the message names the owner
std::map<std::string, std::string> CompleteParameters(const std::string& owner,
                                                      const std::vector<Parameter>& parameters,
                                                      std::map<std::string, std::string> given);

/// \return the options, with a default for each parameter that has one and is not given
/// \throws Error for a bad option
PlanOptions CompleteOptions(const Algorithm& algorithm, PlanOptions options);

/// \return a check that accepts only these words
std::function<void(std::string_view)> OneOf(const std::vector<std::string>& words);

/**
 * \return the values in "name=value;name=value". A name alone has the value "true".
 */
std::map<std::string, std::string> ParseParameters(std::string_view text);

/// \return the parameter's value; empty if it has none
std::string GetParameter(const PlanOptions& options, const std::string& name);

/// \return parse(value), or nothing if the parameter has no value
template <typename Parser>
auto
FindParameter(const PlanOptions& options, const std::string& name, const Parser& parse)
{
    const std::string text = GetParameter(options, name);
    return text.empty() ? std::nullopt : std::optional(parse(text));
}

/// \return the parameter that says how many threads to use
Parameter GetThreadsParameter();

/// \return the threads that the options ask for
unsigned GetThreads(const PlanOptions& options);

} // namespace ns3::coopcache

#endif // COOP_PARAMETERS_H
