// SPDX-License-Identifier: GPL-2.0-only

#include "test/program/program.h"

#include "model/base/text.h"
#include "test/harness.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <sys/wait.h>

namespace ns3::coopcache::test
{

Output
RunProgram(const std::string& arguments, const std::string& launcher)
{
    SetContext("coopcache " + arguments);
    const std::string command = "cd '" + GetTempPath("") + "' && " + launcher +
                                " '" COOP_CACHE_PROGRAM "' " + arguments + " >stdout 2>stderr";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1,
            ReadFile(GetTempPath("stdout")),
            ReadFile(GetTempPath("stderr"))};
}

nlohmann::json
RunForJson(const std::string& arguments)
{
    const Output output = RunProgram(arguments + " --json");
    SetContext("coopcache " + arguments + ": " + output.err);
    COOP_EQUAL(output.status, 0);
    return nlohmann::json::parse(output.out);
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
    std::istringstream file(ReadFile(GetTempPath(name)));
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
