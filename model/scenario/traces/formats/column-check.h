// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COLUMN_CHECK_H
#define COOP_COLUMN_CHECK_H

#include "field-source.h"

namespace ns3::coopcache
{

/// What the first lines of a trace show about its columns, beyond what their names say.
class ColumnCheck
{
  public:
    /// Reads the first lines of a source, which is of no further use.
    explicit ColumnCheck(FieldSource& source);

    /// Moves the texts of a line to the fields that they belong to, and clears those that are
    /// unused.
    void Correct(Fields& fields);

    /// \return the columns, after the corrections
    const ColumnMap& GetColumns() const
    {
        return m_columns;
    }

    /// \return what the user should know, a sentence each
    const std::vector<std::string>& GetNotices() const
    {
        return m_notices;
    }

  private:
    /// Gives a column another meaning, or leaves it unused if that is empty.
    void Move(const std::string& from, const std::string& to);

    /// Decides what the columns of sizes, offsets and lengths stand for.
    void CheckSizes();

    /// Notes the fields that could also have named the object or the site, and missing queries.
    void NoteChoiceOfNames();

    /// \return whether the user has named the column of that meaning
    bool IsChosen(const char* meaning) const;

    /// \return the simplified name of the column of that meaning; empty without such a column
    std::string GetSimpleName(const char* meaning) const;

    ColumnMap m_columns; //!< The meanings of the columns, once they are corrected
    /// Which field's text moves to which other; a null target drops the text.
    std::vector<std::pair<Field, Field>> m_moves;
    bool m_hasRequestLines = false; //!< Whether objects are written as "GET /a HTTP/1.1"
    /// The latest line's date and time, joined, if they stand in two fields.
    std::string m_dateAndTime;
    std::vector<std::string>
        m_notices; //!< What the user should know of the columns, a sentence each
};

/// \return whether the text is like "GET /a HTTP/1.1" or "GET /a"
bool IsRequestLine(std::string_view text);

/// \return the method in capitals, and GET for an operation such as REST.GET.OBJECT
std::string NormaliseMethod(std::string_view method);

/// \return the three digits of a status such as "200", "200 OK" or "TCP_HIT/200", or nothing
std::string_view NormaliseStatus(std::string_view status);

/// \return what a word such as get, Write, PUT or delete does, or nothing if it is unknown
std::optional<TraceRecord::Operation> FindOperation(std::string_view word);

} // namespace ns3::coopcache

#endif // COOP_COLUMN_CHECK_H
