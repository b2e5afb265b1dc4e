// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LOG_FORMAT_H
#define COOP_LOG_FORMAT_H

// The format strings with which web servers are told what to write into their logs.

#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// A format string, taken apart into its variables and the text around them.
struct LogFormat
{
    /// One value of a line.
    struct Variable
    {
        /// What nginx calls it, so that the table of column names can give it a meaning.
        std::string name;
        /// The marks that each value has within it, such as the space before a time's zone.
        std::string marks{};
        std::string after{}; //!< The text up to the next variable
    };

    std::string before;              //!< The text before the first variable
    std::vector<Variable> variables; //!< From left to right; there is at least one
};

/**
 * \param text a format as nginx's log_format or Apache's LogFormat has it: the string alone, with
 * its quotes, or the whole directive
 * \return the format
 * \throws Error if the text is no such format
 */
LogFormat ParseLogFormat(std::string_view text);

/// The format that a line of an unknown log seems to have.
struct LogFormatGuess
{
    std::string format;      //!< In nginx's notation; empty if the line is not like a log's
    bool isComplete = false; //!< Whether it has a time, and a request with its status and size
    std::string otherSite{}; //!< A value after the request that looks like a site, if there is one
};

/// \return a format that fits the line. A value whose meaning is not plain is named by its place.
LogFormatGuess GuessLogFormat(std::string_view line);

/// \return whether the word can be the name of a site, with or without a port
bool IsSiteName(std::string_view word);

} // namespace ns3::coopcache

#endif // COOP_LOG_FORMAT_H
