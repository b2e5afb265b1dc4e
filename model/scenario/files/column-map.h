// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COLUMN_MAP_H
#define COOP_COLUMN_MAP_H

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// A column of a table, or a named field of a log, that is read.
struct Column
{
    std::string meaning; //!< What the column is read as, such as "time"
    size_t index;        //!< The column's place among the cells of a row
    /// The unit of the column's numbers that have none of their own; may be empty.
    std::string unit{};
    bool isChosen = false; //!< Whether the user has named it
    /// The units that the cells read so far have of their own; a bare number has a blank one.
    mutable std::vector<std::string> cellUnits{};
};

/// Decides which column of a file has which meaning, and tells the user.
class ColumnMap
{
  public:
    /// A map without any columns.
    ColumnMap() = default;

    /**
     * Gives each meaning in turn the best of the columns that are left. A nested field, such as
     * request.uri, also goes by the end of its name.
     *
     * \param names the names of the columns, as the file has them
     * \param meanings the meanings that the caller wants to read
     * \param chosen for some meanings, the name of the column that the user wants, or "none"
     */
    ColumnMap(std::vector<std::string> names,
              std::vector<std::string> meanings,
              const std::map<std::string, std::string>& chosen = {});

    /// \return the columns of a table without a header. A blank meaning leaves its column unused.
    static ColumnMap ByPlace(const std::vector<std::string>& meanings);

    /// \return the column of that meaning, or null
    const Column* Find(std::string_view meaning) const;

    /// \return whether a column has a meaning
    bool IsTaken(size_t index) const;

    /// \return the columns that have a meaning
    const std::vector<Column>& GetColumns() const
    {
        return m_columns;
    }

    /// \return the names of all columns; blank without a header
    const std::vector<std::string>& GetNames() const
    {
        return m_names;
    }

    /// \return the names, in quotes, of the unused columns that could have had that meaning
    std::vector<std::string> ListRivals(std::string_view meaning) const;

    /// \return the name of a column with a meaning that another column has too, or else nothing
    std::string FindRepeatedName() const;

    /// Gives the column of one meaning another, unless a column has that already.
    void Rename(std::string_view from, const std::string& to);

    /// Leaves the column of that meaning unused.
    void Drop(std::string_view meaning);

    /// Notes the unit that the column of that meaning has turned out to have.
    void SetUnit(std::string_view meaning, const std::string& unit);

    /// \return a phrase such as "'size_kb' as size in kb"
    std::string Describe(const Column& column) const;

    /// \return a sentence on what was read and left unused, and one for each name that looks
    /// misspelt
    std::vector<std::string> GetNotices() const;

  private:
    /// \return a column's name in quotes, or its number
    std::string Label(size_t index) const;

    std::vector<std::string> m_names;    //!< The names of all columns, as the file writes them
    std::vector<std::string> m_meanings; //!< The meanings that the caller asked for
    std::vector<Column> m_columns;       //!< The columns that have been given a meaning
    bool m_hasHeader = true;             //!< Whether the columns have names
};

/// \return whether the user's choice of columns gives one by its number, and not by its name
bool ChoosesByNumber(const std::map<std::string, std::string>& chosen);

/// \return the first of these texts with commas between them, and the number of the others
std::string ListSome(const std::vector<std::string>& texts);

} // namespace ns3::coopcache

#endif // COOP_COLUMN_MAP_H
