// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "model/network/parallel/processes.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"

#include <iomanip>
#include <iostream>

namespace ns3::coopcache
{

namespace
{

void
PrintTable(const Rows& rows)
{
    std::vector<size_t> widths(rows.empty() ? 0 : rows[0].size());
    for (const std::vector<std::string>& row : rows)
    {
        for (size_t column = 0; column < row.size(); ++column)
        {
            widths[column] = std::max(widths[column], row[column].size());
        }
    }
    for (const std::vector<std::string>& row : rows)
    {
        for (size_t column = 0; column < row.size(); ++column)
        {
            std::cout << (column == 0 ? std::left : std::right)
                      << std::setw(widths[column] + (column == 0 ? 0 : 2)) << row[column];
        }
        std::cout << (&row == &rows.back() ? "\n\n" : "\n");
    }
}

} // namespace

Summary::Summary(const std::string& command, Options& options)
    : m_options(options)
{
    Set("formatVersion", 1);
    Set("command", command);
    if (const std::string path = options.Get("out"); !path.empty() && GetRank() == 0)
    {
        m_folder.emplace(path);
    }
}

size_t
Summary::Append(const std::string& key, const nlohmann::ordered_json& value)
{
    m_json[key].push_back(value);
    return m_json[key].size();
}

void
Summary::Say(const std::string& label, const std::string& text)
{
    m_lines.push_back({label, text});
}

const nlohmann::ordered_json&
Summary::GetJson() const
{
    return m_json;
}

void
Summary::SetTable(const Rows& rows)
{
    m_table = rows;
}

Page&
Summary::GetReport()
{
    return m_figures ? *m_figures : m_figures.emplace();
}

void
Summary::Notice(const std::vector<std::string>& notices)
{
    m_notices.insert(m_notices.end(), notices.begin(), notices.end());
}

bool
Summary::HasFolder() const
{
    return m_folder.has_value();
}

std::ostream*
Summary::OpenFile(const std::string& name)
{
    if (!m_folder)
    {
        return nullptr;
    }
    // These results are also inputs of options with their names, and hold less than an input may.
    std::string chosen = name;
    for (const std::string option : {"caches", "clusters"})
    {
        std::error_code missing;
        if (name == option + ".csv" && m_options.IsGiven(option) &&
            std::filesystem::equivalent(m_options.Get(option),
                                        m_options.Get("out") + '/' + name,
                                        missing))
        {
            chosen = "chosen-" + name;
            m_notices.push_back(name + " is an input, so the result is in " + chosen);
        }
    }
    Append("files", chosen);
    return &m_folder->Open(chosen);
}

void
Summary::SetOptions()
{
    // Where the results go, and how fast, has no bearing on them.
    auto inForce = m_options.GetInForce();
    const std::set<std::string> leftOut{"out", "json", "brief", "jobs", "print", "gather"};
    for (const std::string& name : leftOut)
    {
        inForce.erase(name);
    }
    Set("options", inForce);
    Set("arguments", nlohmann::ordered_json::array());
    for (const Setting& setting : m_options.GetSettings())
    {
        if (leftOut.count(setting.first) == 0)
        {
            Append("arguments", ToArgument(setting));
        }
        if (std::error_code ignored;
            NamesFile(setting) && std::filesystem::path(setting.second).is_relative())
        {
            Set("workingFolder", std::filesystem::current_path(ignored).string());
        }
    }
}

void
Summary::WriteReport()
{
    Page page;
    page.AddTable("Results", m_table, true);
    page.AddTable("Summary", m_lines, false);
    page.Add(*m_figures);
    Rows notices;
    for (const std::string& notice : m_notices)
    {
        notices.push_back({notice});
    }
    page.AddTable("Notes", notices, false);
    Rows options;
    for (const auto& option : m_json["options"].items())
    {
        options.push_back({"--" + option.key(), option.value()});
    }
    page.AddTable("Options", options, false);
    *OpenFile("report.html") << page.ToHtml("coopcache " + m_json["command"].get<std::string>());
}

void
Summary::Finish()
{
    const bool asJson = ParseFlag(m_options.Get("json"));
    for (const std::string& name : m_options.GetUnused())
    {
        m_notices.push_back("--" + name + " has no effect on this run");
    }
    if (m_figures && m_figures->LacksFigures())
    {
        m_notices.emplace_back(
            "the report lacks figures, which need gnuplot 5 (in Debian, gnuplot-nox)");
    }
    Set("notices", m_notices);
    SetOptions();
    if (m_figures)
    {
        WriteReport();
    }
    if (m_folder)
    {
        m_folder->Open("summary.json") << Dump(m_json, 2);
        m_folder->Commit();
        Say("Files", "in " + m_options.Get("out"));
    }
    if (m_figures)
    {
        Say("Report", std::filesystem::path(m_options.Get("out")) / "report.html");
    }
    for (const std::string& notice : m_notices)
    {
        std::cerr << "note: " << notice << '\n';
    }
    if (asJson)
    {
        std::cout << Dump(m_json, 2);
        return;
    }
    PrintTable(m_table);
    for (const std::vector<std::string>& line : m_lines)
    {
        std::cout << std::left << std::setw(14) << line[0] << line[1] << '\n';
    }
}

std::string
Fixed(double value, int decimals)
{
    return Concat(std::fixed, std::setprecision(decimals), value);
}

} // namespace ns3::coopcache
