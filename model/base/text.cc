// SPDX-License-Identifier: GPL-2.0-only

#include "text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fast_float/fast_float.h>
#include <iomanip>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

constexpr auto IsSpace = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };

/// \return the fewest insertions, deletions and replacements that turn one text into the other
size_t
EditDistance(std::string_view a, std::string_view b)
{
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a)
    {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); ++j)
        {
            const size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string
ToOneLine(std::string_view text)
{
    std::string line(text);
    std::replace_if(
        line.begin(),
        line.end(),
        [](unsigned char c) { return c < ' ' || c == 0x7f; },
        '?');
    // Unicode has three more characters that end a line.
    for (const std::string_view ending : {"\u0085", "\u2028", "\u2029"})
    {
        for (size_t place = 0; (place = line.find(ending, place)) != std::string::npos;)
        {
            line.replace(place, ending.size(), "?");
        }
    }
    return line;
}

std::string
Quote(std::string_view text)
{
    constexpr size_t longest = 120;
    return "'" + ToOneLine(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
}

std::string
Plural(size_t count, std::string_view noun)
{
    return Concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string_view
Trim(std::string_view text)
{
    while (!text.empty() && IsSpace(text.front()))
    {
        text.remove_prefix(1);
    }
    while (!text.empty() && IsSpace(text.back()))
    {
        text.remove_suffix(1);
    }
    return text;
}

std::string_view
TakeWord(std::string_view& text)
{
    const auto first = std::find_if_not(text.begin(), text.end(), IsSpace);
    const auto last = std::find_if(first, text.end(), IsSpace);
    const std::string_view word = text.substr(first - text.begin(), last - first);
    text.remove_prefix(last - text.begin());
    return word;
}

std::vector<std::string_view>
SplitWords(std::string_view text)
{
    std::vector<std::string_view> words;
    for (std::string_view word = TakeWord(text); !word.empty(); word = TakeWord(text))
    {
        words.push_back(word);
    }
    return words;
}

double
TakeNumber(std::string_view& text)
{
    // Not every standard library has std::from_chars for doubles. That of GCC calls fast_float too.
    const char* start = text.data() + (StartsWith(text, "+") ? 1 : 0);
    double value = 0;
    const auto [end, problem] = fast_float::from_chars(start, text.data() + text.size(), value);
    if (problem == std::errc::invalid_argument)
    {
        return NAN;
    }
    const std::string_view number(start, end - start);
    text.remove_prefix(end - text.data());
    // Early releases of fast_float round a tiny number to zero without reporting it.
    const bool isTiny =
        value == 0 && number.find_first_of("123456789") < number.find_first_of("eE");
    return problem != std::errc() || isTiny ? HUGE_VAL : value;
}

// A trace may have a fraction on each line, and inlining the parser saves a third of its time.
[[gnu::flatten]] std::optional<double>
TryNumber(std::string_view text)
{
    if (const std::optional<uint64_t> whole = TryDigits(text))
    {
        return *whole; // the times of a trace often are, and this is several times as fast
    }
    const double value = TakeNumber(text);
    return text.empty() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

bool
IsDigits(std::string_view text)
{
    return !text.empty() &&
           std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

std::string
ToLower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

std::vector<std::string>
Split(std::string_view text, char separator)
{
    std::vector<std::string> pieces;
    for (size_t start = 0; start <= text.size();)
    {
        const size_t end = std::min(text.find(separator, start), text.size());
        pieces.emplace_back(Trim(text.substr(start, end - start)));
        start = end + 1;
    }
    return pieces;
}

std::string
Join(const std::vector<std::string>& pieces, std::string_view separator)
{
    std::string joined;
    for (size_t i = 0; i < pieces.size(); ++i)
    {
        joined.append(i == 0 ? "" : separator).append(pieces[i]);
    }
    return joined;
}

std::string
Suggest(std::string_view name, const std::vector<std::string>& candidates)
{
    const std::string wanted = ToLower(name);
    size_t least = std::min<size_t>(wanted.size() / 3, 3) + 1;
    const std::string* best = nullptr;
    for (const std::string& candidate : candidates)
    {
        if (wanted.size() > 200 ||
            std::max(candidate.size(), wanted.size()) - std::min(candidate.size(), wanted.size()) >=
                least)
        {
            continue;
        }
        // Letters in the wrong order count as one mistake.
        const std::string lower = ToLower(candidate);
        const size_t distance =
            std::min(EditDistance(wanted, lower),
                     std::is_permutation(wanted.begin(), wanted.end(), lower.begin(), lower.end())
                         ? 1
                         : SIZE_MAX);
        if (distance < least)
        {
            least = distance;
            best = &candidate;
        }
    }
    return best ? "; did you mean " + Quote(*best) + "?" : "";
}

std::string
FormatPercent(double fraction)
{
    return std::abs(fraction) < 0.01 ? Concat(std::setprecision(2), 100 * fraction, '%')
                                     : Concat(std::round(1000 * fraction) / 10, '%');
}

namespace
{

/// Divides a quantity by powers of 1,000 until it is below the limit.
/// \return the prefix of its unit
const char*
TakePrefix(double& quantity, double limit)
{
    constexpr std::array prefixes{"", "k", "M", "G", "T", "P"};
    size_t prefix = 0;
    for (; quantity >= limit && prefix + 1 < prefixes.size(); ++prefix)
    {
        quantity /= 1000;
    }
    return prefixes[prefix];
}

} // namespace

std::string
FormatBitRate(double rate)
{
    const char* prefix = TakePrefix(rate, 1000);
    return Concat(rate, ' ', prefix, "bit/s");
}

std::string
FormatBytes(double bytes)
{
    const char* prefix = TakePrefix(bytes, 999.5);
    return Concat(std::setprecision(3), bytes, ' ', prefix, 'B');
}

std::string
JoinWithAnd(const std::vector<std::string>& words)
{
    return words.size() < 2 ? Join(words, "")
                            : Join({words.begin(), words.end() - 1}, ", ") + " and " + words.back();
}

std::string
FormatNumber(double value)
{
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string
Fixed(double value, int decimals)
{
    return Concat(std::fixed, std::setprecision(decimals), value);
}

std::vector<std::string>
Wrap(std::string_view text, size_t width)
{
    std::vector<std::string> lines;
    for (const std::string_view word : SplitWords(text))
    {
        if (lines.empty() || lines.back().size() + 1 + word.size() > width)
        {
            lines.emplace_back(word);
        }
        else
        {
            lines.back().append(" ").append(word);
        }
    }
    return lines;
}

} // namespace ns3::coopcache
