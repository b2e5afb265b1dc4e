// SPDX-License-Identifier: GPL-2.0-only

#include "value-scanners.h"

#include "model/base/text.h"
#include "model/scenario/files/json-file.h"

#include <cctype>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the place of the quote that closes the one at that place; the text's end without one
size_t
FindClosingQuote(std::string_view text, size_t open)
{
    size_t place = open + 1;
    while (place < text.size() && text[place] != '"')
    {
        place += text[place] == '\\' ? 2 : 1;
    }
    return std::min(place, text.size());
}

} // namespace

std::string
UnescapeValue(std::string_view text)
{
    const nlohmann::json value = nlohmann::json::parse(Concat('"', text, '"'), nullptr, false);
    return value.is_string() ? value.get<std::string>() : std::string(text);
}

void
JsonScanner::Scan(std::string_view line, ValueSink& sink)
{
    const auto giveUp = [&] {
        m_levels.clear();
        m_path.clear();
        m_expected = Expected::VALUE;
        sink.Break();
    };
    if (IsWithinValue())
    {
        // If the line above was cut off, this one starts anew.
        const bool isNew = StartsWith(line, "{") && !m_levels.back().isArray && line.back() == '}';
        const size_t taken = isNew ? 0 : TakeTokens(line, sink);
        if (taken == line.size())
        {
            return;
        }
        giveUp();
        if (taken > 0)
        {
            return;
        }
    }
    const size_t first = line.find_first_not_of("[ \t");
    if (first != std::string_view::npos && line[first] != '{' && line[first] != ']')
    {
        line.remove_prefix(std::min(line.find('{'), line.size()));
    }
    if (line.empty() || TakeTokens(line, sink) < line.size())
    {
        giveUp();
    }
}

size_t
JsonScanner::TakeTokens(std::string_view line, ValueSink& sink)
{
    const auto isMark = [](char c) {
        return c == ',' || c == ':' || c == '{' || c == '}' || c == '[' || c == ']';
    };
    for (size_t place = 0, end = 0; place < line.size(); place = end)
    {
        const char c = line[place];
        end = place + 1;
        bool fits = true;
        if (c == '"')
        {
            end = FindClosingQuote(line, place) + 1;
            fits =
                end <= line.size() && TakeText(line.substr(place + 1, end - place - 2), true, sink);
        }
        else if (isMark(c))
        {
            fits = TakeMark(c, sink);
        }
        else if (c != ' ' && c != '\t')
        {
            while (end < line.size() && !isMark(line[end]) && line[end] != ' ' && line[end] != '\t')
            {
                ++end;
            }
            fits = TakeText(line.substr(place, end - place), false, sink);
        }
        if (!fits)
        {
            return place;
        }
    }
    return line.size();
}

bool
JsonScanner::TakeMark(char mark, ValueSink& sink)
{
    if (mark == '{' || mark == '[')
    {
        if (m_expected != Expected::VALUE || m_levels.size() == MAX_NESTING)
        {
            return false;
        }
        const bool isItem = mark == '{' && (m_levels.empty() || m_levels.back().isArray);
        m_levels.push_back({mark == '[', isItem, m_path.size()});
        m_expected = mark == '[' ? Expected::VALUE : Expected::KEY;
        if (isItem)
        {
            sink.Open(m_path);
        }
        return true;
    }
    if (m_levels.empty())
    {
        return mark == ',';
    }
    const Level level = m_levels.back();
    const Expected first = level.isArray ? Expected::VALUE : Expected::KEY;
    if (mark == ':' || mark == ',')
    {
        return std::exchange(m_expected, mark == ':' ? Expected::VALUE : first) ==
               (mark == ':' ? Expected::COLON : Expected::COMMA);
    }
    if (level.isArray != (mark == ']') || (m_expected != Expected::COMMA && m_expected != first))
    {
        return false;
    }
    m_path.resize(level.pathLength);
    m_levels.pop_back();
    m_expected = m_levels.empty() ? Expected::VALUE : Expected::COMMA;
    if (level.isItem)
    {
        sink.Close(m_path);
    }
    return true;
}

bool
JsonScanner::TakeText(std::string_view text, bool isQuoted, ValueSink& sink)
{
    if (m_expected == Expected::KEY && isQuoted)
    {
        m_path.resize(m_levels.back().pathLength);
        m_path.append(m_path.empty() ? 0 : 1, '.');
        m_path.append(text.find('\\') == std::string_view::npos ? text : UnescapeValue(text));
        m_path.append(m_path.empty() ? 1 : 0, '_'); // the empty path is the outermost item's
        m_expected = Expected::COLON;
        return true;
    }
    if (m_expected != Expected::VALUE || m_levels.empty())
    {
        return false;
    }
    m_expected = Expected::COMMA;
    if (Level& level = m_levels.back();
        isQuoted || (text != "null" && text != "true" && text != "false"))
    {
        sink.Take(m_path, text, std::exchange(level.hasValues, true) && level.isArray);
    }
    return true;
}

size_t
PairScanner::FindPair(std::string_view text)
{
    const auto isInName = [](unsigned char c) {
        return std::isalnum(c) != 0 || c == '_' || c == '.' || c == '-' || c == '@';
    };
    for (size_t equals = text.find('='); equals != std::string_view::npos;
         equals = text.find('=', equals + 1))
    {
        size_t start = equals;
        while (start > 0 && isInName(text[start - 1]))
        {
            --start;
        }
        if (start < equals && (start == 0 || text[start - 1] == ' ' || text[start - 1] == '\t'))
        {
            return start;
        }
    }
    return text.size();
}

void
PairScanner::Scan(std::string_view line, ValueSink& sink)
{
    const std::string outermost;
    sink.Open(outermost);
    for (line.remove_prefix(FindPair(line)); !line.empty();)
    {
        const size_t equals = line.find('=');
        m_name = line.substr(0, equals);
        const bool isQuoted = line.substr(equals + 1, 1) == "\"";
        const size_t least = isQuoted ? FindClosingQuote(line, equals + 1) : equals;
        if (least == line.size())
        {
            sink.Break();
            return;
        }
        const size_t next = least + FindPair(line.substr(least));
        std::string_view value = isQuoted ? line.substr(equals + 2, least - equals - 2)
                                          : Trim(line.substr(equals + 1, next - equals - 1));
        value.remove_suffix(
            !isQuoted && next < line.size() && !value.empty() && value.back() == ',' ? 1 : 0);
        sink.Take(m_name, value, false);
        line.remove_prefix(next);
    }
    sink.Close(outermost);
}

} // namespace ns3::coopcache
