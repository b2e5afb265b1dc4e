// SPDX-License-Identifier: GPL-2.0-only

// The access logs of web servers and of Squid.

#include "dates.h"
#include "model/scenario/files/line-reader.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"

#include "ns3/coop-trace-format.h"

#include <algorithm>
#include <charconv>

namespace ns3::coopcache
{

namespace
{

constexpr size_t NOT_FOUND = std::string_view::npos;

/// A line's fields.
struct Entry
{
    double time;
    std::string_view client;
    std::string_view method;
    std::string_view url;
    std::string_view status;
    std::string_view bytes;
};

using LineParser = std::optional<Entry> (*)(std::string_view line);

bool
IsStatus(std::string_view text)
{
    return text.size() == 3 &&
           std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// client ident user [date] "method url version" status bytes, and for the Combined format more.
std::optional<Entry>
ParseCommon(std::string_view line)
{
    const size_t open = line.find(" [");
    const size_t close = line.find("] \"", open);
    // Old servers did not escape the quotes in a request, so its end is known by the status after
    // it.
    size_t end = close == NOT_FOUND ? NOT_FOUND : line.find("\" ", close + 3);
    while (end != NOT_FOUND && !(IsStatus(line.substr(end + 2, 3)) &&
                                 line.substr(std::min(end + 5, line.size()), 1) == " "))
    {
        end = line.find("\" ", end + 1);
    }
    const auto time =
        end == NOT_FOUND ? std::nullopt : ParseLogDate(line.substr(open + 2, close - open - 2));
    if (!time)
    {
        return std::nullopt;
    }
    std::string_view head = line.substr(0, open);
    Entry entry{*time, TakeWord(head), {}, {}, line.substr(end + 2, 3), {}};
    if (std::count(head.begin(), head.end(), ' ') == 3 &&
        entry.client.find(':') != NOT_FOUND) // after a virtual host's name and port
    {
        entry.client = TakeWord(head);
    }
    std::string_view request = line.substr(close + 3, end - close - 3);
    entry.method = TakeWord(request);
    entry.url = Trim(request.substr(0, request.rfind(" HTTP/")));
    line.remove_prefix(end + 5);
    entry.bytes = TakeWord(line);
    return entry;
}

/// time elapsed client result/status bytes method url, and more.
std::optional<Entry>
ParseSquid(std::string_view line)
{
    const std::string_view time = TakeWord(line);
    TakeWord(line);
    Entry entry{0, TakeWord(line), {}, {}, TakeWord(line), TakeWord(line)};
    entry.method = TakeWord(line);
    entry.url = TakeWord(line);
    const size_t slash = entry.status.find('/');
    const auto seconds = TryNumber(time);
    if (slash == NOT_FOUND || !IsStatus(entry.status.substr(slash + 1)) || !seconds ||
        *seconds < 0 || *seconds > 4e9 || TakeWord(line).empty())
    {
        return std::nullopt;
    }
    entry.time = *seconds;
    entry.status.remove_prefix(slash + 1);
    return entry;
}

/// \return the first offset and the object's size, as far as the text has them in a Range header
/// such as "bytes=500-999" or a Content-Range header such as "bytes 500-999/8000"; 0 for no size
std::pair<std::optional<uint64_t>, uint64_t>
FindRangeHeader(std::string_view text)
{
    const auto takeNumber = [&text](char end) {
        uint64_t number = 0;
        const auto [next, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        text.remove_prefix(next - text.data());
        const bool isRead = error == std::errc() && number < uint64_t{1} << 60 &&
                            (end == 0 || (!text.empty() && text[0] == end));
        text.remove_prefix(isRead && end != 0 ? 1 : 0);
        return isRead ? std::optional(number) : std::nullopt;
    };
    const size_t start = std::min(text.find("bytes "), text.find("bytes="));
    text.remove_prefix(start == NOT_FOUND ? text.size() : start + 6);
    const std::optional<uint64_t> offset = takeNumber('-');
    return {offset, offset && takeNumber('/') ? takeNumber(0).value_or(0) : 0};
}

class ServerLog : public TraceReader
{
  public:
    ServerLog(const std::string& path, TraceOptions options, LineParser parse)
        : m_lines(path, {UINT64_MAX, 1 << 20, true}),
          m_options(std::move(options)),
          m_parse(parse)
    {
    }

    std::optional<TraceRecord> Next() override
    {
        while (m_lines.Next())
        {
            const std::string_view line = Trim(m_lines.GetLine());
            const std::optional<Entry> entry = m_parse(line);
            if (line.empty() || line[0] == '#')
            {
                Skip(line.empty() ? "blank" : "comment");
            }
            else if (!entry || entry->url.empty() || entry->bytes.empty() ||
                     entry->method.size() > 16 ||
                     !std::all_of(entry->method.begin(), entry->method.end(), [](char c) {
                         return c >= 'A' && c <= 'Z';
                     }))
            {
                m_firstMalformed = m_firstMalformed > 0 || m_lines.IsUnfinished()
                                       ? m_firstMalformed
                                       : m_lines.GetNumber();
                Skip(m_lines.IsUnfinished() ? "cut off" : "malformed");
            }
            else if (!IsWanted(m_options.methods, entry->method))
            {
                // Scanners make up methods without end.
                const std::string reason = "method " + std::string(entry->method);
                Skip(GetSkipped().size() < 30 || GetSkipped().count(reason) > 0 ? reason
                                                                                : "other methods");
            }
            else if (!IsWanted(m_options.statuses, entry->status))
            {
                Skip("status " + std::string(entry->status));
            }
            else
            {
                return MakeRecord(*entry, line);
            }
        }
        return std::nullopt;
    }

    std::string GetPlace() const override
    {
        return m_lines.GetPlace();
    }

    std::vector<std::string> GetNotices() const override
    {
        std::vector<std::string> notices = m_lines.GetNotices();
        if (m_firstMalformed > 0)
        {
            notices.push_back(Concat("the first malformed line is ", m_firstMalformed));
        }
        if (m_withoutOffset > 0)
        {
            notices.push_back(
                "the ranges of " + Plural(m_withoutOffset, "partial answer") +
                " (206) are taken to start at offset 0, because the log does not give them");
        }
        if (GetSkipped().count("status 206") > 0)
        {
            notices.emplace_back(
                "--statuses=200,206 would also replay the partial answers, as ranges");
        }
        return notices;
    }

  private:
    TraceRecord MakeRecord(const Entry& entry, std::string_view line)
    {
        const uint64_t bytes =
            entry.bytes == "-" ? 0 : m_lines.Parse("size", entry.bytes, ParseCount);
        if (entry.status != "206")
        {
            return {entry.time, entry.url, {}, entry.client, bytes};
        }
        const auto [offset, size] = FindRangeHeader(line.substr(entry.bytes.data() - line.data()));
        m_withoutOffset += offset ? 0 : 1;
        return {entry.time,
                entry.url,
                {},
                entry.client,
                size,
                ByteRange{offset.value_or(0), bytes}};
    }

    static bool IsWanted(const std::vector<std::string>& wanted, std::string_view value)
    {
        return wanted.empty() || std::find(wanted.begin(), wanted.end(), value) != wanted.end();
    }

    LineReader m_lines;
    TraceOptions m_options;
    LineParser m_parse;
    uint64_t m_firstMalformed = 0;
    uint64_t m_withoutOffset = 0;
};

bool
Register(const std::string& name, const std::string& summary, LineParser parse)
{
    const auto recognise = [parse](std::string_view start) {
        const std::vector<std::string_view> lines = ListLines(start);
        return std::any_of(lines.begin(), lines.end(), [parse](std::string_view line) {
            return parse(line).has_value();
        });
    };
    return Registry<TraceFormat>::Add(
        {name, summary, recognise, [parse](const std::string& path, const TraceOptions& options) {
             return std::make_unique<ServerLog>(path, options, parse);
         }});
}

const bool g_common =
    Register("clf", "The Common and Combined Log Formats of web servers", ParseCommon);
const bool g_squid = Register("squid", "Squid's native access log", ParseSquid);

} // namespace

} // namespace ns3::coopcache
