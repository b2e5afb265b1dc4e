// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SUMMARY_H
#define COOP_SUMMARY_H

#include "model/results/output-folder.h"
#include "model/results/report/page.h"
#include "options.h"

#include <nlohmann/json.hpp>
#include <optional>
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

/// What a command has to say: as text and a report for people, as JSON for scripts, and as result
/// files.
class Summary
{
  public:
    /// Starts the summary of a command. \throws Error if the folder of --out cannot be made
    Summary(const std::string& command, Options& options);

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
    const nlohmann::ordered_json& GetJson() const;

    /// Puts a table with a header above the lines of the text.
    void SetTable(const Rows& rows);

    /// \return the figures of report.html, which is written if this is called
    Page& GetReport();

    /// Adds a line to the text.
    void Say(const std::string& label, const std::string& text);

    /// Adds notices. They are held back until the end, so that an error is the only line of a
    /// failed run.
    void Notice(const std::vector<std::string>& notices);

    /// \return whether there is a folder for result files
    bool HasFolder() const;

    /// \return a new result file, or null without --out
    std::ostream* OpenFile(const std::string& name);

    /// Writes the files, and prints the notices and the summary.
    void Finish();

  private:
    /// Sets what a later run needs to repeat this one.
    void SetOptions();

    /// Writes report.html.
    void WriteReport();

    Options& m_options;                   //!< Of the run
    nlohmann::ordered_json m_json;        //!< For scripts
    Rows m_table;                         //!< See SetTable()
    std::optional<Page> m_figures;        //!< See GetReport()
    Rows m_lines;                         //!< For people
    std::vector<std::string> m_notices;   //!< For both
    std::optional<OutputFolder> m_folder; //!< With --out
};

/// \return the number with that many decimals
std::string Fixed(double value, int decimals);

} // namespace ns3::coopcache

#endif // COOP_SUMMARY_H
