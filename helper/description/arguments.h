// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ARGUMENTS_H
#define COOP_ARGUMENTS_H

#include <functional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// An option's name, without the dashes, and one value.
using Argument = std::pair<std::string, std::string>;

/// \return the setting in --name=value, or in --name for a switch.
/// \throws Error for an unknown option, or without a value
Argument ParseArgument(const std::string& argument);

/// \return the setting as an argument
std::string ToText(const Argument& setting);

/// \return the value, in the letter case that the program has for it if it is a name or a choice
std::string Spell(const Argument& setting);

/// \throws Error for a bad value
void CheckArgument(const Argument& setting);

/// \return the values in a list with commas. Names of nodes and existing files, lists, and tree:3,2
/// stay whole.
std::vector<std::string> SplitValues(const Argument& setting);

/// \return whether the value is the name of an input file
bool NamesFile(const Argument& setting);

/// \return the input files that the value names, of which only --trace and --plugin can have
/// several
std::vector<std::string> ListFiles(const Argument& setting);

/// \return the value with each name of an input file replaced by what a function makes of it
std::string MapFiles(const Argument& setting,
                     const std::function<std::string(const std::string&)>& replace);

} // namespace ns3::coopcache

#endif // COOP_ARGUMENTS_H
