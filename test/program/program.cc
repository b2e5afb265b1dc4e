// SPDX-License-Identifier: GPL-2.0-only

#include "test/program/program.h"

#include "model/base/text.h"
#include "model/results/result-names.h"
#include "test/harness.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <sstream>
#include <sys/wait.h>

namespace ns3::coopcache::test
{

namespace
{

/// Requires that the reference of the manual has the keys of a summary, its files and their
/// headers.
void
CheckDeclared(const nlohmann::json& summary, const std::string& arguments)
{
    std::string keys;
    for (const SummaryKeyGroup& group : GetSummaryKeys())
    {
        for (const SummaryKey& key : group.keys)
        {
            keys += Concat(", ", key.names, ',');
        }
    }
    for (const auto& item : summary.items())
    {
        COOP_CONTAINS(keys, ' ' + item.key() + ',');
    }
    for (const std::string& name : summary.value("files", std::vector<std::string>()))
    {
        // A file's name has a prefix if it is for one period, or if the user has a file of that
        // name.
        const auto file = std::find_if(
            GetResultFiles().begin(),
            GetResultFiles().end(),
            [&](const ResultFile& each) { return name.substr(name.rfind('-') + 1) == each.name; });
        COOP_CHECK(file != GetResultFiles().end());
        if (const size_t option = arguments.rfind("--out=");
            option != std::string::npos && arguments.find_first_of("\"'", option) != option + 6)
        {
            std::string_view rest = std::string_view(arguments).substr(option + 6);
            const std::filesystem::path folder =
                std::filesystem::path(GetTempPath("")) / TakeWord(rest);
            COOP_EQUAL(ReadFile(folder / name).substr(0, std::strlen(file->columns)),
                       file->columns);
        }
    }
}

} // namespace

Output
RunProgram(const std::string& arguments, const std::string& launcher)
{
    SetContext("coopcache " + arguments);
    const std::string command = "cd '" + GetTempPath("") + "' && " + launcher +
                                " '" COOP_CACHE_PROGRAM "' " + arguments + " >stdout 2>stderr";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1,
            ReadTempFile("stdout"),
            ReadTempFile("stderr")};
}

nlohmann::json
RunForJson(const std::string& arguments)
{
    const Output output = RunProgram(arguments + " --json");
    SetContext("coopcache " + arguments + ": " + output.err);
    COOP_EQUAL(output.status, 0);
    nlohmann::json summary = nlohmann::json::parse(output.out);
    CheckDeclared(summary, arguments);
    return summary;
}

std::string
RunForError(const std::string& arguments)
{
    const Output output = RunProgram(arguments);
    COOP_EQUAL(output.status, 2);
    COOP_EQUAL(output.out, "");
    COOP_EQUAL(std::count(output.err.begin(), output.err.end(), '\n'), 1);
    return output.err;
}

std::vector<std::map<std::string, std::string>>
ReadRows(const std::string& name)
{
    std::istringstream file(ReadTempFile(name));
    std::string line;
    std::getline(file, line);
    const std::vector<std::string> header = Split(line, ',');
    std::vector<std::map<std::string, std::string>> rows;
    while (std::getline(file, line))
    {
        const std::vector<std::string> cells = Split(line, ',');
        COOP_EQUAL(cells.size(), header.size());
        auto& row = rows.emplace_back();
        for (size_t column = 0; column < cells.size(); ++column)
        {
            COOP_CHECK(row.emplace(header[column], cells[column]).second);
        }
    }
    return rows;
}

} // namespace ns3::coopcache::test
