// SPDX-License-Identifier: GPL-2.0-only

// What users have written or stored against an earlier release still works. Each folder release-N
// beside this file holds what one release offered and wrote; see doc/internals.rst.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/program/program.h"

#include "ns3/config.h"
#include "ns3/object-factory.h"
#include "ns3/object.h"
#include "ns3/string.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using Path = std::filesystem::path;

std::vector<Path>
ListReleases()
{
    std::vector<Path> releases;
    for (const auto& entry :
         std::filesystem::directory_iterator(test::GetSample("../compatibility")))
    {
        if (entry.is_directory())
        {
            releases.push_back(entry.path());
        }
    }
    COOP_CHECK(!releases.empty());
    return releases;
}

/// \return the words of the lines in the releases' names.txt that start with that word
std::vector<std::vector<std::string>>
ListNames(const std::string& kind)
{
    std::vector<std::vector<std::string>> rows;
    for (const Path& release : ListReleases())
    {
        for (const std::string& line : Split(test::ReadFile(release / "names.txt"), '\n'))
        {
            if (StartsWith(line, kind + ' '))
            {
                rows.push_back(Split(line, ' '));
            }
        }
    }
    COOP_CHECK(!rows.empty());
    return rows;
}

nlohmann::json
ReadSummary(const Path& folder)
{
    return nlohmann::json::parse(test::ReadFile(folder / "summary.json"));
}

/// \return the arguments of a stored run, without those that start with one of the prefixes
std::string
GetArguments(const nlohmann::json& summary, const std::vector<std::string>& without = {})
{
    std::string arguments;
    for (const std::string argument : summary.at("arguments"))
    {
        if (std::none_of(without.begin(), without.end(), [&](const std::string& prefix) {
                return StartsWith(argument, prefix);
            }))
        {
            arguments += ' ' + argument;
        }
    }
    return arguments + ' ';
}

std::string
ReadHeader(const Path& table)
{
    return Split(test::ReadFile(table), '\n').at(0);
}

/// Requires a table to be the stored one, to which later releases may add columns at the end.
void
CheckSameTable(const Path& table, const Path& stored)
{
    const auto rows = Split(test::ReadFile(table), '\n');
    const auto storedRows = Split(test::ReadFile(stored), '\n');
    COOP_EQUAL(rows.size(), storedRows.size());
    for (size_t row = 0; row < rows.size(); ++row)
    {
        COOP_EQUAL((rows[row] + ',').substr(0, storedRows[row].size() + 1), storedRows[row] + ',');
    }
}

COOP_TEST("compatibility", OptionsAndRegisteredNamesAreStillOffered)
{
    const std::string help = test::RunProgram("--help").out;
    for (const auto& row : ListNames("option"))
    {
        test::SetContext(row[1]);
        COOP_CHECK(test::Contains(help, "\n  --" + row[1] + '=') ||
                   test::Contains(help, "\n  --" + row[1] + ' '));
    }
    const nlohmann::json lists = test::RunForJson("list");
    for (const auto& row : ListNames("listed"))
    {
        test::SetContext(row[2]);
        const nlohmann::json& list = lists.at(row[1]);
        COOP_CHECK(std::any_of(list.begin(), list.end(), [&](const nlohmann::json& entry) {
            return entry.at("name") == row[2];
        }));
    }
}

COOP_TEST("compatibility", AttributesKeepTheirDefaultsAndTakeTheirStrings)
{
    for (const auto& row : ListNames("attribute"))
    {
        const std::string& name = row[2];
        const std::string usual = row.size() > 3 ? row[3] : "";
        test::SetContext(row[1] + "::" + name);
        const Ptr<Object> object = ObjectFactory(row[1]).Create();
        const auto get = [&] {
            StringValue text;
            object->GetAttribute(name, text);
            return text.Get();
        };
        // The same value can print differently from one release of ns-3 to the next.
        const std::string before = get();
        COOP_CHECK(object->SetAttributeFailSafe(name, StringValue(usual)));
        COOP_CHECK(StartsWith(usual, "ns3::") || get() == before);
        for (size_t other = 4; other < row.size(); ++other)
        {
            COOP_CHECK(object->SetAttributeFailSafe(name, StringValue(row[other])));
            COOP_EQUAL(get(), row[other]);
        }
    }
}

COOP_TEST("compatibility", TraceSourcesKeepTheirSignatures)
{
    for (const auto& row : ListNames("trace"))
    {
        test::SetContext(row[1] + "::" + row[2]);
        TypeId::TraceSourceInformation source;
        COOP_CHECK(TypeId::LookupByName(row[1]).LookupTraceSourceByName(row[2], &source));
        COOP_EQUAL(source.callback, row[3]);
    }
}

COOP_TEST("compatibility", CommandsWriteTheSameKeysDefaultsAndColumns)
{
    for (const Path& release : ListReleases())
    {
        for (const auto& run : std::filesystem::directory_iterator(release / "results"))
        {
            const nlohmann::json then = ReadSummary(run);
            const Path folder =
                test::GetTempPath(release.filename().string() + run.path().filename().string());
            const nlohmann::json now =
                test::RunForJson(then.at("command").get<std::string>() + GetArguments(then) +
                                 "--out=" + folder.string());
            for (const auto& entry : then.items())
            {
                test::SetContext(run.path().string() + ": " + entry.key());
                COOP_CHECK(now.contains(entry.key()));
                COOP_EQUAL(std::string(now[entry.key()].type_name()), entry.value().type_name());
            }
            for (const auto& option : then.at("options").items())
            {
                test::SetContext(run.path().string() + ": --" + option.key());
                // The default solver depends on the libraries that the build has found.
                COOP_CHECK(option.key() == "solver" ||
                           now["options"].value(option.key(), "") == option.value());
            }
            for (const std::string file : then.value("files", nlohmann::json::array()))
            {
                test::SetContext(run.path().string() + ": " + file);
                COOP_CHECK(std::filesystem::exists(folder / file));
                COOP_CHECK(Path(file).extension() != ".csv" ||
                           test::Contains(',' + ReadHeader(folder / file),
                                          ',' + ReadHeader(run.path() / file)) ||
                           then["command"] == "compare");
            }
        }
    }
}

COOP_TEST("compatibility", AStoredSummaryRepeatsItsRun)
{
    for (const Path& release : ListReleases())
    {
        const Path run = release / "results/request";
        const nlohmann::json then = ReadSummary(run);
        const nlohmann::json now =
            test::RunForJson("simulate --out=again --repeat=" + (run / "summary.json").string());
        for (const auto& entry : then.items())
        {
            test::SetContext(entry.key());
            COOP_CHECK(!entry.value().is_number() ||
                       test::IsNear(now.at(entry.key()), entry.value()));
        }
        CheckSameTable(test::GetTempPath("again/loads.csv"), run / "loads.csv");
    }
}

COOP_TEST("compatibility", AStoredPlanKeepsItsCostAndItsScheduleDeliversIt)
{
    for (const Path& release : ListReleases())
    {
        const Path run = release / "results/plan";
        const nlohmann::json then = ReadSummary(run);
        const std::string stored = GetArguments(then, {"--algorithm"}) +
                                   "--placement=" + (run / "placement.csv").string() +
                                   " --assignments=" + (run / "assignments.csv").string();
        const nlohmann::json plan = test::RunForJson("plan" + stored);
        COOP_NEAR(plan["cost"].get<double>(), then["cost"].get<double>());
        COOP_EQUAL(plan["copies"], then["copies"]);

        const nlohmann::json pushed = test::RunForJson(
            "simulate --requests=50" + stored + " --schedule=" + (run / "schedule.csv").string());
        COOP_EQUAL(pushed["pushes"], then["copies"]);
        COOP_EQUAL(pushed["completed"], 50);
        COOP_NEAR(pushed["scheduledSeconds"].get<double>(), then["scheduledSeconds"].get<double>());
    }
}

COOP_TEST("compatibility", AStoredStudyNeedsNoNewRun)
{
    for (const Path& release : ListReleases())
    {
        const Path run = release / "results/study";
        const std::string copy = test::GetTempPath(release.filename());
        std::filesystem::copy(run, copy, std::filesystem::copy_options::recursive);
        const nlohmann::json now =
            test::RunForJson("compare --repeat=" + copy + "/summary.json --out=" + copy);
        COOP_EQUAL(now["runs"], ReadSummary(run)["runs"]);
        COOP_EQUAL(now["newRuns"], 0);
        COOP_EQUAL(now["failedRuns"], 0);
        for (const char* table : {"results.csv", "runs.csv"})
        {
            CheckSameTable(Path(copy) / table, run / table);
        }
    }
}

} // namespace

} // namespace ns3::coopcache
