// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DATES_H
#define COOP_DATES_H

#include <optional>
#include <string_view>

namespace ns3::coopcache
{

/**
 * Reads a date, with or without a time of day and a zone. It may be written as 2024-03-01,
 * 20240301, 01/Mar/2024, "Fri, 1 Mar 2024", "March 1, 2024", 01.03.2024 or 01/03/2024.
 *
 * \param text the date
 * \param isDayFirst how to read a date for which IsLocalDate() holds
 * \return the seconds since 1970, or nothing if the text is no such date
 */
std::optional<double> ParseDate(std::string_view text, bool isDayFirst = true);

/// \return whether the text is a date, with either the day or the month first
bool IsDate(std::string_view text);

/// \return whether the text starts like 01/03/2024, where either number may be the day
bool IsLocalDate(std::string_view text);

} // namespace ns3::coopcache

#endif // COOP_DATES_H
