// SPDX-License-Identifier: GPL-2.0-only

#include "results.h"

#include "helper/description/idle-options.h"
#include "model/base/text.h"
#include "model/scenario/files/cells.h"
#include "model/scenario/files/json-file.h"
#include "quantities.h"
#include "runner.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

void
AddOnce(std::vector<std::string>& list, const std::string& text)
{
    if (std::count(list.begin(), list.end(), text) == 0)
    {
        list.push_back(text);
    }
}

/// Reads a run's summary, and adds the options that had an effect on it to a set.
Results::OfRun
ReadRun(const Run& run,
        Results& results,
        std::optional<Knowledge>& knowledge,
        std::set<std::string>& effective)
{
    if (!run.IsFinished())
    {
        return {{}, ExplainFailure(run)};
    }
    try
    {
        const auto summary =
            nlohmann::ordered_json::parse(Document(run.folder / "summary.json").text);
        Results::OfRun read;
        for (const auto& [key, value] : ListNumbers(summary))
        {
            read.values[key] = value;
            AddOnce(results.keys, key);
        }
        std::set<std::string> idle;
        for (const std::string notice : summary.at("notices"))
        {
            AddOnce(results.notices, notice);
            idle.insert(FindIdleOption(notice));
        }
        for (const std::string& argument : run.arguments)
        {
            if (const std::string name = ParseArgument(argument).first; idle.count(name) == 0)
            {
                effective.insert(name);
            }
        }
        knowledge = std::max(knowledge, FindKnowledge(summary.value("knowledge", "")));
        results.earlierRuns += summary.contains("knowledge") ? 0 : 1;
        return read;
    }
    catch (const std::exception&)
    {
        return {{},
                (run.folder / "summary.json").string() +
                    " is damaged; remove it to make the run again"};
    }
}

/// Writes the columns that say which point a row is of, or without one their names.
void
WriteSettings(std::ostream& out, const Study& study, const Point* point)
{
    std::vector<std::string> names{"algorithm", "strategy", "policy"};
    for (const auto& [name, values] : study.sweeps)
    {
        names.push_back(name);
    }
    out << (point ? ToCell(point->method) : "method");
    for (const std::string& name : names)
    {
        out << ','
            << ToCell(!point                            ? name
                      : point->settings.count(name) > 0 ? point->settings.at(name)
                                                        : "");
    }
}

/// Writes the last columns of a point's row, or without one their names: what its method knew, and
/// each swept quantity as a plain number.
void
WriteLastColumns(std::ostream& out,
                 const Study& study,
                 const Point* point,
                 std::optional<Knowledge> knowledge)
{
    out << ',' << (!point ? "knowledge" : knowledge ? ToString(*knowledge) : "");
    for (const auto& [name, values] : study.sweeps)
    {
        std::set<std::string> units;
        for (const std::string& value : values)
        {
            if (const auto quantity = ReadQuantity({name, value}))
            {
                units.insert(quantity->unit.column);
            }
        }
        const auto own = point && point->settings.count(name) > 0
                             ? ReadQuantity({name, point->settings.at(name)})
                             : std::nullopt;
        for (const std::string& unit : units)
        {
            out << ','
                << (!point                            ? name + unit
                    : own && own->unit.column == unit ? FormatNumber(own->value)
                                                      : "");
        }
    }
}

/// \return the name of a key's column, which differs from that of a swept option
std::string
NameColumn(const Study& study, const std::string& key)
{
    return key + (std::any_of(study.sweeps.begin(),
                              study.sweeps.end(),
                              [&](const auto& sweep) { return sweep.first == key; })
                      ? "Measured"
                      : "");
}

} // namespace

Results
GatherResults(const Study& study)
{
    Results results;
    std::set<std::string> effective;
    for (const Point& point : study.points)
    {
        Results::OfPoint gathered;
        std::map<std::string, std::vector<double>> samples;
        for (const Run& run : point.runs)
        {
            const Results::OfRun& read =
                gathered.runs.emplace_back(ReadRun(run, results, gathered.knowledge, effective));
            gathered.failed += read.failure.empty() ? 0 : 1;
            for (const auto& [key, value] : read.values)
            {
                samples[key].push_back(value);
            }
        }
        for (const auto& [key, values] : samples)
        {
            gathered.values[key] = Average(values);
        }
        results.points.push_back(std::move(gathered));
    }
    std::vector<std::string>& notices = results.notices;
    notices.erase(std::remove_if(notices.begin(),
                                 notices.end(),
                                 [&](const std::string& notice) {
                                     return effective.count(FindIdleOption(notice)) > 0;
                                 }),
                  notices.end());
    return results;
}

nlohmann::json
ReadFigures(const Run& run)
{
    return ReadJson(Document(run.folder / "figures.json"));
}

void
WritePoints(std::ostream& out, const Study& study, const Results& results)
{
    WriteSettings(out, study, nullptr);
    out << ",runs,failedRuns";
    for (const std::string& key : results.keys)
    {
        out << ',' << ToCell(NameColumn(study, key)) << ','
            << ToCell(NameColumn(study, key) + "Ci95");
    }
    WriteLastColumns(out, study, nullptr, {});
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const auto& [runs, values, failed, knowledge] = results.points[index];
        WriteSettings(out << '\n', study, &study.points[index]);
        out << ',' << runs.size() - failed << ',' << failed;
        for (const std::string& key : results.keys)
        {
            const auto value = values.find(key);
            out << ',' << (value != values.end() ? FormatNumber(value->second.mean) : "") << ','
                << (value != values.end() && value->second.error
                        ? FormatNumber(*value->second.error)
                        : "");
        }
        WriteLastColumns(out, study, &study.points[index], knowledge);
    }
    out << '\n';
}

void
WriteRuns(std::ostream& out, const Study& study, const Results& results)
{
    WriteSettings(out, study, nullptr);
    out << ",RngRun,folder,error";
    for (const std::string& key : results.keys)
    {
        out << ',' << ToCell(NameColumn(study, key));
    }
    WriteLastColumns(out, study, nullptr, {});
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const Point& point = study.points[index];
        for (size_t run = 0; run < point.runs.size(); ++run)
        {
            const auto& [values, failure] = results.points[index].runs[run];
            WriteSettings(out << '\n', study, &point);
            out << ',' << point.runs[run].rngRun << ",runs/"
                << point.runs[run].folder.filename().string() << ',' << ToCell(failure);
            for (const std::string& key : results.keys)
            {
                out << ',' << (values.count(key) > 0 ? FormatNumber(values.at(key)) : "");
            }
            WriteLastColumns(out, study, &point, results.points[index].knowledge);
        }
    }
    out << '\n';
}

} // namespace ns3::coopcache
