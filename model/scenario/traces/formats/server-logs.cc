// SPDX-License-Identifier: GPL-2.0-only

// The access logs whose fields stand in a fixed order. A new one is an entry at the end of this
// file.

#include "dates.h"
#include "line-pattern.h"
#include "model/base/text.h"
#include "model/scenario/traces/client-map.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// The description of such a log.
struct LogFormat
{
    const char* name;
    const char* summary;
    const char* pattern;     //!< The form of a line, as LinePattern reads it
    void (*finish)(Fields&); //!< Takes apart what the pattern has left in one field; may be null
};

/// \return whether the word can be the name of a site, with or without a port
bool
IsSiteName(std::string_view word)
{
    return word.find('.') != std::string_view::npos &&
           word.find_first_of(" /@") == std::string_view::npos && word.back() != ':' &&
           !ParseAddress(word) && !ParseDate(word);
}

/// Finds the client and the site among the words before the time. These are "client ident user",
/// perhaps after a prefix of syslog, a virtual host, or the addresses that proxies have added.
void
FinishCommon(Fields& fields)
{
    SplitRequestLine(fields);
    if (const size_t space = fields.client.find(' ');
        space == std::string_view::npos || fields.client.substr(space) == " - -")
    {
        fields.client = fields.client.substr(0, space);
        return;
    }
    const std::vector<std::string_view> words = SplitWords(fields.client);
    size_t client = words.size() - std::min<size_t>(words.size(), 3);
    while (client > 0 && (words[client] == "-" || words[client - 1].back() == ','))
    {
        --client;
    }
    // An address with a port is a server's. Any other address that comes first is the client's.
    const std::string_view before = client > 0 ? words[client - 1] : "-";
    if (ParseAddress(before) && std::count(before.begin(), before.end(), ':') != 1)
    {
        --client;
    }
    else if (before != "-" && before.back() != ':' && !ParseDate(before) &&
             (client == 1 || before.find_first_of(".:") != std::string_view::npos))
    {
        fields.host = before;
    }
    if (fields.host.empty() && client + 1 < words.size() && IsSiteName(words[client + 1]))
    {
        fields.host = words[client + 1]; // as lighttpd writes it
    }
    fields.client = words.empty() ? "" : words[client].substr(0, words[client].find(','));
}

/// Takes the port off the client, and finds the site if it is the first header that is captured.
void
FinishHaproxy(Fields& fields)
{
    SplitRequestLine(fields);
    fields.client.remove_prefix(fields.client.rfind(' ') + 1);
    fields.client = fields.client.substr(0, fields.client.rfind(':'));
    fields.range = fields.host;
    fields.host.remove_prefix(std::min(fields.host.find('{'), fields.host.size() - 1) + 1);
    fields.host = fields.host.substr(0, fields.host.find_first_of("|}"));
    fields.host = IsSiteName(fields.host) ? fields.host : "";
}

bool
MatchLine(const LogFormat& format,
          const LinePattern& pattern,
          std::string_view line,
          Fields& fields)
{
    // A line that has gone through syslog starts with a prefix that ends in a colon.
    const size_t prefix = pattern.Match(line, fields) ? 0 : line.find(": ");
    if (prefix == std::string_view::npos ||
        (prefix > 0 && !pattern.Match(Trim(line.substr(prefix + 1)), fields)))
    {
        return false;
    }
    if (format.finish)
    {
        format.finish(fields);
    }
    const bool isOperation = fields.method.find('.') != std::string_view::npos; // as S3 names them
    return !fields.object.empty() && (isOperation || fields.method.size() <= 16) &&
           std::all_of(fields.method.begin(), fields.method.end(), [isOperation](char c) {
               return (c >= 'A' && c <= 'Z') || (isOperation && c > ' ');
           });
}

class PatternLog : public LogSource
{
  public:
    PatternLog(const std::string& path, const LogFormat& format, bool hasChosenColumns)
        : LogSource(path),
          m_format(format),
          m_pattern(format.pattern),
          m_hasChosenColumns(hasChosenColumns)
    {
    }

    std::vector<std::string> GetNotices() const override
    {
        std::vector<std::string> notices = LogSource::GetNotices();
        notices.insert(notices.begin(), Concat("read in the format ", m_format.name, m_example));
        if (m_hasChosenColumns)
        {
            notices.emplace_back("--columns has no effect, because this format has fixed fields");
        }
        return notices;
    }

  private:
    bool Split(std::string_view line, Fields& fields) override
    {
        const bool isRead = MatchLine(m_format, m_pattern, line, fields);
        if (isRead && m_example.empty())
        {
            m_example = Concat("; in line ",
                               GetLines().GetNumber(),
                               " the client is ",
                               Quote(fields.client),
                               fields.host.empty() ? "" : ", the site " + Quote(fields.host),
                               " and the object ",
                               Quote(fields.object));
        }
        return isRead;
    }

    LogFormat m_format;
    LinePattern m_pattern;
    bool m_hasChosenColumns;
    std::string m_example; //!< How the first line was understood
};

bool
AddLogFormat(const LogFormat& format)
{
    const auto recognise = [format](std::string_view start) {
        const std::vector<std::string_view> lines = ListLines(start);
        return std::any_of(lines.begin(),
                           lines.end(),
                           [&, pattern = LinePattern(format.pattern)](std::string_view line) {
                               Fields fields;
                               return line[0] != '{' && MatchLine(format, pattern, line, fields) &&
                                      (TryNumber(fields.time) || ParseDate(fields.time));
                           });
    };
    const auto open = [format](const std::string& path, const TraceOptions& options) {
        return MakeFieldTrace(
            [&] { return std::make_unique<PatternLog>(path, format, !options.columns.empty()); },
            options);
    };
    return Registry<TraceFormat>::Add({format.name, format.summary, recognise, open});
}

const bool g_registered =
    AddLogFormat({"clf",
                  "The Common and Combined Log Formats of web servers",
                  R"($client* [$time] "$object*" $status $bytes)",
                  FinishCommon}) &&
    AddLogFormat({"squid",
                  "Squid's native access log",
                  "$time $_ $client $_/$status $bytes $method $object $_",
                  nullptr}) &&
    AddLogFormat({"haproxy",
                  "HAProxy's HTTP log",
                  R"($client* [$time] $_ $_ $_ $status $bytes $host* "$object*")",
                  FinishHaproxy}) &&
    AddLogFormat({"s3",
                  "The server access log of Amazon S3",
                  "$_ $host [$time] $client $_ $_ $method $object $_* $status $_ $bytes $size",
                  nullptr});

} // namespace

} // namespace ns3::coopcache
