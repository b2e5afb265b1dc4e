// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROGRAM_H
#define COOP_PROGRAM_H

// Runs the coopcache program as a user would.

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace ns3::coopcache
{

namespace test
{

/// The values of the option --engine.
inline const std::vector<std::string> ENGINES{"request", "flow", "packet"};

/// What a run of the program gave.
struct Output
{
    int status;      //!< Exit status
    std::string out; //!< Standard output
    std::string err; //!< Standard error
};

/// Runs the program in the case's temporary folder, with arguments as a shell reads them, and
/// behind a launcher such as `timeout 1`.
Output RunProgram(const std::string& arguments, const std::string& launcher = "");

/// \return the summary of a run, which must succeed
nlohmann::json RunForJson(const std::string& arguments);

/// \return the complaint of a run, which must be one line, with exit status 2 and no other output
std::string RunForError(const std::string& arguments);

/// \return the rows of a result in the case's temporary folder, by column. Its cells must hold no
/// commas.
std::vector<std::map<std::string, std::string>> ReadRows(const std::string& name);

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_PROGRAM_H
