// SPDX-License-Identifier: GPL-2.0-only

#include "results.h"

#include "model/scenario/files/cells.h"
#include "model/scenario/files/json-file.h"
#include "model/scenario/text.h"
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

Results::OfRun
ReadRun(const Run& run, Results& results)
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
        for (const auto& notice : summary.at("notices"))
        {
            AddOnce(results.notices, notice.get<std::string>());
        }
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
    for (const Point& point : study.points)
    {
        Results::OfPoint gathered;
        std::map<std::string, std::vector<double>> samples;
        for (const Run& run : point.runs)
        {
            const Results::OfRun& read = gathered.runs.emplace_back(ReadRun(run, results));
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
    for (size_t index = 0; index < study.points.size(); ++index)
    {
        const auto& [runs, values, failed] = results.points[index];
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
        }
    }
    out << '\n';
}

} // namespace ns3::coopcache
