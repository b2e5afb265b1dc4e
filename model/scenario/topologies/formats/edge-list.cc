// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/scenario/files/column-names.h"
#include "model/scenario/files/table-reader.h"
#include "model/scenario/topologies/foreign-maps.h"
#include "model/scenario/topologies/map-builder.h"

#include <array>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// \return the meanings of the cells if they are two names and a number, or two names alone in a
/// list of pairs with that separator
std::vector<std::string>
NameLinkCells(const Cells& cells, char pairSeparator)
{
    const bool hasOnlyNames = pairSeparator != 0;
    const auto isName = [](std::string_view cell) {
        return !cell.empty() && cell.back() != ',' && cell.find(';') == std::string_view::npos;
    };
    const std::string delay = ToLower(cells[2]);
    const bool isLink =
        isName(cells[0]) && isName(cells[1]) &&
        (hasOnlyNames
             ? cells.GetCount() == 2 &&
                   (pairSeparator == ' ' ||
                    Concat(cells[0], cells[1]).find(pairSeparator) == std::string::npos)
             : delay.find_first_of("0123456789+-.") == 0 || delay == "nan" || delay == "inf");
    std::vector<std::string> meanings{"from", "to", "delay", "bandwidth"};
    meanings.resize(!isLink ? 0 : hasOnlyNames ? 2 : 4);
    return meanings;
}

/// \return whether the last of several words in a cell is a number, with or without a unit
bool
EndsWithQuantity(std::string_view cell)
{
    const size_t space = cell.find_last_of(" \t");
    return space != std::string_view::npos &&
           (IsDigits(cell.substr(space + 1, 1)) || IsUnit(cell.substr(space + 1)));
}

/// \return the separator at which each of the first lines of a file splits into two names, or 0
char
FindPairSeparator(const std::string& path)
{
    const std::string start = ReadStart(path);
    const std::vector<std::string_view> lines = ListLines(start);
    const std::string_view separators = "\t;,| ";
    const auto* const found =
        std::find_if(separators.begin(), separators.end(), [&](char separator) {
            return std::all_of(lines.begin(), lines.end(), [separator](std::string_view line) {
                Cells cells;
                return line[0] == '%' || (cells.TrySplit(line, separator) &&
                                          (cells.CutComment(2), cells.GetCount() == 2) &&
                                          !EndsWithQuantity(cells[1]));
            });
        });
    return lines.empty() || found == separators.end() ? 0 : *found;
}

/// Nodes may be called A and B, and a comment may say "from" and "to". So these make a header only
/// beside the name of a quantity.
bool
IsLinkHeader(const ColumnMap& columns, bool isComment)
{
    const bool hasLetters =
        SimplifyName(columns.GetNames()[columns.Find("from")->index]).size() == 1;
    return columns.GetColumns().size() > 2 ||
           (!hasLetters && (!isComment || columns.GetNames().size() == 2));
}

/// \return whether the list is one of Rocketfuel's maps of routing weights, which look like its
/// maps of delays
bool
HasWeights(const std::string& path, const Topology& topology)
{
    const std::vector<std::string>& names = topology.GetNames();
    const std::vector<Link>& links = topology.GetLinks();
    return 2 * std::count_if(
                   names.begin(),
                   names.end(),
                   [](const std::string& name) { return name.find(",+") != std::string::npos; }) >
               std::ptrdiff_t{topology.GetNNodes()} &&
           (path.find("weights", path.rfind('/') + 1) != std::string::npos ||
            std::any_of(links.begin(), links.end(), [](const Link& link) {
                return std::fmod(link.delayMs, 1) == 0.5;
            }));
}

/// Notes names that look alike, because one has an accent as a character of its own where the other
/// has an accented letter.
void
NoteLookalikes(Topology& topology)
{
    std::map<std::string, std::array<std::string, 2>>
        byOutline; // without such accents, and with them
    for (const std::string& name : topology.GetNames())
    {
        std::string outline; // with '?' for each letter that is not ASCII
        bool hasAccent = false;
        for (const unsigned char byte : name)
        {
            const bool isAccent = byte == 0xcc && !outline.empty(); // U+0300 to U+033F
            hasAccent = hasAccent || isAccent;
            outline.resize(outline.size() - (isAccent ? 1 : 0));
            if ((byte & 0xc0) != 0x80)
            {
                outline.push_back(byte < 0x80 ? byte : '?');
            }
        }
        if (outline != name)
        {
            byOutline[outline][hasAccent] = name;
        }
    }
    for (const auto& [outline, names] : byOutline)
    {
        if (!names[0].empty() && !names[1].empty())
        {
            topology.AddNotice(Quote(names[0]) + " and " + Quote(names[1]) +
                               " are two nodes, because their accents are stored differently");
        }
    }
}

/// \return the layout of a list whose columns the user has chosen by their numbers
TableLayout
MakeNumberedLinkLayout(std::map<std::string, std::string> chosen)
{
    chosen.insert({{"from", "1"}, {"to", "2"}});
    std::vector<std::string> meanings;
    for (const auto& [meaning, column] : chosen)
    {
        const size_t place = TryDigits(column).value_or(0);
        meanings.resize(std::max(meanings.size(), place));
        if (column != "none" &&
            (place == 0 || !std::exchange(meanings[place - 1], meaning).empty()))
        {
            throw Error("to choose a map's columns by number, give one of its own for each that is "
                        "read, as in --mapColumns=from=2,to=3,delay=5");
        }
    }
    TableLayout layout{{"from", "to"}};
    layout.isHeader = [](const ColumnMap& /* columns */, bool /* isComment */) { return false; };
    layout.expected =
        Concat("a row of at least ", Plural(meanings.size(), "column"), ", as --mapColumns says");
    layout.hasForeignHeader = true;
    layout.nameCells = [meanings](const Cells& cells) {
        // A row shows by its numbers that it is no header.
        std::vector<std::string> all = meanings;
        bool isRow = cells.GetCount() >= all.size();
        for (size_t index = 0; index < all.size(); ++index)
        {
            const std::string_view cell = cells[index];
            isRow =
                isRow && (all[index].empty() ||
                          (HoldsNames(all[index]) ? cell.size() == 1 || !MatchName(cell, all[index])
                                                  : cell.find_first_of("0123456789+-.") == 0));
        }
        all.resize(isRow ? std::max(all.size(), cells.GetCount()) : 0);
        return all;
    };
    return layout;
}

TableLayout
MakeLinkLayout(const std::string& path, const std::map<std::string, std::string>& chosen)
{
    TableLayout layout{{"from", "to"}, {}, chosen};
    for (const char* meaning : {"delay", "rtt", "distance", "weight", "bandwidth"})
    {
        const bool isRequired = chosen.count(meaning) > 0 && chosen.at(meaning) != "none";
        (isRequired ? layout.required : layout.optional).emplace_back(meaning);
    }
    if (chosen.empty())
    {
        layout.nameCells = [separator = FindPairSeparator(path)](const Cells& cells) {
            return NameLinkCells(cells, separator);
        };
    }
    layout.isHeader = [hasChoice = !chosen.empty()](const ColumnMap& columns, bool isComment) {
        return (hasChoice && !isComment) || IsLinkHeader(columns, isComment);
    };
    layout.expected = chosen.empty()
                          ? "'a b delay [rate]'"
                          : "a header with from and to, and the columns that --mapColumns names";
    return layout;
}

/// \return whether a line is a row of a table, with a number after two other cells
bool
CanBeLink(std::string_view line)
{
    return std::any_of(CELL_SEPARATORS.begin(), CELL_SEPARATORS.end(), [line](char separator) {
        Cells cells;
        const std::vector<std::string> all =
            cells.TrySplit(line, separator) ? cells.ToStrings() : std::vector<std::string>();
        return all.size() > 2 &&
               std::any_of(all.begin() + 2, all.end(), [](const std::string& cell) {
                   return IsDigits(cell.substr(0, 1));
               });
    });
}

/// \throws Error if a cell is a setting such as delay=7ms, as the formats of emulators have them
void
RefuseSetting(const TableReader& table, std::string_view cell)
{
    if (const size_t equals = cell.find('=');
        equals != std::string_view::npos &&
        !ColumnMap({std::string(cell.substr(0, equals))},
                   {"delay", "rtt", "distance", "weight", "bandwidth", "loss"})
             .GetColumns()
             .empty())
    {
        table.Fail(Quote(cell) +
                   " is a setting, and no node; write each link as 'a b delay [rate]'");
    }
}

TableReader
OpenEdgeList(const std::string& path, const LinkColumns& chosen)
{
    TableLayout layout = ChoosesByNumber(chosen.names) ? MakeNumberedLinkLayout(chosen.names)
                                                       : MakeLinkLayout(path, chosen.names);
    layout.isList = true;
    layout.limits = {MAX_MAP_BYTES};
    try
    {
        return {path, layout};
    }
    catch (const Error& error)
    {
        const std::string start = ReadStart(path);
        const std::vector<std::string_view> lines = ListLines(start);
        const size_t links = std::count_if(lines.begin(), lines.end(), CanBeLink);
        if (lines.size() > 1 && 2 * links < lines.size() && chosen.names.empty())
        {
            FailForFormat(path,
                          "has none of the formats that are read, and starts with " +
                              Quote(lines[0]));
        }
        throw Error(Concat(error.what(),
                           links > 1 && chosen.names.empty()
                               ? "; --mapColumns can say which columns to read"
                               : ""));
    }
}

Topology
ReadEdgeList(const MapSource& source)
{
    const std::string& path = source.path;
    const LinkColumns chosen(source.columns);
    TableReader table = OpenEdgeList(path, chosen);
    for (const auto& [meaning, unit] : chosen.units)
    {
        if (!unit.empty())
        {
            table.GetColumns().SetUnit(meaning, unit);
        }
    }

    // Only the best of the columns that could give the delay is used.
    std::string timing;
    for (const char* meaning : {"delay", "rtt", "distance", "weight"})
    {
        if (!timing.empty())
        {
            table.GetColumns().Drop(meaning);
        }
        timing = timing.empty() && table.HasColumn(meaning) ? meaning : timing;
    }
    MapBuilder builder({path, source.usualDelayMs});
    builder.SetDirected(true);
    bool hasLinks = false;
    bool hasRates = false;
    for (; table.Next(); hasLinks = true)
    {
        const bool isTooLong = !table.HasHeader() && chosen.names.empty() &&
                               table.GetCells().GetCount() > table.GetColumns().GetNames().size();
        if (table.GetText("from").empty() || table.GetText("to").empty() ||
            (!timing.empty() && table.GetText(timing).empty()) || isTooLong)
        {
            table.Fail(
                "expected 'a b delay [rate]', found " + Quote(Trim(table.GetLines().GetLine())) +
                (isTooLong
                     ? "; with more columns, a header must name them, or --mapColumns choose them"
                     : ""));
        }
        RefuseSetting(table, table.GetText("from"));
        RefuseSetting(table, table.GetText("to"));
        const std::vector<std::string>& names = table.GetColumns().GetNames();
        for (size_t index = 0; !hasLinks && index < names.size(); ++index)
        {
            builder.NoteUnused(table.GetColumns().IsTaken(index) ? "" : names[index],
                               table.GetCells()[index]);
        }
        const auto get = [&table](std::string_view meaning) {
            return table.Find(meaning, [](std::string_view text) { return std::string(text); })
                .value_or("");
        };
        const std::string rate = get("bandwidth");
        if (TryNumber(rate) == 0)
        {
            table.Fail(
                "rate '0' is less than one bit a second; leave it out to get the usual rate");
        }
        hasRates = hasRates || !rate.empty();
        builder.AddLinkWithEnds(table.GetPlace(),
                                std::string(table.GetText("from")),
                                std::string(table.GetText("to")),
                                {{timing, get(timing)}, {"rate", rate}});
    }
    if (!hasLinks)
    {
        throw Error(path + ": has no links");
    }
    if (!hasRates && !table.HasHeader() && chosen.names.empty())
    {
        std::vector<std::string> meanings{"from", "to", timing};
        meanings.resize(timing.empty() ? 2 : 3);
        table.GetColumns() = ColumnMap::ByPlace(meanings);
    }
    Topology topology = builder.Finish(table.GetNotices());
    NoteLookalikes(topology);
    if (HasWeights(path, topology))
    {
        topology.AddNotice(
            "the numbers look like Rocketfuel's routing weights, and are taken as milliseconds");
    }
    return topology;
}

const bool g_registered =
    Registry<TopologyFormat>::Add({"edge-list",
                                   "One link on each line, as 'a b delay [rate]', with or without "
                                   "a header; also Rocketfuel's files of latencies and weights",
                                   nullptr,
                                   MapReader{ReadEdgeList, true}});

} // namespace

} // namespace ns3::coopcache
