// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TEXT_H
#define COOP_TEXT_H

#include <cstdint>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// \return the parts as a stream prints them, joined
template <typename... Parts>
std::string
Concat(const Parts&... parts)
{
    std::ostringstream text;
    text.precision(10);
    (text << ... << parts);
    return text.str();
}

/// \return the text with a question mark for each line ending and other control character
std::string ToOneLine(std::string_view text);

/// \return text from a user in quotes, cut and cleaned so that it fits a one-line message
std::string Quote(std::string_view text);

/// \return "1 link", "2 links"
std::string Plural(size_t count, std::string_view noun);

/// \return the text without white space at its ends
std::string_view Trim(std::string_view text);

/// \return whether the text begins so
inline bool
StartsWith(std::string_view text, std::string_view start)
{
    // The first character decides most calls, and the compiler compares it without a call.
    return start.empty() ||
           (!text.empty() && text[0] == start[0] && text.substr(0, start.size()) == start);
}

/// Removes the first word from the text. \return the word; empty if there is none
std::string_view TakeWord(std::string_view& text);

/// \return the words between white space
std::vector<std::string_view> SplitWords(std::string_view text);

/// Removes the decimal number with which the text begins, whatever the locale.
/// \return the number, which is infinite if it is too large or too small for a double; or NaN if
/// there is none
double TakeNumber(std::string_view& text);

/// \return the finite number, of either sign, that the whole text is; or nothing
std::optional<double> TryNumber(std::string_view text);

/// \return the number that the text is, if it has only digits and fits into 64 bits
inline std::optional<uint64_t>
TryDigits(std::string_view text)
{
    constexpr std::string_view largest = "18446744073709551615";
    if (text.empty() || text.size() > largest.size() ||
        (text.size() == largest.size() && text > largest))
    {
        return std::nullopt;
    }
    uint64_t number = 0;
    for (const char c : text)
    {
        if (c < '0' || c > '9')
        {
            return std::nullopt;
        }
        number = 10 * number + (c - '0');
    }
    return number;
}

/// \return whether the text is one or more digits
bool IsDigits(std::string_view text);

/// \return the text with its ASCII letters in lower case
std::string ToLower(std::string_view text);

/// \return the trimmed pieces between separators, empty ones included
std::vector<std::string> Split(std::string_view text, char separator);

/// \return the pieces with the separator between them
std::string Join(const std::vector<std::string>& pieces, std::string_view separator);

/// \return "; did you mean 'x'?" for the candidate that resembles the name, or nothing if none does
std::string Suggest(std::string_view name, const std::vector<std::string>& candidates);

/// \return a fraction as a percentage with few digits, as in "72.5%" or "0.043%"
std::string FormatPercent(double fraction);

/// \return bits a second as in "2.5 Gbit/s"
std::string FormatBitRate(double rate);

/// \return bytes with three digits, as in "30.7 GB"
std::string FormatBytes(double bytes);

/// \return the words as "a", "a and b", or "a, b and c"
std::string JoinWithAnd(const std::vector<std::string>& words);

/// \return the shortest text that reads back as the same number
std::string FormatNumber(double value);

/// \return the number with that many decimals
std::string Fixed(double value, int decimals);

/// \return the text as lines of at most that many characters, unless a single word is longer
std::vector<std::string> Wrap(std::string_view text, size_t width);

} // namespace ns3::coopcache

#endif // COOP_TEXT_H
