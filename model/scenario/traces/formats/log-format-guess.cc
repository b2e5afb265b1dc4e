// SPDX-License-Identifier: GPL-2.0-only

// Derives a format string from a line of a log that has none of the known formats.

#include "column-check.h"
#include "dates.h"
#include "log-format.h"
#include "model/base/text.h"
#include "model/scenario/traces/client-map.h"

#include <cctype>

namespace ns3::coopcache
{

namespace
{

/// A word of a line, or what stands between a pair of quotes or brackets.
struct LogValue
{
    std::string before; //!< The opening quote or bracket, if there is one
    std::string_view text;
    std::string after;  //!< The closing one, and the separator
    std::string name{}; //!< The variable that it seems to be; empty if that is not plain
};

std::vector<LogValue>
SplitLogLine(std::string_view line)
{
    constexpr std::string_view separators = " \t|";
    constexpr size_t most = 100;
    std::vector<LogValue> values;
    while (!line.empty() && values.size() < most)
    {
        size_t end = 0;
        for (char close = 0; end < line.size() &&
                             (close != 0 || separators.find(line[end]) == std::string_view::npos);
             ++end)
        {
            const char c = line[end];
            end += c == '\\' && end + 1 < line.size() ? 1 : 0;
            close = c == close             ? '\0'
                    : close != 0           ? close
                    : c == '"'             ? '"'
                    : c == '[' && end == 0 ? ']'
                                           : '\0';
        }
        const std::string_view word = line.substr(0, end);
        const size_t wrap = word.size() > 1 && ((word[0] == '"' && word.back() == '"') ||
                                                (word[0] == '[' && word.back() == ']'))
                                ? 1
                                : 0;
        const size_t next = std::min(line.find_first_not_of(separators, end), line.size());
        values.push_back({std::string(word.substr(0, wrap)),
                          word.substr(wrap, word.size() - 2 * wrap),
                          Concat(word.substr(word.size() - wrap), line.substr(end, next - end))});
        line.remove_prefix(next);
    }
    return values;
}

/// Names the first value that is a date. Two bare words that make one date become one value.
/// \return whether there is one
bool
NameTime(std::vector<LogValue>& values)
{
    for (size_t index = 0; index < values.size(); ++index)
    {
        LogValue& value = values[index];
        if (index + 1 < values.size() && value.before.empty() && value.after == " " &&
            values[index + 1].before.empty() &&
            IsDate(Concat(value.text, ' ', values[index + 1].text)))
        {
            value.name = "time_local";
            value.after = values[index + 1].after;
            values.erase(values.begin() + index + 1);
            return true;
        }
        if (const std::optional<double> number = TryNumber(value.text);
            number ? number > 1e9 && number < 2.5e9 && index < 2 : IsDate(value.text))
        {
            value.name = number                                           ? "msec"
                         : value.text.find(' ') == std::string_view::npos ? "time_iso8601"
                                                                          : "time_local";
            return true;
        }
    }
    return false;
}

/// Names the request line, which may be in quotes or be three bare words.
/// \return the index of the value after it; 0 if there is none
size_t
NameRequest(std::vector<LogValue>& values)
{
    for (size_t index = 0; index < values.size(); ++index)
    {
        if (IsRequestLine(values[index].text))
        {
            values[index].name = "request";
            return index + 1;
        }
        if (index + 1 < values.size() && values[index].text.find(' ') == std::string_view::npos &&
            IsRequestLine(Concat(values[index].text, ' ', values[index + 1].text)) &&
            !IsRequestLine(values[index + 1].text))
        {
            values[index].name = "request_method";
            values[index + 1].name = "request_uri";
            return index + (index + 2 < values.size() && StartsWith(values[index + 2].text, "HTTP/")
                                ? 3
                                : 2);
        }
    }
    return 0;
}

} // namespace

bool
IsSiteName(std::string_view word)
{
    const std::string_view name = word.substr(0, word.find(':'));
    return name.find('.') != std::string_view::npos &&
           word.find_first_of(" /@=") == std::string_view::npos && word.back() != ':' &&
           std::isalpha(static_cast<unsigned char>(name.back())) != 0 && !IsDate(word);
}

LogFormatGuess
GuessLogFormat(std::string_view line)
{
    std::vector<LogValue> values = SplitLogLine(line);
    const bool hasTime = NameTime(values);
    const size_t answer = NameRequest(values);
    if (answer == 0)
    {
        return {};
    }
    const auto client =
        std::find_if(values.begin(), values.begin() + answer, [](const LogValue& value) {
            return value.name.empty() && ParseAddress(value.text);
        });
    if (client != values.begin() + answer)
    {
        client->name = "remote_addr";
    }
    else if (values[0].name.empty() && values.size() > 1 && values[1].text == "-")
    {
        values[0].name = "remote_addr"; // a name, as in the Common Log Format
    }

    LogFormatGuess guess;
    if (answer < values.size() && values[answer].text.size() == 3 && IsDigits(values[answer].text))
    {
        values[answer].name = "status";
        if (answer + 1 < values.size() && IsDigits(values[answer + 1].text))
        {
            values[answer + 1].name = "body_bytes_sent";
            guess.isComplete = hasTime;
        }
    }
    for (size_t index = 0; index < values.size(); ++index)
    {
        const auto& [before, text, after, name] = values[index];
        guess.format +=
            Concat(before, '$', name.empty() ? Concat("field", index + 1) : name, after);
        if (index >= answer && guess.otherSite.empty() && IsSiteName(text))
        {
            guess.otherSite = text;
        }
    }
    for (size_t tab = guess.format.find('\t'); tab != std::string::npos;
         tab = guess.format.find('\t'))
    {
        guess.format.replace(tab, 1, "\\t");
    }
    return guess;
}

} // namespace ns3::coopcache
