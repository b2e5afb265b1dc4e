// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINE_PATTERN_H
#define COOP_LINE_PATTERN_H

#include "field-source.h"

namespace ns3::coopcache
{

/**
 * The form of a line in a log, such as `$client [$time] "$object*" $status`.
 *
 * `$name` is a field, and `$_` one that is not used. It ends at the character that follows it in
 * the pattern. With a star it may hold that character too, and ends where the rest of the line
 * fits. A space stands for any number of spaces, and `$status` for three digits. What follows the
 * pattern in a line is the field `range`.
 */
class LinePattern
{
  public:
    /// \param pattern starts with a field, has text between any two, and must outlive this
    explicit LinePattern(std::string_view pattern);

    /// Fills in the fields of a line. \return whether it has this form
    bool Match(std::string_view line, Fields& fields) const;

  private:
    /// A field, and the text after it.
    struct Part
    {
        Field field;  //!< Where the text goes; null if it is not used
        bool hasStar; //!< Whether it may hold the text that follows it
        /// The text that follows the field; empty for the last field, which ends at a space.
        std::string_view after;
    };

    /// Matches the parts from that one on. Each way to end a starred field uses up one attempt.
    bool Match(size_t part, std::string_view line, Fields& fields, int& attempts) const;

    std::vector<Part> m_parts; //!< The fields of the pattern, from left to right
};

} // namespace ns3::coopcache

#endif // COOP_LINE_PATTERN_H
