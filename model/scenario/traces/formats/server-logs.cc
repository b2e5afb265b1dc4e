// SPDX-License-Identifier: GPL-2.0-only

// The access logs whose lines are written by a format string: the user's own, or one of those at
// the end of this file.

#include "server-logs.h"

#include "dates.h"
#include "line-pattern.h"
#include "model/base/text.h"
#include "model/scenario/traces/client-map.h"

#include <algorithm>
#include <mutex>

namespace ns3::coopcache
{

namespace
{

/// The description of a kind of log that is recognised by its content.
struct KnownLog
{
    const char* name;
    const char* summary;
    const char* format;      //!< In nginx's notation
    void (*finish)(Fields&); //!< Takes apart what varies from server to server; may be null
};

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

/// Finds the client after any prefix, and what the captured headers say. The log does not name
/// them, so the first is the site if it looks like one. Where the bytes were logged before they
/// were sent, a lone number in the last group is the content length.
void
FinishHaproxy(Fields& fields)
{
    SplitRequestLine(fields);
    fields.client.remove_prefix(fields.client.rfind(' ') + 1);
    const std::string_view captures =
        fields.range.substr(std::min(fields.range.find('{'), fields.range.size()));
    if (!captures.empty())
    {
        const std::string_view first = captures.substr(1, captures.find_first_of("|}") - 1);
        fields.host = IsSiteName(first) ? first : "";
        std::string_view last = captures.substr(captures.rfind('{') + 1);
        last = last.substr(0, last.find('}'));
        fields.contentLength = StartsWith(fields.bytes, "+") && IsDigits(last) ? last : "";
    }
}

/// \return the pattern of a known log, which is made once because each trace is tried with all
const LinePattern&
GetPattern(const KnownLog& log)
{
    static std::map<std::string, LinePattern> patterns;
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    return patterns.try_emplace(log.name, ParseLogFormat(log.format), TraceOptions()).first->second;
}

bool
MatchLine(const KnownLog& log, const LinePattern& pattern, std::string_view line, Fields& fields)
{
    if (!pattern.Match(line, fields))
    {
        return false;
    }
    if (log.finish)
    {
        log.finish(fields);
    }
    if (fields.method == "GET")
    {
        return !fields.object.empty();
    }
    const bool isOperation = fields.method.find('.') != std::string_view::npos; // as S3 names them
    return !fields.object.empty() && (isOperation || fields.method.size() <= 16) &&
           std::all_of(fields.method.begin(), fields.method.end(), [isOperation](char c) {
               return (c >= 'A' && c <= 'Z') || (isOperation && c > ' ');
           });
}

/// \return a sentence on a field that may be the site and is not read, if the line has one
std::vector<std::string>
NoteOtherSite(const LogFormatGuess& guess)
{
    if (guess.otherSite.empty())
    {
        return {};
    }
    return {Concat("the field with ",
                   Quote(guess.otherSite),
                   " is not read; if it is the site, call it $host in --logFormat='",
                   guess.format,
                   "'")};
}

class KnownLogSource : public LogSource
{
  public:
    KnownLogSource(const std::string& path, const KnownLog& log, bool hasChosenColumns)
        : LogSource(path),
          m_log(log),
          m_pattern(GetPattern(log)),
          m_hasChosenColumns(hasChosenColumns)
    {
    }

    std::vector<std::string> GetNotices() const override
    {
        std::vector<std::string> notices = LogSource::GetNotices();
        notices.insert(notices.begin(), m_otherSite.begin(), m_otherSite.end());
        notices.insert(notices.begin(), Concat("read in the format ", m_log.name, m_example));
        if (m_hasChosenColumns)
        {
            notices.emplace_back("--columns has no effect, because this format has fixed fields; "
                                 "--logFormat describes others");
        }
        return notices;
    }

  private:
    bool Split(std::string_view line, Fields& fields) override
    {
        const bool isRead = MatchLine(m_log, m_pattern, line, fields);
        if (isRead && m_example.empty())
        {
            m_example = Concat("; in line ",
                               GetLines().GetNumber(),
                               " the client is ",
                               Quote(StripPort(fields.client)),
                               fields.host.empty() ? "" : ", the site " + Quote(fields.host),
                               fields.contentLength.empty()
                                   ? ""
                                   : ", the content length " + Quote(fields.contentLength),
                               " and the object ",
                               Quote(fields.object));
            m_otherSite =
                NoteOtherSite(fields.host.empty() ? GuessLogFormat(line) : LogFormatGuess());
        }
        return isRead;
    }

    KnownLog m_log;
    const LinePattern& m_pattern;
    bool m_hasChosenColumns;
    std::string m_example;                //!< How the first line was understood
    std::vector<std::string> m_otherSite; //!< A sentence on a site in that line that is not read
};

/// A log whose format is given or guessed. Its variables are treated as named fields are.
class FormattedLog : public LogSource
{
  public:
    FormattedLog(const std::string& path, LinePattern pattern, std::vector<std::string> notices)
        : LogSource(path),
          m_pattern(std::move(pattern)),
          m_notices(std::move(notices))
    {
    }

    ColumnMap* GetColumns() override
    {
        return &m_pattern.GetColumns();
    }

    std::vector<std::string> GetNotices() const override
    {
        std::vector<std::string> notices = LogSource::GetNotices();
        notices.insert(notices.begin(), m_notices.begin(), m_notices.end());
        return notices;
    }

  private:
    bool Split(std::string_view line, Fields& fields) override
    {
        return m_pattern.Match(line, fields);
    }

    LinePattern m_pattern;
    std::vector<std::string> m_notices; //!< What is to be said about the format
};

/// \return the first line of a file that is neither blank nor a comment, and its place
std::pair<std::string, std::string>
ReadFirstLine(const std::string& path)
{
    for (LineReader lines(path, LOG_LIMITS); lines.Next();)
    {
        if (const std::string_view line = Trim(lines.GetLine()); !line.empty() && line[0] != '#')
        {
            return {std::string(line), lines.GetPlace()};
        }
    }
    return {"", path};
}

std::unique_ptr<TraceReader>
OpenByFormat(const std::string& path,
             const std::string& format,
             const TraceOptions& options,
             const std::vector<std::string>& notices)
{
    std::optional<LinePattern> pattern;
    try
    {
        pattern.emplace(ParseLogFormat(format), options);
    }
    catch (const Error& error)
    {
        throw Error(Concat(path, ": in --logFormat, ", error.what()));
    }
    const std::string start = ReadStart(path);
    const std::vector<std::string_view> lines = ListLines(start);
    if (!lines.empty() && std::none_of(lines.begin(), lines.end(), [&](std::string_view line) {
            Fields fields;
            return pattern->Match(line, fields);
        }))
    {
        const auto [line, place] = ReadFirstLine(path);
        throw Error(place +
                    ": the line does not fit --logFormat: " + pattern->DescribeMismatch(line));
    }
    return MakeFieldTrace([&] { return std::make_unique<FormattedLog>(path, *pattern, notices); },
                          options);
}

bool
AddKnownLog(const KnownLog& log)
{
    const auto recognise = [log](std::string_view start) {
        const std::vector<std::string_view> lines = ListLines(start);
        const LinePattern& pattern = GetPattern(log);
        return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
            Fields fields;
            return line[0] != '{' && MatchLine(log, pattern, line, fields) &&
                   (TryNumber(fields.time) || ParseDate(fields.time));
        });
    };
    const auto open = [log](const std::string& path, const TraceOptions& options) {
        return MakeFieldTrace(
            [&] { return std::make_unique<KnownLogSource>(path, log, !options.columns.empty()); },
            options);
    };
    return Registry<TraceFormat>::Add({log.name, log.summary, recognise, open});
}

// A forwarded-for list is the one kind of client that may have several words.
const bool g_registered =
    AddKnownLog({"clf",
                 "The Common and Combined Log Formats of web servers",
                 R"($http_x_forwarded_for [$time_local] "$request" $status $body_bytes_sent)",
                 FinishCommon}) &&
    AddKnownLog({"squid",
                 "Squid's native access log",
                 "$msec $_ $remote_addr $status $bytes_sent $request_method $request_uri $_",
                 nullptr}) &&
    AddKnownLog({"haproxy",
                 "HAProxy's HTTP log",
                 "$http_x_forwarded_for:$remote_port [$time_local] $_ $_ $_ $status $bytes_sent "
                 R"($http_range "$request")",
                 FinishHaproxy}) &&
    AddKnownLog(
        {"s3",
         "The server access log of Amazon S3",
         "$_ $bucket [$time_local] $remote_addr $_ $_ $request_method $key $more $status $_ "
         "$bytes_sent $object_size",
         nullptr});

} // namespace

std::unique_ptr<TraceReader>
OpenFormattedLog(const std::string& path, const TraceOptions& options)
{
    std::vector<std::string> notices;
    if (!options.format.empty())
    {
        notices.emplace_back("--traceFormat has no effect, because --logFormat is given");
    }
    return OpenByFormat(path, options.logFormat, options, notices);
}

std::unique_ptr<TraceReader>
OpenUnknownLog(const std::string& path, const TraceOptions& options)
{
    const auto [first, place] = ReadFirstLine(path);
    const LogFormatGuess rough = GuessLogFormat(first);
    if (rough.format.empty())
    {
        return nullptr;
    }
    // The first line may lack its size. Most lines must agree on where the plain fields are.
    const std::string start = ReadStart(path);
    const std::vector<std::string_view> lines = ListLines(start);
    std::map<std::string, std::pair<size_t, LogFormatGuess>> votes;
    for (const std::string_view line : lines)
    {
        if (const LogFormatGuess guess = GuessLogFormat(line); guess.isComplete)
        {
            auto& [count, sample] = votes[guess.format];
            sample = count++ == 0 ? guess : sample;
        }
    }
    const auto best =
        std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) {
            return a.second.first < b.second.first;
        });
    if (best == votes.end() || 3 * best->second.first < lines.size())
    {
        throw Error(Concat(place,
                           ": this log has none of the known formats; give the format from the "
                           "server's configuration, or name the other fields in --logFormat='",
                           rough.format,
                           "'"));
    }
    std::vector<std::string> notices = NoteOtherSite(best->second.second);
    notices.insert(notices.begin(),
                   "the format is none of the known ones, and is guessed to be --logFormat='" +
                       best->first + "'");
    return OpenByFormat(path, best->first, options, notices);
}

} // namespace ns3::coopcache
