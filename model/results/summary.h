// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SUMMARY_H
#define COOP_SUMMARY_H

#include "earlier-results.h"
#include "model/base/output-folder.h"
#include "model/placement/evaluation/load-warnings.h"
#include "report/page.h"

#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// \return the value, or null
template <typename Value>
nlohmann::ordered_json
ToJson(const std::optional<Value>& value)
{
    return value ? nlohmann::ordered_json(*value) : nullptr;
}

/// \return JSON text with a final newline, and with that indentation unless it is -1
template <typename Json>
std::string
Dump(const Json& json, int indent)
{
    return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Collects the results of a command, and writes them as text and an HTML report for people, as
/// JSON for scripts, and as result files.
class Summary
{
  public:
    /**
     * \param command the command that ran, which becomes the key "command"
     * \param folder where the files go; empty for no files
     * \param names what its warnings call the settings that would help
     * \throws Error if the folder cannot be made
     */
    Summary(const std::string& command, const std::string& folder, const SettingNames& names);

    /// Sets a key of the JSON object.
    template <typename Value>
    void Set(const std::string& key, const Value& value)
    {
        m_json[key] = value;
    }

    /// Sets a key of the JSON object, to null if there is no value.
    template <typename Value>
    void Set(const std::string& key, const std::optional<Value>& value)
    {
        m_json[key] = ToJson(value);
    }

    /// Adds an element to the array at a key. \return the number of its elements
    size_t Append(const std::string& key, const nlohmann::ordered_json& value);

    /// \return the JSON object so far
    const nlohmann::ordered_json& GetJson() const
    {
        return m_json;
    }

    /// Puts a table with a header above the lines of the text. The report explains its columns with
    /// the caption.
    void SetTable(const Rows& rows, const std::string& caption)
    {
        m_table = rows;
        m_tableCaption = caption;
    }

    /// Sets the paragraphs that open the report and state the result. The text has them too if it
    /// has a table, because a table does not say by itself which differences matter.
    void SetVerdict(const std::vector<std::string>& paragraphs)
    {
        m_verdict = paragraphs;
    }

    /// \return the page to which figures are added. report.html is written only if this is called.
    Page& GetReport();

    /// Adds a line to the text.
    void Say(const std::string& label, const std::string& text)
    {
        m_lines.push_back({label, text});
    }

    /// Adds notices. They are held back until the end, so that an error is the only line of a
    /// failed run.
    void Notice(const std::vector<std::string>& notices);

    /// \return whether there is a folder for result files
    bool HasFolder() const
    {
        return m_folder.has_value();
    }

    /// \return a new result file, or null without a folder. It gets a longer name if a file that
    /// must stay has this one.
    std::ostream* OpenFile(const std::string& name);

    /// Drops what has been written to a stream that OpenFile() has returned. \return that stream
    std::ostream& EmptyFile(std::ostream& file)
    {
        m_folder->Empty(file);
        return file;
    }

    /// Notes a file that the run reads. It is never removed, and replaced only if it is a plan that
    /// an earlier run wrote.
    void AddInput(const std::filesystem::path& path)
    {
        m_inputs.push_back(path);
    }

    /// Lets the results replace any file in the folder, for a folder that nobody else writes to.
    void ClaimFolder()
    {
        m_ownsFolder = true;
    }

    /// \return what warnings call the settings
    const SettingNames& GetSettingNames() const
    {
        return m_names;
    }

    /// Records the settings that were in force, and writes the files. \throws Error if that fails
    void Write(const std::map<std::string, std::string>& settings);

    /// Prints the table and the lines of the text.
    void Print(std::ostream& out) const;

  private:
    /// \return whether the run reads the file of that name in the folder
    bool IsInput(const std::string& name) const;

    /// \return a free name for a result file
    std::string NameFile(const std::string& name, const EarlierResults& earlier);

    /// Gives each file that was opened a free name, in the folder and in the key "files".
    void NameFiles(const EarlierResults& earlier);

    /// Writes the report under that name.
    void WriteReport(const std::string& name);

    /// Writes summary.json, gives all files their names, and removes those of the earlier run.
    void Commit(const EarlierResults& earlier);

    nlohmann::ordered_json m_json;        //!< The keys, for scripts
    Rows m_table;                         //!< Stands above the lines of the text
    std::string m_tableCaption;           //!< Explains the columns of the table
    std::vector<std::string> m_verdict;   //!< The paragraphs that state the result
    Rows m_lines;                         //!< The text, as labels and what they say
    std::optional<Page> m_figures;        //!< The figures of the report, if there is to be one
    std::vector<std::string> m_notices;   //!< What was assumed, and what the user should know
    SettingNames m_names;                 //!< What warnings call the settings
    std::filesystem::path m_path;         //!< Where the files go
    std::optional<OutputFolder> m_folder; //!< Holds the files back until all are complete
    std::map<std::string, std::string> m_foundAtStart; //!< The checksums of the earlier results
    std::vector<std::filesystem::path> m_inputs;       //!< The files that the run reads
    bool m_ownsFolder = false; //!< Whether results may replace any file that is not an input
};

} // namespace ns3::coopcache

#endif // COOP_SUMMARY_H
