// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINE_PATTERN_H
#define COOP_LINE_PATTERN_H

#include "field-source.h"
#include "log-format.h"

namespace ns3::coopcache
{

/**
 * Takes lines apart by a format string.
 *
 * A value ends at the character that follows its variable in the format, unless that is an escaped
 * quote. If the rest of the line then does not fit, the value may reach to a later such character.
 * A space in the format stands for any number of spaces. The variable `$_` is one word that is not
 * used. What follows the format in a line is the field `range`, unless a variable gives that.
 */
class LinePattern
{
  public:
    /// Gives the variables their meanings, as the fields of any other log get them.
    /// \throws Error if none names the object, or two cannot be told apart in a line
    LinePattern(const LogFormat& format, const TraceOptions& options);

    /// Fills in the fields of a line, which may have a prefix of syslog.
    /// \return whether the line has this format
    bool Match(std::string_view line, Fields& fields) const;

    /// \return a phrase that says where a line departs from the format
    std::string DescribeMismatch(std::string_view line) const;

    /// \return the meanings of the variables
    ColumnMap& GetColumns()
    {
        return m_columns;
    }

  private:
    /// What the value of a variable may be.
    enum class Kind : uint8_t
    {
        TEXT,   //!< Anything
        NAME,   //!< Anything, but it holds a space only if something else ends it
        WORD,   //!< Anything without a space
        NUMBER, //!< Digits, or a dash
        STATUS, //!< Three digits
    };

    /// A variable, and the text after it.
    struct Part
    {
        Field field;       //!< Where the value goes; null if it is not used
        Kind kind;         //!< What the value may be
        char stop;         //!< The character at which the value ends; 0 for the end of the line
        size_t innerStops; //!< How many times every value holds that character itself
        std::string after; //!< The text up to the next variable
        size_t variable;   //!< Its place among the variables of the format
    };

    /// How far the attempts on one line have come.
    struct Progress
    {
        int attempts = 200;      //!< How many more times a value may be made longer
        size_t part = 0;         //!< The furthest part that was reached
        std::string_view rest{}; //!< What was left of the line when it was first reached
    };

    /// \return what the variable of that name, which fills that field, may hold
    static Kind FindKind(const std::string& name, Field field);

    /// Matches the line from its start.
    bool Match(std::string_view line, Fields& fields, Progress& progress) const;

    /// Matches the parts from that one on.
    bool Match(size_t index, std::string_view line, Fields& fields, Progress& progress) const;

    ColumnMap m_columns;       //!< The names and the meanings of the variables
    std::string m_before;      //!< The text before the first variable
    std::vector<Part> m_parts; //!< The variables, from left to right
};

} // namespace ns3::coopcache

#endif // COOP_LINE_PATTERN_H
