// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "model/base/interruption.h"
#include "model/base/text.h"

#include <algorithm>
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
        m_foundAtStart = ListResults(folder);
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

bool
Summary::IsInput(const std::string& name) const
{
    return std::any_of(m_inputs.begin(), m_inputs.end(), [&](const std::filesystem::path& input) {
        std::error_code missing;
        return std::filesystem::equivalent(input, m_path / name, missing);
    });
}

std::string
Summary::NameFile(const std::string& name, const EarlierResults& earlier)
{
    // A plan may replace the file that it was read from, because it is written out in full. Any
    // other input may hold more than the result would, so it must stay.
    const std::string kind = name.substr(name.rfind('-') + 1);
    const bool isPlan = kind == "placement.csv" || kind == "assignments.csv" ||
                        kind == "schedule.csv" || kind == "changes.csv";
    std::string chosen = name;
    while ((IsInput(chosen) && !isPlan) ||
           !(earlier.IsFree(chosen) || (m_ownsFolder && !IsInput(chosen))))
    {
        chosen.insert(0, kind == "caches.csv" || kind == "clusters.csv" ? "chosen-" : "result-");
    }
    if (chosen != name)
    {
        m_notices.push_back(
            name + (IsInput(name) ? " is an input" : " is not as an earlier run wrote it") +
            ", so it stays, and the result is in " + chosen);
    }
    return chosen;
}

void
Summary::NameFiles(const EarlierResults& earlier)
{
    if (const auto files = m_json.find("files"); files != m_json.end())
    {
        for (nlohmann::ordered_json& name : *files)
        {
            const std::string chosen = NameFile(name, earlier);
            m_folder->Rename(name, chosen);
            name = chosen;
        }
    }
}

std::ostream*
Summary::OpenFile(const std::string& name)
{
    if (!m_folder)
    {
        return nullptr;
    }
    Append("files", name);
    return &m_folder->Open(name);
}

void
Summary::Commit(const EarlierResults& earlier)
{
    // The report has no checksum, because it shows times that differ from run to run.
    const auto files = m_json.value("files", std::set<std::string>());
    std::map<std::string, std::string> checksums;
    for (const std::string& name : files)
    {
        if (std::filesystem::path(name).extension() != ".html")
        {
            checksums[name] = ComputeChecksum(m_folder->Close(name));
        }
    }
    std::vector<std::string> outdated;
    for (const auto& [name, checksum] : earlier.GetFiles())
    {
        if (files.count(name) == 0)
        {
            if (IsInput(name))
            {
                checksums[name] = checksum; // so that a later run still recognises it as a result
            }
            else
            {
                outdated.push_back(name);
            }
        }
    }
    Set("checksums", checksums);
    m_folder->Open("summary.json") << Dump(m_json, 2);
    m_folder->Commit(outdated);
}

void
Summary::WriteReport(const std::string& name)
{
    Page page;
    for (const std::string& paragraph : m_verdict)
    {
        page.AddParagraph(paragraph);
    }
    if (!m_table.empty())
    {
        page.AddTable("Results", m_table, true);
        page.AddParagraph(m_tableCaption);
    }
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
    m_folder->Open(name) << page.ToHtml("coopcache " + m_json["command"].get<std::string>());
}

void
Summary::Write(const std::map<std::string, std::string>& settings)
{
    EndIfInterrupted();
    if (m_figures && m_figures->LacksFigures())
    {
        m_notices.emplace_back("the report lacks charts, because gnuplot 5 is missing or failed; "
                               "in Debian, install gnuplot-nox");
    }
    // Another run may have written into the folder since this one began, so only now can it be
    // said which files are results and which are the user's.
    std::optional<EarlierResults> earlier;
    if (m_folder)
    {
        m_folder->TakeTurn();
        NameFiles(earlier.emplace(m_path));
        if (!m_ownsFolder && !earlier->GetFiles().empty() && ListResults(m_path) != m_foundAtStart)
        {
            m_notices.push_back("another run has written into " + m_path.string() +
                                " since this one began, and its results are replaced");
        }
    }
    std::string report;
    if (m_figures)
    {
        report = NameFile("report.html", earlier.value());
        Append("files", report);
    }
    std::transform(m_notices.begin(), m_notices.end(), m_notices.begin(), ToOneLine);
    Set("notices", m_notices);
    Set("options", settings);
    if (m_figures)
    {
        WriteReport(report);
    }
    if (earlier)
    {
        Commit(*earlier);
        Say("Files", "in " + m_path.string());
    }
    if (m_figures)
    {
        Say("Report", m_path / report);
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
                << std::setw(widths[column] + (column == 0 ? 0 : 2)) << ToOneLine(row[column]);
        }
        out << (&row == &m_table.back() ? "\n\n" : "\n");
    }
    if (!m_table.empty())
    {
        for (const std::string& paragraph : m_verdict)
        {
            for (const std::string& line : Wrap(paragraph, 100))
            {
                out << ToOneLine(line) << '\n';
            }
            out << '\n';
        }
    }
    for (const std::vector<std::string>& line : m_lines)
    {
        out << std::left << std::setw(14) << ToOneLine(line[0]) << ToOneLine(line[1]) << '\n';
    }
}

} // namespace ns3::coopcache
