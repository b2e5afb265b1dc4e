// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CELLS_H
#define COOP_CELLS_H

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The cells of a table's row, as people and spreadsheets write them.

namespace ns3::coopcache
{

/// The characters that may separate the cells of a table, in the order that they are tried.
constexpr std::string_view CELL_SEPARATORS = ",;\t| ";

/// \return whether a line has only empty cells, or is the "sep=" line that spreadsheets write
bool IsBlankRow(std::string_view line);

/// The trimmed cells of one row. They point into its text, which must outlive their use.
class Cells
{
  public:
    /**
     * Takes a row apart. Double quotes protect separators, and a doubled quote inside them is a
     * quote. Blank cells at the end are left out.
     *
     * \param row the text
     * \param separator the character between cells; a space stands for any run of white space
     * \return false if a quote is not closed
     * \throws Error if text follows a closing quote
     */
    bool Split(std::string_view row, char separator);

    /// Takes a row apart as Split() does, but throws nothing.
    /// \return false if that fails, or the row has no cell
    bool TrySplit(std::string_view row, char separator);

    /// \return the number of cells
    size_t GetCount() const
    {
        return m_cells.size();
    }

    /// \return a cell; empty beyond the last
    std::string_view operator[](size_t index) const
    {
        return index < m_cells.size() ? m_cells[index] : "";
    }

    /// \return copies of the cells, which stay valid without the row's text
    std::vector<std::string> ToStrings() const
    {
        return {m_cells.begin(), m_cells.end()};
    }

    /// Ends the row at the first cell from that index on that starts with #.
    void CutComment(size_t first);

    /// Joins each unit from that index on to the cell before it, as in "5 ms" or "delay (ms)".
    void JoinUnits(size_t first);

  private:
    /// Adds the first cells of a row, as long as they have no quotes or white space and are not
    /// empty, which is nearly always. \return the length of the text that they take
    size_t TakePlainCells(std::string_view row, char separator);

    std::vector<std::string_view> m_cells; //!< The cells of the latest row, without their quotes
    std::list<std::string> m_texts;        //!< Holds the cells that had to be unquoted or joined
};

/// \return the text as a CSV cell: in quotes if it needs them, and after ' if a spreadsheet would
/// take it for a formula
std::string ToCell(std::string_view text);

/// \return a cell's text without the ' that ToCell() may have added
std::string_view FromCell(std::string_view cell);

/**
 * \return the decimal mark that a number shows its file to use, if it does. "1,5" shows a comma,
 * and "1,500" nothing.
 */
std::optional<char> FindDecimalMark(std::string_view cell);

/**
 * \param cell a number, with or without a unit
 * \param findMark gives the file's decimal mark; it is called only if the cell leaves that open
 * \return the cell with a decimal point, without marks between thousands, and with plain spaces
 */
std::string NormaliseNumber(std::string_view cell, const std::function<char()>& findMark);

} // namespace ns3::coopcache

#endif // COOP_CELLS_H
