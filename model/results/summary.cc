// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "model/scenario/text.h"

#include <iomanip>

namespace ns3::coopcache
{

Summary::Summary(const std::string& command, const std::string& folder, const SettingNames& names)
    : m_names(names),
      m_path(folder)
{
    Set("formatVersion", 1);
    Set("command", command);
    if (!folder.empty())
    {
        m_folder.emplace(folder);
    }
}

size_t
Summary::Append(const std::string& key, const nlohmann::ordered_json& value)
{
    m_json[key].push_back(value);
    return m_json[key].size();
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

std::ostream*
Summary::OpenFile(const std::string& name)
{
    if (!m_folder)
    {
        return nullptr;
    }
    const std::string chosen = m_spared.count(name) > 0 ? "chosen-" + name : name;
    if (chosen != name)
    {
        m_notices.push_back(name + " is an input, so the result is in " + chosen);
    }
    Append("files", chosen);
    return &m_folder->Open(chosen);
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
        options.push_back(
            {(m_json["command"] == "script" ? "" : "--") + option.key(), option.value()});
    }
    page.AddTable("Options", options, false);
    *OpenFile("report.html") << page.ToHtml("coopcache " + m_json["command"].get<std::string>());
}

void
Summary::Write(const std::map<std::string, std::string>& settings)
{
    if (m_figures && m_figures->LacksFigures())
    {
        m_notices.emplace_back(
            "the report lacks figures, which need gnuplot 5 (in Debian, gnuplot-nox)");
    }
    Set("notices", m_notices);
    Set("options", settings);
    if (m_figures)
    {
        WriteReport();
    }
    if (m_folder)
    {
        m_folder->Open("summary.json") << Dump(m_json, 2);
        m_folder->Commit();
        Say("Files", "in " + m_path.string());
    }
    if (m_figures)
    {
        Say("Report", m_path / "report.html");
    }
}

void
Summary::Print(std::ostream& out) const
{
    std::vector<size_t> widths(m_table.empty() ? 0 : m_table[0].size());
    for (const std::vector<std::string>& row : m_table)
    {
        for (size_t column = 0; column < row.size(); ++column)
        {
            widths[column] = std::max(widths[column], row[column].size());
        }
    }
    for (const std::vector<std::string>& row : m_table)
    {
        for (size_t column = 0; column < row.size(); ++column)
        {
            out << (column == 0 ? std::left : std::right)
                << std::setw(widths[column] + (column == 0 ? 0 : 2)) << row[column];
        }
        out << (&row == &m_table.back() ? "\n\n" : "\n");
    }
    for (const std::vector<std::string>& line : m_lines)
    {
        out << std::left << std::setw(14) << line[0] << line[1] << '\n';
    }
}

} // namespace ns3::coopcache
