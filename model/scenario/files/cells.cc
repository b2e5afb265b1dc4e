// SPDX-License-Identifier: GPL-2.0-only

#include "cells.h"

#include "column-names.h"
#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cctype>

namespace ns3::coopcache
{

namespace
{

constexpr size_t NONE = std::string_view::npos;

bool
IsFormula(std::string_view text)
{
    const size_t first = text.find_first_not_of('\'');
    return first != NONE && std::string_view("=+-@\t\r").find(text[first]) != NONE;
}

/// \return the digits and marks at the start of a cell
std::string_view
GetNumeral(std::string_view cell)
{
    return cell.substr(0, cell.find_first_not_of("0123456789.,+-"));
}

/// \return whether the numeral is 1 to 3 digits, and then groups of three after that mark
bool
IsGrouped(std::string_view numeral, char mark)
{
    const size_t first = numeral.find(mark);
    if (first < 1 || first > 3 || numeral[0] == '0' || (numeral.size() - first) % 4 != 0)
    {
        return false;
    }
    for (size_t place = 0; place < numeral.size(); ++place)
    {
        if (place >= first && (place - first) % 4 == 0
                ? numeral[place] != mark
                : std::isdigit(static_cast<unsigned char>(numeral[place])) == 0)
        {
            return false;
        }
    }
    return true;
}

/// \return the text between a cell's quotes, with one quote for each two
std::string
Undouble(std::string_view text)
{
    std::string plain;
    for (size_t place = 0; place < text.size(); place += text[place] == '"' ? 2 : 1)
    {
        plain.push_back(text[place]);
    }
    return plain;
}

char
GetOther(char mark)
{
    return mark == '.' ? ',' : '.';
}

} // namespace

bool
IsBlankRow(std::string_view line)
{
    return line.find_first_not_of(",; \t\"") == NONE || StartsWith(line, "sep=");
}

size_t
Cells::TakePlainCells(std::string_view row, char separator)
{
    size_t start = 0;
    for (size_t place = 0; place < row.size(); ++place)
    {
        if (row[place] == separator && place > start)
        {
            m_cells.emplace_back(row.data() + start, place - start);
            start = place + 1;
        }
        else if (static_cast<unsigned char>(row[place]) <= '"' || row[place] == separator)
        {
            return start;
        }
    }
    m_cells.emplace_back(row.data() + start, row.size() - start);
    return row.size();
}

bool
Cells::Split(std::string_view row, char separator)
{
    const auto isSeparator = [separator](char c) {
        return c == separator || (separator == ' ' && c == '\t');
    };
    const auto skipSpace = [&] {
        while (!row.empty() && (row[0] == ' ' || (row[0] == '\t' && separator != '\t')))
        {
            row.remove_prefix(1);
        }
    };
    m_cells.clear();
    m_texts.clear();
    row.remove_prefix(TakePlainCells(row, separator));
    while (skipSpace(), !row.empty())
    {
        std::optional<std::string_view> quoted;
        if (row[0] == '"')
        {
            size_t close = row.find('"', 1);
            const size_t firstQuote = close;
            while (close != NONE && row.substr(close, 2) == "\"\"")
            {
                close = row.find('"', close + 2);
            }
            if (close == NONE)
            {
                return false;
            }
            quoted = row.substr(1, close - 1);
            quoted = close == firstQuote ? *quoted : m_texts.emplace_back(Undouble(*quoted));
            row.remove_prefix(close + 1);
        }
        const size_t end = std::find_if(row.begin(), row.end(), isSeparator) - row.begin();
        const std::string_view bare = Trim(row.substr(0, end));
        if (quoted && !bare.empty())
        {
            throw Error(Quote(bare) + " follows a closing quote");
        }
        m_cells.push_back(quoted.value_or(bare));
        row.remove_prefix(std::min(end + 1, row.size()));
    }
    while (!m_cells.empty() && m_cells.back().empty())
    {
        m_cells.pop_back();
    }
    return true;
}

bool
Cells::TrySplit(std::string_view row, char separator)
{
    try
    {
        return Split(row, separator) && !m_cells.empty();
    }
    catch (const Error&)
    {
        return false;
    }
}

void
Cells::CutComment(size_t first)
{
    m_cells.erase(std::find_if(m_cells.begin() + std::min(first, m_cells.size()),
                               m_cells.end(),
                               [](std::string_view cell) { return StartsWith(cell, "#"); }),
                  m_cells.end());
}

void
Cells::JoinUnits(size_t first)
{
    size_t kept = std::min(first, m_cells.size());
    for (size_t index = kept; index < m_cells.size(); ++index)
    {
        const std::string_view cell = m_cells[index];
        const bool isBracketed = cell.size() > 2 && (cell[0] == '(' || cell[0] == '[');
        if (kept > 0 && (isBracketed ? IsUnit(cell.substr(1, cell.size() - 2))
                                     : !GetNumeral(m_cells[kept - 1]).empty() && IsUnit(cell)))
        {
            m_cells[kept - 1] = m_texts.emplace_back(m_cells[kept - 1]).append(" ").append(cell);
        }
        else
        {
            m_cells[kept++] = cell;
        }
    }
    m_cells.resize(kept);
}

std::string
ToCell(std::string_view text)
{
    std::string cell = IsFormula(text) ? "'" : "";
    if (text.find_first_of(",;\t\"\r\n") == NONE && Trim(text) == text && !StartsWith(text, "#"))
    {
        return cell.append(text);
    }
    for (const char c : text)
    {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return '"' + cell + '"';
}

std::string_view
FromCell(std::string_view cell)
{
    return cell.substr(StartsWith(cell, "'") && IsFormula(cell) ? 1 : 0);
}

std::optional<char>
FindDecimalMark(std::string_view cell)
{
    const std::string_view numeral = GetNumeral(cell);
    const size_t last = numeral.find_last_of(".,");
    if (last == NONE || last + 1 == numeral.size() || IsGrouped(numeral, numeral[last]))
    {
        return std::nullopt;
    }
    const std::string_view whole = numeral.substr(0, last);
    const bool isNumber =
        whole.find_first_of(".,") == NONE || IsGrouped(whole, GetOther(numeral[last]));
    return isNumber ? std::optional(numeral[last]) : std::nullopt;
}

std::string
NormaliseNumber(std::string_view cell, const std::function<char()>& findMark)
{
    std::string text(cell);
    for (const std::string_view space : {"\u00a0", "\u202f", "\u2009"})
    {
        for (size_t place = text.find(space); place != NONE; place = text.find(space, place))
        {
            text.replace(place, space.size(), " ");
        }
    }
    // Spaces and apostrophes group thousands too.
    const auto isDigit = [&](size_t place) {
        return place < text.size() && std::isdigit(static_cast<unsigned char>(text[place])) != 0;
    };
    for (size_t end = GetNumeral(text).size();
         end > 0 && end < 30 && (text[end] == ' ' || text[end] == '\'') && isDigit(end + 1) &&
         isDigit(end + 2) && isDigit(end + 3) && !isDigit(end + 4);
         end = GetNumeral(text).size())
    {
        text.erase(end, 1);
    }

    std::string numeral(GetNumeral(text));
    const size_t length = numeral.size();
    const size_t last = numeral.find_last_of(".,");
    if (last == NONE)
    {
        return text;
    }
    std::optional<char> mark = FindDecimalMark(numeral);
    if (IsGrouped(numeral, numeral[last]))
    {
        mark = last > 3 ? GetOther(numeral[last]) : findMark();
    }
    if (mark)
    {
        numeral.erase(std::remove(numeral.begin(), numeral.end(), GetOther(*mark)), numeral.end());
        std::replace(numeral.begin(), numeral.end(), ',', '.');
    }
    return text.replace(0, length, numeral);
}

} // namespace ns3::coopcache
