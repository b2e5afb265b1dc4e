// SPDX-License-Identifier: GPL-2.0-only

// Traces that are tables, with or without a header.

#include "dates.h"
#include "field-source.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "server-logs.h"

namespace ns3::coopcache
{

namespace
{

bool
CanBeTime(std::string_view cell)
{
    return IsDate(cell) ||
           (IsDigits(cell.substr(0, 1)) && cell.find_first_of(" \t;") == std::string_view::npos &&
            cell.find_first_not_of("0123456789.,eE+-nmusihd") == std::string_view::npos);
}

/// \return the meanings of the columns of a table without a header, where its first lines make them
/// plain: "time id size", "time id", "id size" or "id"
std::vector<std::string>
GuessMeanings(const Cells& cells, const std::vector<std::string_view>& lines)
{
    const bool endsWithSize = IsDigits(cells[cells.GetCount() - 1].substr(0, 1));
    if (cells.GetCount() == 3 && CanBeTime(cells[0]) &&
        (endsWithSize || cells[2] == "-1" || cells[2] == "-"))
    {
        return {"time", "object", "size"};
    }
    if (cells.GetCount() == 2 && !CanBeTime(cells[0]) && TryNumber(cells[1]))
    {
        return {"object", "size"};
    }
    // Two numbers could be an id and a size too. Times would rise from line to line.
    const auto isEarlier = [](std::string_view a, std::string_view b) {
        return TryNumber(a.substr(0, a.find_first_of(" \t,;|"))) <
               TryNumber(b.substr(0, b.find_first_of(" \t,;|")));
    };
    if (cells.GetCount() == 2 && CanBeTime(cells[0]) &&
        cells[1].find_first_of("\t,;") == std::string_view::npos &&
        (!TryNumber(cells[1]) || std::is_sorted(lines.begin(), lines.end(), isEarlier)))
    {
        return {"time", "object"};
    }
    const auto isOneWord = [](std::string_view line) {
        return line.find_first_of(" \t,;|") == std::string_view::npos;
    };
    const size_t oneWordLines = std::count_if(lines.begin(), lines.end(), isOneWord);
    if (cells.GetCount() == 1 && isOneWord(cells[0]) && 2 * oneWordLines > lines.size())
    {
        return {"object"};
    }
    return {};
}

/// \return the layout of a table whose columns the options choose by their numbers
TableLayout
MakeNumberedLayout(const TraceOptions& options)
{
    std::vector<std::string> meanings;
    for (const auto& [meaning, column] : options.columns)
    {
        const size_t place = IsDigits(column) ? ParseCount(column) : 0;
        meanings.resize(std::max(meanings.size(), place));
        if (place == 0 || !std::exchange(meanings[place - 1], meaning).empty() ||
            options.columns.count("object") == 0)
        {
            throw Error("to choose columns by number, give one of its own for object, and for each "
                        "other that is read, as in --columns=time=1,object=2,size=3");
        }
    }
    TableLayout layout{{"object"}};
    layout.isHeader = [](const ColumnMap& /* columns */, bool /* isComment */) { return false; };
    layout.expected =
        Concat("a row of at least ", Plural(meanings.size(), "column"), ", as --columns says");
    layout.hasForeignHeader = true;
    layout.nameCells = [meanings](const Cells& cells) {
        // A row shows by its time or its size that it is no header. Its range may be left out.
        std::vector<std::string> all = meanings;
        bool isRow = true;
        for (size_t index = 0; index < all.size(); ++index)
        {
            const std::string_view cell = cells[index];
            const bool isOptional = all[index] == "offset" || all[index] == "length" ||
                                    all[index] == "rangeEnd" || all[index].empty();
            isRow =
                isRow && (isOptional || index < cells.GetCount()) &&
                (all[index] != "time" || CanBeTime(cell) || cell.find(':') <= 2) &&
                (all[index] != "size" || cell.find_first_of("-0123456789") == 0 || cell.empty());
        }
        all.resize(isRow ? std::max(all.size(), cells.GetCount()) : 0);
        return all;
    };
    return layout;
}

/// \return the layout of a table with a header, or with a form that GuessMeanings() knows
TableLayout
MakeLayout(const std::string& path, const TraceOptions& options, bool needsTimes)
{
    TableLayout layout{{}, {}, options.columns};
    for (const std::string& meaning : ListFieldMeanings(options))
    {
        const auto chosen = options.columns.find(meaning);
        const bool isRequired = chosen != options.columns.end()
                                    ? chosen->second != "none"
                                    : meaning == "object" || (meaning == "time" && needsTimes);
        (isRequired ? layout.required : layout.optional).push_back(meaning);
    }
    layout.expected = "a header with time and object, lines of 'time id size', or "
                      "--columns=time=1,object=2 and the like";
    if (options.columns.empty())
    {
        layout.nameCells = [needsTimes, start = ReadStart(path)](const Cells& cells) {
            const std::vector<std::string> meanings = GuessMeanings(cells, ListLines(start));
            return !meanings.empty() && needsTimes == (meanings[0] == "time")
                       ? meanings
                       : std::vector<std::string>();
        };
    }
    return layout;
}

/// Any word could be an object, so a table is taken to have no times only if it can have none.
TableReader
OpenTable(const std::string& path, const TraceOptions& options)
{
    ListFieldMeanings(options);
    if (ChoosesByNumber(options.columns))
    {
        return {path, MakeNumberedLayout(options)};
    }
    try
    {
        return {path, MakeLayout(path, options, true)};
    }
    catch (const Error& complaint)
    {
        try
        {
            return {path, MakeLayout(path, options, false)};
        }
        catch (const Error&)
        {
            throw complaint;
        }
    }
}

class TraceTable : public FieldSource
{
  public:
    TraceTable(const std::string& path, const TraceOptions& options)
        : m_table(OpenTable(path, options))
    {
        for (const Column& column : m_table.GetColumns().GetColumns())
        {
            m_places.emplace_back(FindField(column.meaning), column.index);
        }
    }

    bool Next(Fields& fields) override
    {
        const bool hasRow = m_table.Next();
        for (; m_comments < m_table.GetNComments(); ++m_comments)
        {
            onSkip("comment");
        }
        const Cells& cells = m_table.GetCells();
        for (const auto& [field, index] : m_places)
        {
            fields.*field = FromCell(cells[index]);
        }
        if (hasRow && IsCutOff(fields))
        {
            onSkip("cut off");
            return false;
        }
        return hasRow;
    }

    std::string GetPath() const override
    {
        return m_table.GetLines().GetPath();
    }

    std::string GetPlace() const override
    {
        return m_table.GetLines().GetPlace();
    }

    ColumnMap* GetColumns() override
    {
        return &m_table.GetColumns();
    }

    std::string_view Normalise(std::string_view quantity) const override
    {
        return m_table.Normalise(quantity);
    }

    std::vector<std::string> GetNotices() const override
    {
        return m_table.GetAssumptions();
    }

    void Reject(const std::string& cause) override
    {
        m_table.Fail(cause);
    }

  private:
    /// \return whether the file ends within this row, before cells that every other row has
    bool IsCutOff(const Fields& fields)
    {
        const size_t cells = m_table.GetCells().GetCount();
        m_fewest = m_table.GetLines().IsUnfinished() ? m_fewest : std::min(m_fewest, cells);
        return m_fewest != SIZE_MAX && cells < m_fewest &&
               (!m_table.HasHeader() || fields.object.empty() ||
                (m_table.HasColumn("time") && fields.time.empty()) ||
                (m_table.HasColumn("node") && fields.node.empty()));
    }

    TableReader m_table;
    std::vector<std::pair<Field, size_t>> m_places; //!< The index of each field among the cells
    size_t m_fewest = SIZE_MAX; //!< The fewest cells that any complete row has had
    uint64_t m_comments = 0;    //!< How many comments have been counted as skipped lines
};

/// A file that no format recognises comes here, so one that is no table may be a server's log.
std::unique_ptr<TraceReader>
OpenTableOrLog(const std::string& path, const TraceOptions& options)
{
    try
    {
        return OpenFieldTrace<TraceTable>(path, options);
    }
    catch (const Error&)
    {
        std::unique_ptr<TraceReader> log =
            options.format.empty() && !ChoosesByNumber(options.columns)
                ? OpenUnknownLog(path, options)
                : nullptr;
        if (!log)
        {
            throw;
        }
        return log;
    }
}

const bool g_registered = Registry<TraceFormat>::Add(
    {"table",
     "CSV or TSV with a header such as time,object,size, or lines of 'time id size'",
     nullptr,
     OpenTableOrLog,
     true});

} // namespace

} // namespace ns3::coopcache
