// SPDX-License-Identifier: GPL-2.0-only

#include "table-reader.h"

#include "column-names.h"
#include "model/base/text.h"
#include "pipe-copy.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

TableReader::TableReader(const std::string& path, TableLayout layout)
    : m_layout(std::move(layout)),
      m_lines(path, m_layout.limits),
      m_start(FindTableStart(m_lines, m_layout))
{
}

bool
TableReader::IsComment()
{
    const std::string_view line = Trim(m_lines.GetLine());
    if (line.empty() || (line[0] != '#' && (line[0] != '%' || !m_layout.isList)))
    {
        return !line.empty() && m_lines.GetLine() == m_start.header; // as where files were joined
    }
    // A name may start with that sign too. Its row then has a cell for each required column.
    const std::vector<Column>& columns = m_start.columns.GetColumns();
    const bool startsWithName =
        std::any_of(columns.begin(), columns.end(), [](const Column& column) {
            return column.index == 0 && HoldsNames(column.meaning);
        });
    const size_t cells = 1 + std::count(line.begin(), line.end(), m_start.separator);
    return m_layout.isList || !startsWithName || m_start.separator == ' ' ||
           line.find_first_of(" #", 1) == 1 ||
           cells < std::max<size_t>(m_layout.required.size(), 2);
}

bool
TableReader::ReadRow()
{
    const auto split = [this](std::string_view row) {
        return m_lines.Parse("cell", row, [this](std::string_view text) {
            return m_cells.Split(text, m_start.separator);
        });
    };
    while (std::exchange(m_start.isAtRow, false) || m_lines.Next())
    {
        if (IsComment())
        {
            ++m_start.comments;
            continue;
        }
        if (!split(m_lines.GetLine()))
        {
            const std::string place = GetPlace();
            m_longRow = m_lines.GetLine();
            for (int lines = 0; lines == 0 || !split(m_longRow); ++lines)
            {
                if (lines >= 100 || !m_lines.Next())
                {
                    throw Error(place + ": a quote is not closed");
                }
                m_longRow.append("\n").append(m_lines.GetLine());
            }
        }
        // In a list, tabs may only align the fields, or stand among spaces.
        const bool isAligned = m_layout.isList && !HasHeader() && m_start.separator == '\t' &&
                               m_lines.GetLine().find('"') == std::string_view::npos &&
                               (m_cells[0].empty() || m_cells[1].empty() ||
                                (m_cells[2].empty() && HasColumn("delay")));
        if (isAligned)
        {
            m_cells.Split(m_lines.GetLine(), ' ');
        }
        if (m_layout.isList && (!HasHeader() || m_start.separator == ' '))
        {
            TidyListRow(m_cells, isAligned ? ' ' : m_start.separator);
        }
        m_cells.CutComment(m_start.columns.GetNames().size());
        if (m_cells.GetCount() > 0)
        {
            return true;
        }
    }
    return false;
}

bool
TableReader::Next()
{
    if (!ReadRow())
    {
        return false;
    }
    if (const size_t width = m_start.columns.GetNames().size();
        HasHeader() && m_cells.GetCount() > width)
    {
        Fail(Concat("the row has ",
                    m_cells.GetCount(),
                    " cells and the header ",
                    width,
                    "; put a name or a number that holds '",
                    m_start.separator,
                    "' in double quotes"));
    }
    return true;
}

std::string_view
TableReader::GetText(std::string_view column) const
{
    const Column* found = m_start.columns.Find(column);
    return found ? FromCell(m_cells[found->index]) : "";
}

std::string_view
TableReader::Require(std::string_view column) const
{
    const std::string_view text = GetText(column);
    if (text.empty())
    {
        Fail(Concat("the row has no ", column));
    }
    return text;
}

std::string_view
TableReader::Normalise(std::string_view cell) const
{
    // Most cells need no work: digits, with a point that is no mark between thousands.
    const bool isPlain = std::all_of(cell.begin(), cell.end(), [](char c) {
        return c == '.' || (c >= '0' && c <= '9');
    });
    if (isPlain && (cell.size() < 5 || cell[cell.size() - 4] != '.' || cell.find('.') > 3))
    {
        return cell;
    }
    cell = Trim(cell.substr(0, cell.find(" #")));
    return m_quantity = NormaliseNumber(cell, [&] { return FindMark(cell); });
}

std::string_view
TableReader::GetQuantity(std::string_view column, std::string_view cell) const
{
    const Column& read = *m_start.columns.Find(column);
    const std::string_view quantity = Normalise(cell);
    if (const std::string_view own =
            Trim(quantity.substr(quantity.find_last_of("0123456789.") + 1));
        own.size() < quantity.size() &&
        std::find(read.cellUnits.begin(), read.cellUnits.end(), own) == read.cellUnits.end())
    {
        read.cellUnits.emplace_back(own);
    }
    return read.unit.empty() ? quantity : m_quantity = WithUnit(quantity, read.unit);
}

char
TableReader::FindMark(std::string_view cell) const
{
    const char own = cell[cell.find_first_of(".,")];
    if (own == '.' && m_start.separator == ',')
    {
        return own;
    }
    if (!m_marks && CanReadTwice(m_lines.GetPath()))
    {
        std::string& marks = m_marks.emplace();
        // Names such as 10.1 or a,1 show nothing, so only the other columns count.
        std::vector<bool> counts(m_start.columns.GetNames().size(), true);
        for (const Column& column : m_start.columns.GetColumns())
        {
            counts[column.index] = !HoldsNames(column.meaning);
        }
        Cells cells;
        for (LineReader lines(m_lines.GetPath(), m_layout.limits); lines.Next();)
        {
            const size_t width =
                cells.Split(lines.GetLine(), m_start.separator) ? counts.size() : 0;
            for (size_t index = 0; index < width; ++index)
            {
                const auto mark = counts[index] ? FindDecimalMark(cells[index]) : std::nullopt;
                if (mark && marks.find(*mark) == std::string::npos)
                {
                    marks.push_back(*mark);
                }
            }
        }
    }
    if (const std::string marks = m_marks.value_or("");
        marks.size() == 1 || (marks.empty() && (own == '.' || m_start.separator == ';')))
    {
        return marks.empty() ? own : marks[0];
    }
    throw Error(Concat(Quote(cell),
                       " may have a decimal mark or a mark between thousands; write all numbers "
                       "with a decimal point and no other mark"));
}

std::vector<std::string>
TableReader::GetAssumptions() const
{
    std::vector<std::string> notices = m_lines.GetNotices();
    if (m_start.titles > 0)
    {
        notices.push_back("took " + Plural(m_start.titles, "line") +
                          " above the first row for a title or a header");
    }
    return notices;
}

void
TableReader::AddNotices(std::vector<std::string>& notices) const
{
    for (const std::string& notice : GetNotices())
    {
        notices.push_back(m_lines.GetPath() + ": " + notice);
    }
}

std::vector<std::string>
TableReader::GetNotices() const
{
    std::vector<std::string> notices = m_start.columns.GetNotices();
    const std::vector<std::string> assumptions = GetAssumptions();
    notices.insert(notices.end(), assumptions.begin(), assumptions.end());
    return notices;
}

} // namespace ns3::coopcache
