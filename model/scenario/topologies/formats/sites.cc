// SPDX-License-Identifier: GPL-2.0-only

// A list of sites with their coordinates, of which each pair is joined along the great circle.

#include "model/base/text.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/topologies/load-map.h"
#include "model/scenario/topologies/map-builder.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return the number in a cell, which may have a decimal comma
std::optional<double>
TryDegrees(std::string_view cell)
{
    std::string text(cell);
    std::replace(text.begin(), text.end(), ',', '.');
    return TryNumber(text);
}

bool
IsSiteRow(const Cells& cells)
{
    return cells.GetCount() >= 3 && std::abs(TryDegrees(cells[1]).value_or(100)) <= 90 &&
           std::abs(TryDegrees(cells[2]).value_or(400)) <= 360;
}

Topology
ReadSites(const MapSource& source)
{
    TableLayout layout{{"latitude", "longitude"}, {"site"}};
    layout.nameCells = [](const Cells& cells) {
        std::vector<std::string> meanings{"site", "latitude", "longitude"};
        meanings.resize(IsSiteRow(cells) ? cells.GetCount() : 0);
        return meanings;
    };
    layout.limits = {MAX_MAP_BYTES};
    TableReader table(source.path, layout);
    MapBuilder builder({source.path, source.usualDelayMs});
    const auto readDegrees = [&table](const char* column, double most) {
        return FormatNumber(table.Lookup(column, [most](std::string_view cell) {
            const double degrees = TryDegrees(cell).value_or(INFINITY);
            return std::abs(degrees) <= most
                       ? degrees
                       : throw Error(Concat(Quote(cell), " is not between -", most, " and ", most));
        }));
    };
    for (NodeId site = 0; table.Next(); ++site)
    {
        if (site == MAX_MESH_NODES)
        {
            table.Fail(Concat("a list can have ",
                              MAX_MESH_NODES,
                              " sites, because each pair gets a link"));
        }
        builder.AddNode(table.GetPlace(),
                        Concat('n', site),
                        {{"label", std::string(table.GetText("site"))},
                         {"latitude", readDegrees("latitude", 90)},
                         {"longitude", readDegrees("longitude", 360)}});
        for (NodeId other = 0; other < site; ++other)
        {
            builder.Connect(other, site);
        }
    }
    std::vector<std::string> notices = table.GetNotices();
    notices.emplace_back("is a list of sites, so each pair of them is joined by a link");
    return builder.Finish(notices);
}

/// Rows of a name and two numbers could be links to numbered nodes too. Such numbers are whole and
/// repeat, or they come up in the first column as well.
bool
HasSiteRows(const std::vector<std::string_view>& lines, char separator)
{
    std::set<std::string> names;
    std::set<std::string> latitudes;
    bool hasFractions = false;
    Cells cells;
    for (const std::string_view line : lines)
    {
        if (!cells.TrySplit(line, separator) || !IsSiteRow(cells))
        {
            return false;
        }
        names.emplace(cells[0]);
        latitudes.emplace(cells[1]);
        hasFractions = hasFractions || std::fmod(*TryDegrees(cells[1]), 1) != 0;
    }
    const auto isName = [&](const std::string& latitude) { return names.count(latitude) > 0; };
    const bool hasWords = std::none_of(names.begin(), names.end(), TryNumber);
    return lines.size() > 1 && std::none_of(latitudes.begin(), latitudes.end(), isName) &&
           (hasFractions
                ? hasWords || std::all_of(names.begin(), names.end(), IsDigits)
                : hasWords && names.size() == lines.size() && latitudes.size() == lines.size());
}

bool
IsSiteList(std::string_view start)
{
    // The header may stand below a title, or behind a comment sign.
    std::vector<std::string> top =
        Split(start.substr(0, 2000), start.find('\n') == std::string_view::npos ? '\r' : '\n');
    top.resize(std::min<size_t>(top.size(), 20));
    const std::vector<std::string_view> lines = ListLines(start);
    const bool isOtherFormat =
        lines.empty() || lines[0].find_first_of("<{[?") == 0 ||
        std::any_of(top.begin(), top.end(), [](const std::string& line) {
            return ToLower(line) == "router" || (!line.empty() && line.back() == '(');
        });
    return !isOtherFormat &&
           std::any_of(CELL_SEPARATORS.begin(), CELL_SEPARATORS.end(), [&](char separator) {
               Cells cells;
               return HasSiteRows(lines, separator) ||
                      std::any_of(top.begin(), top.end(), [&](const std::string& line) {
                          if (!cells.TrySplit(line, separator))
                          {
                              return false;
                          }
                          const ColumnMap columns(cells.ToStrings(),
                                                  {"latitude", "longitude", "from", "to"});
                          return columns.Find("latitude") && columns.Find("longitude") &&
                                 !(columns.Find("from") && columns.Find("to")) &&
                                 (separator != ' ' || cells.GetCount() <= 6);
                      });
           });
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"sites",
     "Rows of 'name latitude longitude'; every two sites get a direct link",
     IsSiteList,
     MapReader{ReadSites}});

} // namespace

} // namespace ns3::coopcache
