// SPDX-License-Identifier: GPL-2.0-only

#include "field-source.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

namespace
{

/// In the order in which they choose their columns.
constexpr std::array<std::pair<std::string_view, Field>, 24> FIELDS{
    {{"time", &Fields::time},
     {"object", &Fields::object},
     {"date", &Fields::date},
     {"query", &Fields::query},
     {"client", &Fields::client},
     {"host", &Fields::host},
     {"node", &Fields::node},
     {"method", &Fields::method},
     {"status", &Fields::status},
     {"size", &Fields::size},
     {"bytes", &Fields::bytes},
     {"offset", &Fields::offset},
     {"length", &Fields::length},
     {"rangeEnd", &Fields::rangeEnd},
     {"range", &Fields::range},
     {"keySize", &Fields::keySize},
     {"operation", &Fields::operation},
     {"ttl", &Fields::ttl},
     {"objectStart", &Fields::objectStart},
     {"request", &Fields::request},
     {"contentLength", &Fields::contentLength},
     {"contentRange", &Fields::contentRange},
     {"headerSize", &Fields::headerSize},
     {"count", &Fields::count}}};

} // namespace

Field
FindField(std::string_view meaning)
{
    const auto* const entry =
        std::find_if(FIELDS.begin(), FIELDS.end(), [meaning](const auto& each) {
            return each.first == meaning;
        });
    return entry == FIELDS.end() ? nullptr : entry->second;
}

std::vector<std::string>
ListFieldMeanings(const TraceOptions& options)
{
    std::vector<std::string> meanings(FIELDS.size());
    std::transform(FIELDS.begin(), FIELDS.end(), meanings.begin(), [](const auto& each) {
        return each.first;
    });
    for (const auto& [meaning, column] : options.columns)
    {
        if (!FindField(meaning) ||
            (IsDigits(column) && (TryNumber(column) < 1 || TryNumber(column) > 10'000)))
        {
            throw Error("the columns of a trace are " + Join(meanings, ", ") +
                        ", each with a name or a number from 1; not " +
                        Quote(meaning + "=" + column));
        }
    }
    return meanings;
}

ColumnMap
MatchFields(const std::vector<std::string>& names, const TraceOptions& options)
{
    ColumnMap columns(names, ListFieldMeanings(options), options.columns);
    for (const auto& [meaning, name] : options.columns)
    {
        if (name != "none" && !columns.Find(meaning))
        {
            throw Error("there is no field " + Quote(name) + Suggest(name, names));
        }
    }
    if (!columns.Find("object"))
    {
        throw Error(
            "no field is known to name the object; choose one with --columns=object=NAME, from " +
            ToOneLine(ListSome(names)));
    }
    return columns;
}

void
SplitRequestLine(Fields& fields)
{
    fields.method = TakeWord(fields.object);
    fields.object = Trim(fields.object.substr(0, fields.object.rfind(" HTTP/")));
}

LogSource::LogSource(const std::string& path, const LineReader::Limits& limits)
    : m_lines(path, limits)
{
}

bool
LogSource::Next(Fields& fields)
{
    while (m_lines.Next())
    {
        const std::string_view line = Trim(m_lines.GetLine());
        fields = {};
        if (line.empty() || line[0] == '#')
        {
            ReadComment(line);
            onSkip(line.empty() ? "blank" : "comment");
        }
        else if (Split(line, fields))
        {
            return true;
        }
        else
        {
            LogSource::Reject("");
        }
    }
    return false;
}

std::string
LogSource::GetPath() const
{
    return m_lines.GetPath();
}

std::string
LogSource::GetPlace() const
{
    return m_lines.GetPlace();
}

const LineReader&
LogSource::GetLines() const
{
    return m_lines;
}

std::vector<std::string>
LogSource::GetNotices() const
{
    std::vector<std::string> notices = m_lines.GetNotices();
    if (m_firstMalformed > 0)
    {
        notices.push_back(Concat("the first malformed line is ", m_firstMalformed));
    }
    return notices;
}

void
LogSource::Reject(const std::string& /* cause */)
{
    if (m_firstMalformed == 0 && !m_lines.IsUnfinished())
    {
        m_firstMalformed = m_lines.GetNumber();
    }
    onSkip(m_lines.IsUnfinished() ? "cut off" : "malformed");
}

} // namespace ns3::coopcache
