// SPDX-License-Identifier: GPL-2.0-only

#include "log-format.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the length of the quoted string with which the text starts; 0 if it starts with none
size_t
MeasureQuoted(std::string_view text)
{
    const bool isQuoted = StartsWith(text, "'") || StartsWith(text, "\"");
    for (size_t place = 1; isQuoted && place < text.size(); place += text[place] == '\\' ? 2 : 1)
    {
        if (text[place] == text[0])
        {
            return place + 1;
        }
    }
    return 0;
}

/// \return the format that a directive or its quoted strings spell, with the escapes resolved
std::string
ExtractFormat(std::string_view text)
{
    text = Trim(text);
    std::string_view rest = text;
    const std::string directive = ToLower(TakeWord(rest));
    const bool isDirective =
        directive == "log_format" || directive == "logformat" || directive == "customlog";
    rest = text.substr(isDirective ? std::min(text.find_first_of("'\""), text.size()) : 0);

    // nginx joins several strings. Apache has one, which may be followed by a name for it.
    std::string joined;
    size_t strings = 0;
    for (size_t length = 0; (length = MeasureQuoted(rest)) > 0; ++strings)
    {
        joined.append(rest.substr(1, length - 2));
        rest = Trim(rest.substr(length));
    }
    // A format may itself start with a variable in quotes, or have nothing but such variables.
    const auto isMark = [](char c) { return c == '$' || c == '%'; };
    const bool isQuoted = strings > 0 && std::none_of(rest.begin(), rest.end(), isMark) &&
                          (text[0] == '\'' || strings == 1);
    const std::string_view format = isDirective || isQuoted ? joined : text;

    static const std::map<char, char> escapes{{'"', '"'},
                                              {'\'', '\''},
                                              {'\\', '\\'},
                                              {'t', '\t'},
                                              {'n', ' '}};
    std::string plain;
    for (size_t place = 0; place < format.size(); ++place)
    {
        const bool isEscape = format[place] == '\\' && place + 1 < format.size() &&
                              escapes.count(format[place + 1]) > 0;
        plain.push_back(isEscape ? escapes.at(format[++place]) : format[place]);
    }
    return std::string(Trim(plain));
}

/// Takes a variable of nginx, after its $, off the front of the text.
LogFormat::Variable
TakeNginxVariable(std::string_view& text)
{
    const size_t brace = StartsWith(text, "{") ? 1 : 0;
    const auto* const end =
        std::find_if(text.data() + brace, text.data() + text.size(), [](unsigned char c) {
            return c != '_' && std::isalnum(c) == 0;
        });
    const std::string name = ToLower(std::string(text.data() + brace, end));
    text.remove_prefix(brace + name.size());
    if (name.empty() || (brace > 0 && !StartsWith(text, "}")))
    {
        throw Error("a $ must be followed by the name of a variable, as in $status or ${status}");
    }
    text.remove_prefix(brace);

    // In other logs, these names have other meanings than they have for nginx.
    static const std::map<std::string, std::string> renamed{
        {"uri", "uri_path"},
        {"document_uri", "uri_path"},
        {"content_length", "request_body_length"}};
    return {renamed.count(name) > 0 ? renamed.at(name) : name,
            name == "time_local"     ? "//::: "
            : name == "time_iso8601" ? "--::"
            : name == "request"      ? "  "
                                     : ""};
}

/// \return the marks in the times that strftime() writes by a format
std::string
ListMarksOfTime(std::string_view format)
{
    static const std::map<char, const char*> composites{{'T', "::"},
                                                        {'X', "::"},
                                                        {'R', ":"},
                                                        {'F', "--"},
                                                        {'D', "//"},
                                                        {'r', ":: "}};
    std::string marks;
    for (size_t place = 0; place < format.size(); ++place)
    {
        if (format[place] != '%')
        {
            marks.push_back(format[place]);
        }
        else if (++place < format.size() && composites.count(format[place]) > 0)
        {
            marks.append(composites.at(format[place]));
        }
    }
    return marks;
}

/// Takes a directive of Apache, after its %, off the front of the text.
LogFormat::Variable
TakeApacheDirective(std::string_view& text)
{
    bool isFinal = false;
    std::string argument;
    while (text.find_first_of("<>!,0123456789{") == 0)
    {
        size_t length = 1;
        for (int depth = text[0] == '{' ? 1 : 0; depth > 0 && length < text.size(); ++length)
        {
            depth += text[length] == '{' ? 1 : text[length] == '}' ? -1 : 0;
        }
        argument = length > 1 ? text.substr(1, length - 2) : argument;
        isFinal = isFinal || text[0] == '>';
        text.remove_prefix(length);
    }
    const std::string letter(text.substr(0, StartsWith(text, "^") ? 3 : 1));
    text.remove_prefix(letter.size());
    if (letter.empty() || std::isalpha(static_cast<unsigned char>(letter.back())) == 0)
    {
        throw Error("a % must be followed by the letter of a directive, as in %h or %{Host}i");
    }

    if (letter == "t")
    {
        const size_t colon = StartsWith(argument, "begin") || StartsWith(argument, "end")
                                 ? std::min(argument.find(':'), argument.size() - 1) + 1
                                 : 0;
        return colon == argument.size()
                   ? LogFormat::Variable{"time_local", "//::: "}
                   : LogFormat::Variable{"time", ListMarksOfTime(argument.substr(colon))};
    }
    if (letter == "i" || letter == "o")
    {
        std::replace(argument.begin(), argument.end(), '-', '_');
        return {(letter == "i" ? "http_" : "sent_http_") + ToLower(argument)};
    }
    static const std::map<std::string, std::string> names{{"a", "remote_addr"},
                                                          {"h", "remote_host"},
                                                          {"u", "remote_user"},
                                                          {"v", "server_name"},
                                                          {"V", "host"},
                                                          {"p", "server_port"},
                                                          {"r", "request"},
                                                          {"m", "request_method"},
                                                          {"U", "uri_path"},
                                                          {"q", "args"},
                                                          {"s", "original_status"},
                                                          {"b", "body_bytes_sent"},
                                                          {"B", "body_bytes_sent"},
                                                          {"O", "bytes_sent"}};
    if (names.count(letter) == 0 || (!argument.empty() && letter != "a" && letter != "h"))
    {
        return {letter == "p" ? "port"
                              : "directive_" + letter + (argument.empty() ? "" : "_" + argument)};
    }
    return {letter == "s" && isFinal ? "status" : names.at(letter), letter == "r" ? "  " : ""};
}

/// Adds a variable to a format, or joins it to the last one where the two make one value.
void
AppendVariable(const LogFormat::Variable& next, LogFormat& format)
{
    LogFormat::Variable none;
    LogFormat::Variable& last = format.variables.empty() ? none : format.variables.back();
    const bool isQuery =
        next.name == "is_args" || next.name == "args" || next.name == "query_string";
    if (isQuery && last.after.empty() && (last.name == "uri_path" || last.name == "request_uri"))
    {
        last.name = "request_uri";
    }
    else if (next.name == "time" && last.name == "time" && last.after.size() <= 1)
    {
        last.marks += std::exchange(last.after, "") + next.marks;
    }
    else
    {
        format.variables.push_back(next);
    }
}

} // namespace

LogFormat
ParseLogFormat(std::string_view text)
{
    const std::string whole = ExtractFormat(text);
    const bool isNginx =
        std::count(whole.begin(), whole.end(), '$') > std::count(whole.begin(), whole.end(), '%');
    LogFormat format;
    for (std::string_view rest = whole; !rest.empty();)
    {
        const char c = rest[0];
        const bool isPercent = !isNginx && StartsWith(rest, "%%");
        rest.remove_prefix(isPercent ? 2 : 1);
        if (c == (isNginx ? '$' : '%') && !isPercent)
        {
            AppendVariable(isNginx ? TakeNginxVariable(rest) : TakeApacheDirective(rest), format);
        }
        else
        {
            (format.variables.empty() ? format.before : format.variables.back().after).push_back(c);
        }
    }
    if (constexpr size_t most = 200; format.variables.empty() || format.variables.size() > most)
    {
        throw Error(Concat(Quote(text),
                           " must have from 1 to ",
                           most,
                           " variables such as $request or %r; put the format in single quotes, so "
                           "that the shell leaves it alone"));
    }
    return format;
}

} // namespace ns3::coopcache
