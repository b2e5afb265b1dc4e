// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UNITS_H
#define COOP_UNITS_H

#include <cstdint>
#include <string_view>

// Each function reads a finite quantity that is not negative, and throws Error with the cause
// otherwise. A space may stand before the unit.

namespace ns3::coopcache
{

/// \return a number without a unit
double ParseNumber(std::string_view text);

/// \return a number from 0 to 1
double ParseFraction(std::string_view text);

/// \return a whole number, which may be written as 1e6
uint64_t ParseCount(std::string_view text);

/// \return the bytes in "1500", "2GB" or "128MiB"
uint64_t ParseBytes(std::string_view text);

/// \return the bytes of an object, which has at least one
uint64_t ParseObjectSize(std::string_view text);

/// \return the seconds in "20s", "34ms" or "2h"; a bare number is seconds
double ParseSeconds(std::string_view text);

/// \return the seconds between things that repeat, which are at least a microsecond
double ParsePeriod(std::string_view text);

/// \return the milliseconds of a delay; a bare number is milliseconds
double ParseDelayMs(std::string_view text);

/// \return the bits a second, at least one, in "1Gbps" or "10MB/s"; a bare number is bits a second
double ParseBitRate(std::string_view text);

/// \return the kilometres in "40km" or "500 m"; a bare number is kilometres
double ParseKilometres(std::string_view text);

/// \return the truth of "true", "false", "yes", "no", "1" or "0"
bool ParseFlag(std::string_view text);

/// \return whether the text ends with a letter, as a quantity with a unit does
bool HasUnit(std::string_view text);

} // namespace ns3::coopcache

#endif // COOP_UNITS_H
