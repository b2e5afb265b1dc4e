// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TABLE_READER_H
#define COOP_TABLE_READER_H

#include "table-start.h"

namespace ns3::coopcache
{

/**
 * Reads a table as people and spreadsheets save it. Commas, semicolons, tabs, bars or white space
 * separate the cells. The header may stand below a title or behind a comment sign, and names the
 * columns in any order and letter case, with or without a unit. A column is asked for by its
 * meaning.
 */
class TableReader
{
  public:
    /// \throws Error if the file cannot be read or lacks one of the required columns
    TableReader(const std::string& path, TableLayout layout);

    /// Moves to the next row that is not blank. \return false at the end of the file
    bool Next();

    /// \return whether the table has the column
    bool HasColumn(std::string_view column) const
    {
        return m_start.columns.Find(column) != nullptr;
    }

    /// \return whether the table has a header
    bool HasHeader() const
    {
        return !m_start.header.empty();
    }

    /// \return the cell in the named column; empty if it is blank or there is no such column
    std::string_view GetText(std::string_view column) const;

    /// \return a cell that must not be blank
    std::string_view Require(std::string_view column) const;

    /// \return find(cell), for a name or a word that must be there
    template <typename Finder>
    auto Lookup(std::string_view column, const Finder& find) const
    {
        return m_lines.Parse(column, Require(column), find);
    }

    /// \return parse(cell), for a quantity that must be there. It has a decimal point, and the
    /// header's unit if it has none.
    template <typename Parser>
    auto Get(std::string_view column, const Parser& parse) const
    {
        return Lookup(column,
                      [&](std::string_view cell) { return parse(GetQuantity(column, cell)); });
    }

    /// \return parse(cell) for a quantity, or nothing if the cell is blank
    template <typename Parser>
    auto Find(std::string_view column, const Parser& parse) const
    {
        return GetText(column).empty() ? std::nullopt : std::optional(Get(column, parse));
    }

    /// \return a quantity with a decimal point and no other mark, valid until the next call
    /// \throws Error if the file leaves open what its marks mean
    std::string_view Normalise(std::string_view cell) const;

    /// \return what the table's columns mean, which the caller may correct
    ColumnMap& GetColumns()
    {
        return m_start.columns;
    }

    /// \return the number of comment lines and repeated headers so far
    uint64_t GetNComments() const
    {
        return m_start.comments;
    }

    /// \return the current row's cells
    const Cells& GetCells() const
    {
        return m_cells;
    }

    /// \return the reader of the file's lines, which is at the current row
    const LineReader& GetLines() const
    {
        return m_lines;
    }

    /// \return "file:line" of the current row
    std::string GetPlace() const
    {
        return m_lines.GetPlace();
    }

    /// \return what was assumed so far, apart from the meanings of the columns, a sentence each
    std::vector<std::string> GetAssumptions() const;

    /// \return a sentence on how the table was read, and those on what was assumed
    std::vector<std::string> GetNotices() const;

    /// Appends the sentences of GetNotices() to a list, each after the file's name.
    void AddNotices(std::vector<std::string>& notices) const;

    /// Throws an Error that names the file, the current line and the cause.
    [[noreturn]] void Fail(const std::string& cause) const
    {
        m_lines.Fail(cause);
    }

  private:
    /// \return whether the current line is no row, although it is not blank
    bool IsComment();

    /// Reads the cells of the next row that has any. \return false at the end of the file
    bool ReadRow();

    /// \return the cell as a parser of units reads it, valid until the next call
    std::string_view GetQuantity(std::string_view column, std::string_view cell) const;

    /// \return the decimal mark for a number such as 1,500, by the other numbers in the file
    char FindMark(std::string_view cell) const;

    TableLayout m_layout;           //!< The columns and the form that the table should have
    LineReader m_lines;             //!< Gives the lines of the file
    TableStart m_start;             //!< What was found above the rows
    Cells m_cells;                  //!< The current row
    std::string m_longRow;          //!< Holds the current row if it has several lines
    mutable std::string m_quantity; //!< Holds the text that GetQuantity() last returned
    mutable std::optional<std::string> m_marks; //!< The decimal marks in the file, once they matter
};

} // namespace ns3::coopcache

#endif // COOP_TABLE_READER_H
