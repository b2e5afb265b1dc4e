// SPDX-License-Identifier: GPL-2.0-only

#include "line-pattern.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

namespace
{

/// Takes the text off the front of the line. \return whether it was there
bool
TakeLiteral(std::string_view literal, std::string_view& line)
{
    for (const char c : literal)
    {
        if (line.empty() || line[0] != c)
        {
            return false;
        }
        line.remove_prefix(c == ' ' ? std::min(line.find_first_not_of(' '), line.size()) : 1);
    }
    return true;
}

} // namespace

LinePattern::LinePattern(std::string_view pattern)
{
    while (!pattern.empty())
    {
        const std::string_view part = pattern.substr(1, pattern.find('$', 1) - 1);
        const std::string_view name =
            part.substr(0, part.find_first_not_of("_abcdefghijklmnopqrstuvwxyz"));
        const bool hasStar = part.substr(name.size(), 1) == "*";
        m_parts.push_back({FindField(name), hasStar, part.substr(name.size() + (hasStar ? 1 : 0))});
        pattern.remove_prefix(1 + part.size());
    }
}

bool
LinePattern::Match(std::string_view line, Fields& fields) const
{
    int attempts = 200;
    return Match(0, line, fields, attempts);
}

bool
LinePattern::Match(size_t part, std::string_view line, Fields& fields, int& attempts) const
{
    if (part == m_parts.size())
    {
        fields.range = line;
        return true;
    }
    const auto& [field, hasStar, after] = m_parts[part];
    const char stop = after.empty() ? ' ' : after[0];
    for (size_t end = std::min(line.find(stop), line.size());
         end != std::string_view::npos && attempts > 0;
         end = hasStar ? line.find(stop, end + 1) : std::string_view::npos)
    {
        const std::string_view text = line.substr(0, end);
        std::string_view rest = line.substr(end);
        if (!text.empty() && TakeLiteral(after, rest) &&
            (field != &Fields::status || (text.size() == 3 && IsDigits(text))))
        {
            if (field)
            {
                fields.*field = text;
            }
            if (Match(part + 1, rest, fields, attempts))
            {
                return true;
            }
            attempts -= hasStar ? 1 : 0;
        }
    }
    return false;
}

} // namespace ns3::coopcache
