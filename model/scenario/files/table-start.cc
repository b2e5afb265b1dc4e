// SPDX-License-Identifier: GPL-2.0-only

#include "table-start.h"

#include "model/base/text.h"

#include <algorithm>
#include <deque>

namespace ns3::coopcache
{

namespace
{

/// The most lines of text above a table, and the most comments that are tried as its header.
constexpr size_t MAX_TITLE = 20;

/// A line with more cells is no header.
constexpr size_t MAX_COLUMNS = 10'000;

class StartFinder
{
  public:
    StartFinder(LineReader& lines, const TableLayout& layout)
        : m_lines(lines),
          m_layout(layout),
          m_separators(layout.isList ? "\t ;,|" : CELL_SEPARATORS),
          m_meanings(layout.required)
    {
        m_meanings.insert(m_meanings.end(), layout.optional.begin(), layout.optional.end());
    }

    TableStart Find()
    {
        const std::string expected = m_layout.expected.empty()
                                         ? "the header " + Join(m_layout.required, ",")
                                         : m_layout.expected;
        for (size_t titles = 0; titles <= MAX_TITLE && m_lines.Next();)
        {
            const std::string_view line = Trim(m_lines.GetLine());
            if (IsBlankRow(line))
            {
                m_title.clear();
            }
            else if (line[0] == '#' || (line[0] == '%' && m_layout.isList))
            {
                KeepComment(line);
            }
            else if (TryEachSeparator(&StartFinder::TryHeader) ||
                     TryEachSeparator(&StartFinder::TryComments) ||
                     TryEachSeparator(&StartFinder::TryRow))
            {
                m_start.titles = m_start.header.empty() ? titles : 0;
                return m_start;
            }
            else
            {
                Complain(m_lines.GetPlace() + ": expected " + expected + ", found " + Quote(line),
                         0);
                m_title = m_layout.hasForeignHeader ? "" : line;
                ++titles;
            }
        }
        throw Error(!m_complaint.empty()
                        ? m_complaint
                        : m_lines.GetPath() + (m_layout.isList ? ": has no links" : ": is empty") +
                              "; expected " + expected);
    }

  private:
    /// Keeps the text of a comment without its sign, and without a label such as "Fields:".
    void KeepComment(std::string_view line)
    {
        line.remove_prefix(std::min(line.find_first_not_of("#% "), line.size()));
        const size_t label = line.find_first_not_of("abcdefghijklmnopqrstuvwxyzFC");
        line.remove_prefix(label != std::string_view::npos && line[label] == ':' ? label + 1 : 0);
        m_comments.emplace_front(line);
        m_comments.resize(std::min(m_comments.size(), MAX_TITLE));
        ++m_start.comments;
    }

    /// Keeps the complaint about the line that came nearest to being the header.
    void Complain(const std::string& complaint, size_t columnsFound)
    {
        if (m_complaint.empty() || columnsFound > m_mostFound)
        {
            m_complaint = complaint;
            m_mostFound = columnsFound;
        }
    }

    static bool TrySplit(Cells& cells, std::string_view line, char separator)
    {
        return cells.TrySplit(line, separator) && cells.GetCount() <= MAX_COLUMNS;
    }

    bool TryEachSeparator(bool (StartFinder::*attempt)(Cells&))
    {
        return std::any_of(m_separators.begin(), m_separators.end(), [&](char separator) {
            Cells cells;
            // In "a, b, 5" the commas separate the cells, although white space would too.
            return TrySplit(cells, m_lines.GetLine(), m_start.separator = separator) &&
                   (separator != ' ' || cells[0].empty() ||
                    std::string_view(",;").find(cells[0].back()) == std::string_view::npos) &&
                   (this->*attempt)(cells);
        });
    }

    /// \return the meanings of the names. A table that needs a node may call it a site or a city,
    /// although in a log these words mean something else.
    ColumnMap MatchColumns(const std::vector<std::string>& names) const
    {
        std::map<std::string, std::string> chosen = m_layout.chosen;
        if (std::count(m_layout.required.begin(), m_layout.required.end(), "node") > 0)
        {
            std::vector<std::string> meanings = m_meanings;
            meanings.emplace_back("site");
            if (const ColumnMap wide(names, meanings, chosen);
                !wide.Find("node") && wide.Find("site"))
            {
                chosen.emplace("node", names[wide.Find("site")->index]);
            }
        }
        return {names, m_meanings, chosen};
    }

    /// Takes these names for the columns. \return whether they make a header
    bool TryNames(const std::vector<std::string>& names, bool isComment)
    {
        // Where rows may come without a header, a line with a number or a date is such a row.
        const auto isValue = [](std::string_view cell) {
            return TryNumber(cell) || (IsDigits(cell.substr(0, 1)) &&
                                       cell.find_first_of(":-/ ") != std::string_view::npos);
        };
        if (m_layout.nameCells && std::any_of(names.begin(), names.end(), isValue))
        {
            return false;
        }
        const ColumnMap& columns = m_start.columns = MatchColumns(names);
        const std::vector<std::string>& required = m_layout.required;
        const auto isMissing = [&](const std::string& meaning) { return !columns.Find(meaning); };
        const size_t found =
            required.size() - std::count_if(required.begin(), required.end(), isMissing);
        if (found > 0 && found < required.size() && !isComment &&
            (!m_layout.isList || !m_layout.chosen.empty()))
        {
            const std::string& missing = *std::find_if(required.begin(), required.end(), isMissing);
            const auto chosen = m_layout.chosen.find(missing);
            Complain(m_lines.GetPlace() + ": the header has no column " +
                         Quote(chosen == m_layout.chosen.end() ? missing : chosen->second) +
                         "; expected " +
                         (m_layout.expected.empty() ? Join(required, ",") : m_layout.expected),
                     found);
        }
        if (found < required.size() ||
            (m_layout.isHeader && !m_layout.isHeader(columns, isComment)))
        {
            return false;
        }
        if (const std::string name = columns.FindRepeatedName(); !name.empty() && !isComment)
        {
            m_lines.Fail("the header has the column " + Quote(name) + " twice");
        }
        return true;
    }

    bool TryHeader(Cells& cells)
    {
        const bool hasSpaces = m_start.separator == ' ';
        if (hasSpaces && m_lines.GetLine().find_first_of(",;") != std::string_view::npos &&
            m_layout.isList)
        {
            return false; // names of nodes may hold these, but those of columns do not
        }
        cells.JoinUnits(hasSpaces ? 1 : SIZE_MAX);
        // A single word of a title is no header.
        if (!TryNames(cells.ToStrings(), false) ||
            (hasSpaces && m_start.columns.GetColumns().size() < 2))
        {
            return false;
        }
        m_start.header = m_lines.GetLine();
        return true;
    }

    /// Takes off the comment that may end a row.
    void Tidy(Cells& row) const
    {
        m_layout.isList ? TidyListRow(row, m_start.separator)
                        : row.CutComment(m_start.separator == ' ' ? 2 : SIZE_MAX);
    }

    /// \return whether a comment above the row names its cells
    bool TryComments(Cells& row)
    {
        Tidy(row);
        for (const std::string& comment : m_comments)
        {
            for (const char separator : {m_start.separator, ' ', ','})
            {
                Cells cells;
                if (!TrySplit(cells, comment, separator))
                {
                    continue;
                }
                cells.JoinUnits(separator == ' ' ? 1 : SIZE_MAX);
                std::vector<std::string> names = cells.ToStrings();
                names.erase(names.begin(),
                            names.begin() +
                                (names[0].empty() && names.size() == row.GetCount() + 1 ? 1 : 0));
                const size_t width = names.size();
                // Prose may have the words too. It has more of them than the row has cells.
                if (row.GetCount() <= width && row.GetCount() >= m_layout.required.size() &&
                    TryNames(names, true) &&
                    (row.GetCount() == width ||
                     (row.GetCount() > 1 &&
                      (m_start.columns.GetColumns().size() == width ||
                       (separator == m_start.separator && separator != ' ')))))
                {
                    m_start.header = comment;
                    return m_start.isAtRow = true;
                }
            }
        }
        return false;
    }

    bool TryRow(Cells& row)
    {
        Tidy(row);
        const std::vector<std::string> meanings =
            m_layout.nameCells ? m_layout.nameCells(row) : std::vector<std::string>();
        if (meanings.empty())
        {
            return false;
        }
        // A title is one cell, or ends with a blank line. Anything else may be a row with a
        // mistake.
        if (Cells above; m_title.find('"') == std::string::npos &&
                         TrySplit(above, m_title, m_start.separator) && above.GetCount() > 1)
        {
            throw Error(m_complaint);
        }
        m_start.columns = ColumnMap::ByPlace(meanings);
        return m_start.isAtRow = true;
    }

    LineReader& m_lines;
    const TableLayout& m_layout;
    std::string_view m_separators; //!< The possible separators, in the order that they are tried
    /// The meanings of the wanted columns, the required ones first
    std::vector<std::string> m_meanings;
    TableStart m_start;
    std::deque<std::string> m_comments; //!< The comments that may be the header, the latest first
    std::string m_title;                //!< The line just above, unless that is blank
    std::string m_complaint;            //!< The error to report if no table is found
    size_t m_mostFound = 0;             //!< How many required columns the line of m_complaint has
};

} // namespace

TableStart
FindTableStart(LineReader& lines, const TableLayout& layout)
{
    return StartFinder(lines, layout).Find();
}

void
TidyListRow(Cells& cells, char separator)
{
    cells.CutComment(2);
    cells.JoinUnits(separator == ' ' ? 3 : SIZE_MAX);
}

} // namespace ns3::coopcache
