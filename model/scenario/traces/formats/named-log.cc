// SPDX-License-Identifier: GPL-2.0-only

// Logs that name each of their values: JSON, and pairs such as status=200.

#include "field-source.h"
#include "model/base/text.h"
#include "value-scanners.h"

#include <set>
#include <unordered_map>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// One line may hold a whole array of records.
constexpr LineReader::Limits NAMED_LOG_LIMITS{UINT64_MAX, 1 << 30, true};

/// The names in the first records of a file. Many logs have records of other kinds too.
class NameSample : public ValueSink
{
  public:
    /// \return whether more lines are of no use
    bool IsFull() const
    {
        return m_closed >= ENOUGH;
    }

    void Open(const std::string& path) override
    {
        m_open.push_back(path);
    }

    void Take(const std::string& path, std::string_view /* text */, bool /* isFurther */) override
    {
        if (!m_open.empty() && paths.size() < ENOUGH && arrays.emplace(path, m_open.back()).second)
        {
            paths.push_back(path);
        }
    }

    void Close(const std::string& /* path */) override
    {
        m_open.pop_back();
        m_closed += m_open.size() < 2 ? 1 : 0;
    }

    void Break() override
    {
        m_open.clear();
        ++m_closed;
    }

    std::vector<std::string> paths;            //!< In the order in which they came up
    std::map<std::string, std::string> arrays; //!< For each path, that of its innermost item

  private:
    static constexpr size_t ENOUGH = 1000;
    std::vector<std::string> m_open; //!< The paths of the items that are open
    size_t m_closed = 0;
};

/// Where the records of a file are, and what their fields mean.
struct RecordLayout
{
    /// The records are the items that have the object. If those stand in an array, their fields are
    /// named from there on.
    RecordLayout(const NameSample& sample, TraceOptions options)
    {
        std::map<std::string, std::string> chosen;
        if (const auto object = options.columns.find("object"); object != options.columns.end())
        {
            // The user may name the object by its whole path, or from its array on.
            const auto path = std::find_if(sample.paths.begin(),
                                           sample.paths.end(),
                                           [&](const std::string& each) {
                                               const std::string& array = sample.arrays.at(each);
                                               return each == object->second ||
                                                      each == array + '.' + object->second;
                                           });
            chosen["object"] = path == sample.paths.end() ? object->second : *path;
        }
        const ColumnMap whole(sample.paths, {"object"}, chosen);
        const Column* object = whole.Find("object");
        if (!object || sample.arrays.at(sample.paths[object->index]).empty())
        {
            columns = MatchFields(sample.paths, options);
            return;
        }
        const std::string& objectPath = sample.paths[object->index];
        const std::string end = objectPath.substr(sample.arrays.at(objectPath).size());
        for (const auto& [path, array] : sample.arrays)
        {
            if (!array.empty() && path == array + end)
            {
                arrays.insert(array);
            }
        }
        for (auto& [meaning, name] : options.columns)
        {
            name = Shorten(name);
        }
        columns = MatchFields(ListNames(sample, options), options);
    }

    /// \return a path from its array of records on
    std::string Shorten(const std::string& path) const
    {
        const auto array = std::find_if(arrays.begin(), arrays.end(), [&](const std::string& each) {
            return StartsWith(path, each + '.');
        });
        return array == arrays.end() ? path : path.substr(array->size() + 1);
    }

    /// \return the names in the records, and those beside their array that say what the records
    /// lack. A size or a count there is that of the array.
    std::vector<std::string> ListNames(const NameSample& sample, const TraceOptions& options) const
    {
        std::vector<std::string> names;
        const auto add = [&names](const std::string& name) {
            names.insert(names.end(),
                         std::count(names.begin(), names.end(), name) > 0 ? 0 : 1,
                         name);
        };
        for (const std::string& path : sample.paths)
        {
            if (Shorten(path) != path)
            {
                add(Shorten(path));
            }
        }
        for (const std::string& meaning : ListFieldMeanings(options))
        {
            const bool isShared = meaning == "time" || meaning == "client" || meaning == "host" ||
                                  meaning == "node" || options.columns.count(meaning) > 0;
            if (isShared && !ColumnMap(names, {meaning}, options.columns).Find(meaning))
            {
                const ColumnMap beside(sample.paths, {meaning}, options.columns);
                if (const Column* column = beside.Find(meaning))
                {
                    add(Shorten(sample.paths[column->index]));
                }
            }
        }
        return names;
    }

    std::set<std::string> arrays; //!< The paths of the arrays of records; none if lines are records
    ColumnMap columns;
};

template <typename Scanner>
RecordLayout
FindRecordLayout(const std::string& path, const TraceOptions& options)
{
    NameSample sample;
    Scanner scanner;
    for (LineReader lines(path, NAMED_LOG_LIMITS); !sample.IsFull() && lines.Next();)
    {
        if (const std::string_view line = Trim(lines.GetLine()); !line.empty() && line[0] != '#')
        {
            scanner.Scan(line, sample);
        }
    }
    try
    {
        return {sample, options};
    }
    catch (const Error& error)
    {
        throw Error(path + ": " + error.what());
    }
}

template <typename Scanner>
class NamedLog : public LogSource, private ValueSink
{
  public:
    NamedLog(const std::string& path, const TraceOptions& options)
        : LogSource(path, NAMED_LOG_LIMITS),
          m_layout(FindRecordLayout<Scanner>(path, options))
    {
        for (const Column& column : m_layout.columns.GetColumns())
        {
            m_places[m_layout.columns.GetNames()[column.index]] = m_fields.size();
            m_fields.push_back(FindField(column.meaning));
        }
        m_outer.values.resize(m_fields.size());
    }

    ColumnMap* GetColumns() override
    {
        return &m_layout.columns;
    }

    bool Next(Fields& fields) override
    {
        while (m_given < m_ready || ReadRows(fields))
        {
            const Row& row = m_rows[m_given++];
            fields = {};
            for (size_t place = 0; place < m_fields.size(); ++place)
            {
                fields.*m_fields[place] = row.values[place];
            }
            if (!fields.object.empty())
            {
                return true;
            }
            Reject("");
        }
        return false;
    }

    std::string GetPlace() const override
    {
        return m_given > 0 ? Concat(GetPath(), ':', m_rows[m_given - 1].line) : GetPath();
    }

  private:
    /// The values of one record that are read.
    struct Row
    {
        std::vector<std::string> values; //!< In the order of m_fields
        uint64_t line = 0;               //!< Where the record starts
    };

    /// Scans lines until some rows are ready. \return false at the end of the file
    bool ReadRows(Fields& fields)
    {
        std::rotate(m_rows.begin(), m_rows.begin() + m_ready, m_rows.begin() + m_used);
        m_used -= m_ready;
        m_given = m_ready = 0;
        while (m_ready == 0 && LogSource::Next(fields))
        {
        }
        if (m_ready == 0 && std::exchange(m_scanner, {}).IsWithinValue())
        {
            Release();
            onSkip("cut off");
        }
        return m_ready > 0;
    }

    bool Split(std::string_view line, Fields& /* fields */) override
    {
        m_scanner.Scan(line, *this);
        return true;
    }

    void Start(Row& row) const
    {
        row.values.resize(m_fields.size());
        std::for_each(row.values.begin(), row.values.end(), std::mem_fn(&std::string::clear));
        row.line = GetLines().GetNumber();
    }

    Row& AddRow()
    {
        m_rows.resize(std::max(m_rows.size(), ++m_used));
        Start(m_rows[m_used - 1]);
        return m_rows[m_used - 1];
    }

    /// Makes the complete rows ready, with the values that stand beside their array.
    void Release()
    {
        for (; m_ready < m_used - (m_prefix > 0 ? 1 : 0); ++m_ready)
        {
            for (size_t place = 0; place < m_fields.size(); ++place)
            {
                std::string& value = m_rows[m_ready].values[place];
                value = value.empty() ? m_outer.values[place] : value;
            }
        }
    }

    void Open(const std::string& path) override
    {
        if (path.empty())
        {
            Start(m_outer);
            m_hasInnerRows = false;
        }
        else if (m_prefix == 0 && m_layout.arrays.count(path) > 0)
        {
            AddRow();
            m_prefix = path.size() + 1;
            m_hasInnerRows = true;
        }
    }

    void Take(const std::string& path, std::string_view text, bool isFurther) override
    {
        const auto found =
            m_prefix == 0 ? m_places.find(path) : m_places.find(path.substr(m_prefix));
        if (found == m_places.end())
        {
            return;
        }
        if (isFurther && m_fields[found->second] == &Fields::object)
        {
            GetLines().Fail(Quote(path) +
                            " is a list of several objects; write a record for each request");
        }
        if (std::string& value =
                (m_prefix > 0 ? m_rows[m_used - 1] : m_outer).values[found->second];
            value.empty())
        {
            value = text.find('\\') == std::string_view::npos ? text : UnescapeValue(text);
        }
    }

    void Close(const std::string& path) override
    {
        // What follows an array may add to its records, so they wait as long as memory allows.
        constexpr size_t mostWaiting = 100'000;
        if (path.empty() && !m_hasInnerRows)
        {
            std::swap(AddRow(), m_outer);
            m_ready = m_used;
        }
        m_prefix = path.size() + 1 == m_prefix ? 0 : m_prefix;
        if (path.empty() || m_used - m_ready >= mostWaiting)
        {
            Release();
        }
    }

    void Break() override
    {
        Release();
        m_used = m_ready;
        m_prefix = 0;
        Reject("");
    }

    RecordLayout m_layout;
    Scanner m_scanner;
    std::vector<Field> m_fields; //!< The field that each value of a row is for
    std::unordered_map<std::string, size_t>
        m_places;                //!< The place in a row of each name that is read
    std::vector<Row> m_rows;     //!< Its first rows are in use, and the others keep their memory
    size_t m_given = 0;          //!< How many of the rows have been given out
    size_t m_ready = 0;          //!< How many of them lack no more values
    size_t m_used = 0;           //!< How many of them are in use
    Row m_outer;                 //!< The values of the outermost item
    bool m_hasInnerRows = false; //!< Whether that item has had records within it
    size_t m_prefix = 0; //!< Within such a record, the length of its array's path and a dot; else 0
};

/// \return whether a line has no prefix before that place, or one that syslog or a container adds
bool
HasOnlyPrefix(std::string_view line, size_t place)
{
    const std::string_view front = line.substr(0, place);
    return front.empty() || (place > 2 && place < line.size() &&
                             front.find_first_of(",;\t\"") == std::string_view::npos &&
                             (front.substr(place - 2) == ": " || front.substr(place - 3) == " F "));
}

bool
IsJsonLog(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    const size_t brace = start.find_first_not_of("[ \t\r\n");
    return (brace != std::string_view::npos && start[brace] == '{' &&
            StartsWith(Trim(start.substr(brace + 1)), "\"")) ||
           std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
               return HasOnlyPrefix(line, line.find("{\"")) && line.back() == '}';
           });
}

bool
IsPairLog(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    const size_t fitting = std::count_if(lines.begin(), lines.end(), [](std::string_view line) {
        const size_t first = PairScanner::FindPair(line);
        const std::string_view rest = line.substr(std::min(line.find('=', first), line.size()));
        return HasOnlyPrefix(line, first) && PairScanner::FindPair(rest) < rest.size();
    });
    return 2 * fitting > lines.size();
}

const bool g_registered =
    Registry<TraceFormat>::Add(
        {"json",
         "JSON objects, one in each line or in an array, as from nginx, Caddy and most CDNs",
         IsJsonLog,
         OpenFieldTrace<NamedLog<JsonScanner>>}) &&
    Registry<TraceFormat>::Add({"key-value",
                                "Lines of pairs such as status=200, as for Splunk or in logfmt",
                                IsPairLog,
                                OpenFieldTrace<NamedLog<PairScanner>>});

} // namespace

} // namespace ns3::coopcache
