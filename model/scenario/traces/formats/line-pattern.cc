// SPDX-License-Identifier: GPL-2.0-only

#include "line-pattern.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

namespace
{

/// Takes the text off the front of the line. \return whether it was there
[[gnu::always_inline]] inline bool
TakeLiteral(std::string_view literal, std::string_view& line)
{
    for (const char c : literal)
    {
        if (line.empty() ? c != '\t'
                         : line[0] != c) // empty values at the end have been trimmed off
        {
            return false;
        }
        line.remove_prefix(std::min(c == ' ' ? line.find_first_not_of(' ') : 1, line.size()));
    }
    return true;
}

/// \return the place of that character from an offset on, or else the end of the line. A quote
/// after a backslash belongs to the value.
[[gnu::always_inline]] inline size_t
FindStop(std::string_view line, size_t offset, char stop)
{
    for (size_t place = line.find(stop, offset); place != std::string_view::npos;
         place = line.find(stop, place + 1))
    {
        size_t backslashes = 0;
        while (stop == '"' && backslashes < place && line[place - backslashes - 1] == '\\')
        {
            ++backslashes;
        }
        if (backslashes % 2 == 0)
        {
            return place;
        }
    }
    return line.size();
}

bool
IsInCount(char c)
{
    return (c >= '0' && c <= '9') || c == '-' || c == '+';
}

/// \return whether the text is three digits, alone or after a result of Squid as in TCP_HIT/200
bool
IsStatus(std::string_view text)
{
    text.remove_prefix(
        text.size() > 4 && text[text.size() - 4] == '/' && text[0] >= 'A' ? text.size() - 3 : 0);
    return text.size() == 3 && IsDigits(text);
}

} // namespace

LinePattern::LinePattern(const LogFormat& format, const TraceOptions& options)
    : m_before(format.before)
{
    std::vector<std::string> names(format.variables.size());
    std::transform(format.variables.begin(),
                   format.variables.end(),
                   names.begin(),
                   std::mem_fn(&LogFormat::Variable::name));
    m_columns = MatchFields(names, options);
    std::vector<Field> fields(names.size() + 1);
    for (const Column& column : m_columns.GetColumns())
    {
        fields[column.index] = FindField(column.meaning);
    }
    for (size_t index = 0; index < names.size(); ++index)
    {
        const auto& [name, marks, after] = format.variables[index];
        const Kind kind = FindKind(name, fields[index]);
        char stop = !after.empty() ? after[0] : kind == Kind::TEXT ? '\0' : ' ';
        if (after.empty() && index + 1 < names.size())
        {
            stop = '/'; // as in $host$request_uri
            if (!fields[index] && !fields[index + 1])
            {
                continue; // the next variable takes the text of both
            }
            if (fields[index + 1] != &Fields::object)
            {
                throw Error(Concat("nothing stands between ",
                                   Quote(name),
                                   " and ",
                                   Quote(names[index + 1]),
                                   ", so their values cannot be told apart"));
            }
        }
        const size_t innerStops = std::count(marks.begin(), marks.end(), stop);
        m_parts.push_back({fields[index], kind, stop, innerStops, after, index});
    }
}

LinePattern::Kind
LinePattern::FindKind(const std::string& name, Field field)
{
    const auto endsWith = [&name](std::string_view end) {
        return name.size() >= end.size() && name.substr(name.size() - end.size()) == end;
    };
    if (field == &Fields::status)
    {
        return Kind::STATUS;
    }
    if (field == &Fields::bytes || name == "port" || endsWith("_port"))
    {
        return Kind::NUMBER;
    }
    if (name == "_")
    {
        return Kind::WORD;
    }
    if (!field || field == &Fields::range || field == &Fields::contentRange || name == "request" ||
        endsWith("forwarded_for"))
    {
        return Kind::TEXT;
    }
    return field == &Fields::client || field == &Fields::host || field == &Fields::method
               ? Kind::WORD
               : Kind::NAME;
}

bool
LinePattern::Match(std::string_view line, Fields& fields) const
{
    Progress progress;
    if (Match(line, fields, progress))
    {
        return true;
    }
    // A line that has gone through syslog starts with a prefix that ends in a colon.
    const size_t prefix = line.find(": ");
    return prefix != std::string_view::npos &&
           Match(Trim(line.substr(prefix + 1)), fields, progress = {});
}

std::string
LinePattern::DescribeMismatch(std::string_view line) const
{
    Fields fields;
    Progress progress;
    progress.rest = line;
    if (std::string_view start = line; !TakeLiteral(m_before, start))
    {
        return "it does not start with " + Quote(m_before);
    }
    Match(line, fields, progress);
    const Part& part = m_parts[progress.part];
    return Concat("expected ",
                  m_columns.GetNames()[part.variable],
                  part.after.empty() ? "" : " and then " + Quote(part.after),
                  ", found ",
                  progress.rest.empty() ? "the end of the line" : Quote(progress.rest));
}

bool
LinePattern::Match(std::string_view line, Fields& fields, Progress& progress) const
{
    return TakeLiteral(m_before, line) && Match(0, line, fields, progress);
}

bool
LinePattern::Match(size_t index, std::string_view line, Fields& fields, Progress& progress) const
{
    if (index == m_parts.size())
    {
        fields.range = fields.range.empty() ? line : fields.range;
        return true;
    }
    if (index > progress.part)
    {
        progress.part = index;
        progress.rest = line;
    }
    const auto& [field, kind, stop, innerStops, after, variable] = m_parts[index];
    size_t end = FindStop(line, 0, stop);
    for (size_t inner = 0; inner < innerStops; ++inner)
    {
        end = FindStop(line, end + 1, stop);
    }
    while (true)
    {
        const std::string_view text = line.substr(0, end);
        if (kind == Kind::STATUS ? !IsStatus(text)
            : kind == Kind::NUMBER
                ? !std::all_of(text.begin(), text.end(), IsInCount)
                : kind == Kind::WORD && stop != ' ' && text.find(' ') != std::string_view::npos)
        {
            return false;
        }
        // Before a space, a value is not empty, and a list such as "a, b" goes on after its comma.
        const bool mayEnd = stop != ' ' || (end > 0 && (kind != Kind::TEXT || text.back() != ','));
        if (std::string_view rest = line.substr(end); mayEnd && TakeLiteral(after, rest))
        {
            if (field)
            {
                fields.*field = text;
            }
            if (Match(index + 1, rest, fields, progress))
            {
                return true;
            }
            --progress.attempts;
        }
        if (end == line.size() || (stop == ' ' && kind != Kind::TEXT) || progress.attempts <= 0)
        {
            return false;
        }
        end = FindStop(line, end + 1, stop);
    }
}

} // namespace ns3::coopcache
