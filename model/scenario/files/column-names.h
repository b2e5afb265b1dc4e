// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COLUMN_NAMES_H
#define COOP_COLUMN_NAMES_H

// The names that files give to columns, fields and attributes, and the units in those names.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// How well a name in a file fits a meaning, such as "time" or "delay".
struct NameMatch
{
    size_t rank = 0;    //!< Of several names that fit, the one with the lowest rank is used
    std::string unit{}; //!< The unit in the name, as in size_kb or "delay (us)"; may be empty
};

/// \return how the name fits the meaning, if it does
std::optional<NameMatch> MatchName(std::string_view name, std::string_view meaning);

/// \return the name in lower case, with only its letters and digits
std::string SimplifyName(std::string_view name);

/// \return the unit that a number of that meaning has if the file gives none; may be empty
std::string_view GetUsualUnit(std::string_view meaning);

/// \return whether values of that meaning are names or words, and not quantities
bool HoldsNames(std::string_view meaning);

/// \return whether the word is a unit of any quantity
bool IsUnit(std::string_view word);

/// \return the quantity, followed by the unit of its column if it has none of its own
std::string WithUnit(std::string_view quantity, const std::string& unit);

} // namespace ns3::coopcache

#endif // COOP_COLUMN_NAMES_H
