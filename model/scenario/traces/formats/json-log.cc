// SPDX-License-Identifier: GPL-2.0-only

// Logs with a JSON object in each line. A nested field is named by its path, as in request.uri.

#include "field-source.h"
#include "model/base/text.h"
#include "model/scenario/files/json-file.h"

#include <unordered_map>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Hands each value of a line to a function, with its path. Of an array, only the first counts.
class Flattener : public nlohmann::json_sax<nlohmann::json>
{
  public:
    using Visitor = std::function<void(const std::string& path, const std::string& value)>;

    explicit Flattener(Visitor visit)
        : m_visit(std::move(visit))
    {
    }

    /// \return whether the line is a JSON object, perhaps after a prefix such as that of syslog
    bool Read(std::string_view line)
    {
        m_path.clear();
        m_levels.clear();
        line.remove_prefix(std::min(line.find('{'), line.size()));
        return nlohmann::json::sax_parse(line.begin(), line.end(), this);
    }

    bool null() override
    {
        return true;
    }

    bool boolean(bool /* value */) override
    {
        return true;
    }

    bool binary(binary_t& /* value */) override
    {
        return true;
    }

    bool number_integer(int64_t value) override
    {
        return Visit(std::to_string(value));
    }

    bool number_unsigned(uint64_t value) override
    {
        return Visit(std::to_string(value));
    }

    bool number_float(double /* value */, const std::string& text) override
    {
        return Visit(text);
    }

    bool string(std::string& value) override
    {
        return Visit(value);
    }

    bool start_array(size_t /* elements */) override
    {
        return true;
    }

    bool end_array() override
    {
        return true;
    }

    bool start_object(size_t /* elements */) override
    {
        m_levels.push_back(m_path.size());
        return m_levels.size() <= MAX_NESTING;
    }

    bool key(std::string& name) override
    {
        m_path.resize(m_levels.back());
        m_path.append(m_path.empty() ? "" : ".").append(name);
        m_isVisited = false;
        return true;
    }

    bool end_object() override
    {
        m_path.resize(m_levels.back());
        m_levels.pop_back();
        return true;
    }

    bool parse_error(size_t /* position */,
                     const std::string& /* token */,
                     const nlohmann::json::exception& /* error */) override
    {
        return false;
    }

  private:
    bool Visit(const std::string& value)
    {
        if (!std::exchange(m_isVisited, true))
        {
            m_visit(m_path, value);
        }
        return true;
    }

    Visitor m_visit;
    std::string m_path;
    std::vector<size_t> m_levels; //!< The length of the path at each open object
    bool m_isVisited = false;     //!< Whether the latest key has had a value
};

/// \return the paths in the first lines of a file. Many logs have lines of other kinds too.
std::vector<std::string>
ListPaths(const std::string& file)
{
    constexpr size_t enough = 1000;
    std::vector<std::string> paths;
    Flattener flattener([&](const std::string& path, const std::string& /* value */) {
        if (paths.size() < enough && std::find(paths.begin(), paths.end(), path) == paths.end())
        {
            paths.push_back(path);
        }
    });
    for (LineReader lines(file, LOG_LIMITS); lines.GetNumber() < enough && lines.Next();)
    {
        flattener.Read(lines.GetLine());
    }
    return paths;
}

class JsonLog : public LogSource
{
  public:
    JsonLog(const std::string& path, const TraceOptions& options)
        : LogSource(path)
    {
        const std::vector<std::string> paths = ListPaths(path);
        try
        {
            m_columns = MatchFields(paths, options);
        }
        catch (const Error& error)
        {
            throw Error(path + ": " + error.what());
        }
        for (const Column& column : m_columns.GetColumns())
        {
            m_values[paths[column.index]].first = FindField(column.meaning);
        }
    }

    ColumnMap* GetColumns() override
    {
        return &m_columns;
    }

  private:
    bool Split(std::string_view line, Fields& fields) override
    {
        m_fields = &fields;
        return m_flattener.Read(line) && !fields.object.empty();
    }

    void Keep(const std::string& path, const std::string& value)
    {
        if (const auto wanted = m_values.find(path); wanted != m_values.end())
        {
            m_fields->*wanted->second.first = wanted->second.second = value;
        }
    }

    ColumnMap m_columns;
    /// For each path that is read, its field and its latest value
    std::unordered_map<std::string, std::pair<Field, std::string>> m_values;
    Fields* m_fields = nullptr; //!< The fields of the line that is being read
    Flattener m_flattener{
        [this](const std::string& path, const std::string& value) { Keep(path, value); }};
};

/// A prefix before the object is that of syslog, which ends in a colon and holds none of a table's
/// separators.
bool
IsJsonLog(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
        const size_t brace = line.find("{\"");
        const bool isAtStart = line[0] == '{' || (brace < line.find_first_of(",;\t\"") &&
                                                  line.find(": {") + 2 == brace);
        return isAtStart && line.back() == '}' &&
               nlohmann::json::accept(line.substr(line.find('{')));
    });
}

const bool g_registered =
    Registry<TraceFormat>::Add({"json",
                                "A JSON object in each line, as from nginx, Caddy and Cloudflare",
                                IsJsonLog,
                                OpenFieldTrace<JsonLog>});

} // namespace

} // namespace ns3::coopcache
