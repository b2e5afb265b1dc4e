// SPDX-License-Identifier: GPL-2.0-only

#include "dates.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"

#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

namespace
{

std::optional<double>
ParseDate(std::string_view text)
{
    if (text.find(':') == std::string_view::npos)
    {
        return std::nullopt;
    }
    const std::optional<double> date = ParseIsoDate(text);
    return date ? date : ParseLogDate(text);
}

bool
IsNumeral(std::string_view text)
{
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

TableLayout
MakeLayout(const TraceOptions& options)
{
    TableLayout layout{
        {"time", "object"},
        {{"time", {"time", "timestamp", "ts", "datetime", "date", "clocktime"}},
         {"object", {"object", "url", "uri", "key", "objid", "objectid", "path", "id"}},
         {"size", {"size", "objsize", "objectsize", "bytes"}},
         {"offset", {"offset", "rangestart"}},
         {"length", {"length", "rangelength"}},
         {"node", {"node"}},
         {"client", {"client", "clientip", "clientid", "ip", "remoteaddr", "user"}}}};
    size_t numbered = 0;
    for (const auto& [name, column] : options.columns)
    {
        if (layout.aliases.count(name) == 0 ||
            (IsNumeral(column) && (ParseNumber(column) < 1 || ParseNumber(column) > 10'000)))
        {
            throw Error("the columns of a trace are time, object, size, node, client, offset and "
                        "length, each with a name or a number from 1; not " +
                        Quote(name + "=" + column));
        }
        layout.aliases[name] = {column};
        if (name != "time" && name != "object")
        {
            layout.required.push_back(name);
        }
        if (IsNumeral(column))
        {
            ++numbered;
            layout.bare.resize(std::max<size_t>(layout.bare.size(), ParseCount(column)));
            layout.bare[ParseCount(column) - 1] = name;
        }
    }
    if (numbered > 0 &&
        (numbered != layout.required.size() ||
         numbered + std::count(layout.bare.begin(), layout.bare.end(), "") != layout.bare.size()))
    {
        throw Error("to choose columns by number, give one of its own for time, for object, and "
                    "for each other");
    }
    if (options.columns.empty())
    {
        layout.bare = {"time", "object", "size"};
    }
    if (!layout.bare.empty())
    {
        const size_t time =
            std::find(layout.bare.begin(), layout.bare.end(), "time") - layout.bare.begin();
        // Without --columns, only what is plainly 'time id size' is read as that.
        layout.isRow = [time, numbered, width = layout.bare.size()](const Cells& cells) {
            return (numbered > 0 ? cells.GetCount() >= width
                                 : cells.GetCount() == width && IsNumeral(cells[2].substr(0, 1))) &&
                   (ParseDate(cells[time]) ||
                    (IsNumeral(cells[time].substr(0, 1)) &&
                     cells[time].find_first_of(" \t;") == std::string_view::npos));
        };
    }
    layout.hasForeignHeader = numbered > 0;
    return layout;
}

class TraceTable : public TraceReader
{
  public:
    TraceTable(const std::string& path, const TraceOptions& options)
        : m_table(path, MakeLayout(options), nullptr),
          m_hasRanges(m_table.HasColumn("offset") && m_table.HasColumn("length")),
          m_sizeColumn(m_hasRanges || m_table.HasColumn("size") ? "size" : "length")
    {
    }

    std::optional<TraceRecord> Next() override
    {
        if (!m_table.Next())
        {
            return std::nullopt;
        }
        const size_t cells = m_table.GetCells().GetCount();
        if (!m_table.GetLines().IsUnfinished())
        {
            m_fewest = std::min(m_fewest, cells);
        }
        if (m_fewest != SIZE_MAX && cells < m_fewest &&
            (!m_table.HasHeader() || m_table.GetText("object").empty() ||
             m_table.GetText("time").empty() ||
             m_table.HasColumn("node") == m_table.GetText("node").empty()))
        {
            Skip("cut off");
            return std::nullopt;
        }
        const std::optional<double> date = ParseDate(m_table.GetText("time"));
        return TraceRecord{date ? *date : m_table.Get("time", ParseTime),
                           m_table.Require("object"),
                           m_table.GetText("node"),
                           m_table.GetText("client"),
                           FindBytes(m_sizeColumn).value_or(0),
                           m_hasRanges ? FindRange() : std::nullopt};
    }

    std::string GetPlace() const override
    {
        return m_table.GetPlace();
    }

    std::vector<std::string> GetNotices() const override
    {
        std::vector<std::string> notices = m_table.GetNotices();
        if (!m_hasRanges && (m_table.HasColumn("offset") ||
                             (m_table.HasColumn("length") && m_table.HasColumn("size"))))
        {
            notices.emplace_back("whole objects are requested, because a range needs both of the "
                                 "columns offset and length");
        }
        return notices;
    }

  private:
    static double ParseTime(std::string_view text)
    {
        if (text.size() >= 12 && IsNumeral(text))
        {
            throw Error(
                Quote(text) +
                " is too large for seconds; name its unit in the header, as in 'time (ms)'");
        }
        return ParseSeconds(text);
    }

    /// \return the number of bytes in a cell, unless that is blank
    std::optional<uint64_t> FindBytes(std::string_view column) const
    {
        const std::string_view text = m_table.GetText(column);
        return text.empty() || text == "-" ? std::nullopt
                                           : std::optional(m_table.Get(column, ParseBytes));
    }

    std::optional<ByteRange> FindRange() const
    {
        const std::optional<uint64_t> offset = FindBytes("offset");
        const std::optional<uint64_t> length = FindBytes("length");
        return offset || length ? std::optional(ByteRange{offset.value_or(0),
                                                          length.value_or(ByteRange().length)})
                                : std::nullopt;
    }

    TableReader m_table;
    bool m_hasRanges;
    std::string_view m_sizeColumn; //!< Without an offset, a column named length is the size
    size_t m_fewest = SIZE_MAX;    //!< Cells of a finished row
};

const bool g_registered = Registry<TraceFormat>::Add(
    {"table",
     "CSV or TSV with time,object[,node,client,size,offset,length], or lines of 'time id size'",
     nullptr,
     [](const std::string& path, const TraceOptions& options) {
         return std::make_unique<TraceTable>(path, options);
     },
     true});

} // namespace

} // namespace ns3::coopcache
