// SPDX-License-Identifier: GPL-2.0-only

#include "units.h"

#include "text.h"

#include "ns3/coop-error.h"

#include <charconv>
#include <cmath>
#include <map>

namespace ns3::coopcache
{

namespace
{

using Units = std::map<std::string, double>;

/// Doubles hold whole numbers exactly up to here.
constexpr double LARGEST_WHOLE = 9007199254740992.0;

/// A number, and the text after it.
struct Quantity
{
    double value;
    std::string_view unit;
};

Quantity
SplitQuantity(std::string_view text)
{
    std::string_view rest = Trim(text);
    const double value = TakeNumber(rest);
    if (std::isinf(value))
    {
        throw Error(Quote(text) + " is out of range");
    }
    if (std::isnan(value))
    {
        throw Error(Quote(text) + " is not a number");
    }
    if (value < 0)
    {
        throw Error(Quote(text) + " is negative");
    }
    return {std::abs(value), Trim(rest)};
}

double
Convert(std::string_view text, const Quantity& quantity, const Units& units, const char* examples)
{
    const auto unit = units.find(ToLower(quantity.unit));
    if (unit == units.end())
    {
        throw Error(Concat(Quote(text), " has an unknown unit; use ", examples));
    }
    return quantity.value * unit->second;
}

double
RequireAtMost(std::string_view text, double value, double most)
{
    if (value > most)
    {
        throw Error(Quote(text) + " is too large");
    }
    return value;
}

/// \return the time in a unit of which a second has `perSecond`; a bare number has that unit
double
ParseTime(std::string_view text, double perSecond)
{
    static const Units nanoseconds = [] {
        Units all;
        for (const auto& [names, factor] :
             Units{{"ns nsec nanos nanoseconds", 1},
                   {"us \u00b5s \u03bcs usec micros microseconds", 1e3},
                   {"ms msec millis milliseconds", 1e6},
                   {"s sec secs seconds", 1e9},
                   {"min minutes", 60e9},
                   {"h hours", 3600e9},
                   {"d days", 86400e9}})
        {
            for (const std::string& name : Split(names, ' '))
            {
                all[name] = factor;
            }
        }
        return all;
    }();
    const Quantity quantity = SplitQuantity(text);
    return quantity.unit.empty()
               ? quantity.value
               : Convert(text, quantity, nanoseconds, "ns, us, ms, s, min, h or d") /
                     (1e9 / perSecond);
}

} // namespace

double
ParseNumber(std::string_view text)
{
    const Quantity quantity = SplitQuantity(text);
    if (!quantity.unit.empty())
    {
        throw Error(Quote(text) + " is not a number");
    }
    // Sums of products of such numbers stay finite.
    return RequireAtMost(text, quantity.value, 1e100);
}

double
ParseFraction(std::string_view text)
{
    const double value = ParseNumber(text);
    return value <= 1 ? value : throw Error(Quote(text) + " is not between 0 and 1");
}

uint64_t
ParseCount(std::string_view text)
{
    const double value = RequireAtMost(text, ParseNumber(text), LARGEST_WHOLE);
    if (value != std::floor(value))
    {
        throw Error(Quote(text) + " is not a whole number");
    }
    return static_cast<uint64_t>(value);
}

uint64_t
ParseBytes(std::string_view text)
{
    // Each line of a trace has such a number, so the plain case comes first.
    if (uint64_t number = 0; text.size() < 16 &&
                             std::from_chars(text.data(), text.data() + text.size(), number).ptr ==
                                 text.data() + text.size() &&
                             !text.empty())
    {
        return number;
    }
    static const Units bytes{{"b", 1},
                             {"byte", 1},
                             {"bytes", 1},
                             {"kb", 1e3},
                             {"mb", 1e6},
                             {"gb", 1e9},
                             {"tb", 1e12},
                             {"pb", 1e15},
                             {"kib", 0x1p10},
                             {"mib", 0x1p20},
                             {"gib", 0x1p30},
                             {"tib", 0x1p40},
                             {"pib", 0x1p50}};
    const Quantity quantity = SplitQuantity(text);
    if (quantity.unit.empty())
    {
        return ParseCount(text);
    }
    const double value = Convert(text, quantity, bytes, "B, kB, MB, GB, TB, KiB, MiB, GiB or TiB");
    return std::llround(RequireAtMost(text, value, LARGEST_WHOLE));
}

uint64_t
ParseObjectSize(std::string_view text)
{
    const uint64_t size = ParseBytes(text);
    if (size == 0)
    {
        throw Error(Quote(text) + " is less than one byte");
    }
    return size;
}

double
ParseSeconds(std::string_view text)
{
    // The simulator's clock counts nanoseconds in 63 bits, which last 9.2e9 s.
    return RequireAtMost(text, ParseTime(text, 1), 4e9);
}

double
ParsePeriod(std::string_view text)
{
    const double seconds = ParseSeconds(text);
    if (seconds < 1e-6 || seconds > 1e8)
    {
        throw Error(Quote(text) + " is not between 1 us and 1e8 s");
    }
    return seconds;
}

double
ParseDelayMs(std::string_view text)
{
    // The delays of a long path still add up within the clock's range.
    return RequireAtMost(text, ParseTime(text, 1e3), 1e9);
}

double
ParseBitRate(std::string_view text)
{
    static const Units bits = [] {
        Units all{{"", 1}};
        for (const auto& [prefix, factor] : Units{{"", 1},
                                                  {"k", 1e3},
                                                  {"m", 1e6},
                                                  {"g", 1e9},
                                                  {"t", 1e12},
                                                  {"ki", 0x1p10},
                                                  {"mi", 0x1p20},
                                                  {"gi", 0x1p30}})
        {
            for (const char* suffix : {"bps", "b/s", "bit/s"})
            {
                all[prefix + suffix] = factor;
            }
        }
        return all;
    }();
    const Quantity quantity = SplitQuantity(text);
    double rate = Convert(text, quantity, bits, "bps, kbps, Mbps or Gbps");
    // As in ns-3's DataRate, a capital B means bytes.
    if (quantity.unit.find("Bps") != std::string_view::npos ||
        quantity.unit.find("B/s") != std::string_view::npos)
    {
        rate *= 8;
    }
    if (rate < 1)
    {
        throw Error(Quote(text) + " is less than one bit a second");
    }
    return RequireAtMost(text, rate, LARGEST_WHOLE);
}

double
ParseKilometres(std::string_view text)
{
    static const Units kilometres{{"", 1},
                                  {"km", 1},
                                  {"m", 1e-3},
                                  {"mi", 1.609344},
                                  {"miles", 1.609344}};
    return RequireAtMost(text, Convert(text, SplitQuantity(text), kilometres, "m, km or mi"), 1e11);
}

bool
ParseFlag(std::string_view text)
{
    static const std::map<std::string, bool> words{{"true", true},
                                                   {"yes", true},
                                                   {"1", true},
                                                   {"false", false},
                                                   {"no", false},
                                                   {"0", false}};
    const auto word = words.find(ToLower(Trim(text)));
    if (word == words.end())
    {
        throw Error(Quote(text) + " is neither true nor false");
    }
    return word->second;
}

bool
HasUnit(std::string_view text)
{
    text = Trim(text);
    return !text.empty() && std::isalpha(static_cast<unsigned char>(text.back())) != 0;
}

} // namespace ns3::coopcache
