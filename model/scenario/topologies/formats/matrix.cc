// SPDX-License-Identifier: GPL-2.0-only

// A square matrix of the times between all pairs of nodes, with or without their names.

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/cells.h"
#include "model/scenario/topologies/load-map.h"
#include "model/scenario/topologies/map-builder.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// How a file writes its matrix.
struct MatrixShape
{
    char separator;
    bool hasHeader; //!< Whether the first line names the columns
    bool hasLabels; //!< Whether each row starts with its name
    size_t nodes;
    size_t titles = 0; //!< How many lines stand above the matrix
};

/// \return the time in a cell in ms, or 0 where it says that there is no measurement
double
ParseMatrixCell(std::string_view cell)
{
    static const std::set<std::string>
        missing{"", "-", "na", "n/a", "nan", "inf", "null", "none", "x"};
    std::string text = ToLower(cell);
    std::replace(text.begin(), text.end(), ',', '.');
    const std::optional<double> number = TryNumber(text);
    return number == -1 || (!number && missing.count(text) > 0) ? 0 : ParseDelayMs(text);
}

/// \return whether a line is neither blank nor a comment
bool
HasCells(std::string_view line)
{
    return !IsBlankRow(line) && line[0] != '#';
}

/// \return whether the cells can be that row of a matrix whose header has these names
bool
FitsRow(const Cells& cells,
        size_t row,
        const MatrixShape& shape,
        const std::vector<std::string>& names)
{
    const size_t width = shape.nodes + (shape.hasLabels ? 1 : 0);
    return cells.GetCount() <= width &&
           (shape.hasHeader && shape.hasLabels ? ToLower(cells[0]) == ToLower(names[row])
                                               : cells.GetCount() + 1 >= width);
}

/// \return the names in a header, which may have a cell in its corner
std::vector<std::string>
ListColumnNames(const Cells& header, size_t nodes)
{
    std::vector<std::string> names = header.ToStrings();
    names.erase(names.begin(), names.begin() + (names.size() > nodes ? 1 : 0));
    return names;
}

/// \return whether the first lines of a file have that shape. Rows of numbers could also be links,
/// so a matrix must show itself by its names, or by a diagonal that is least, and zero if it is
/// small.
bool
HasShape(const std::vector<Cells>& lines, const MatrixShape& shape, bool isWhole)
{
    const size_t top = shape.hasHeader ? 1 : 0;
    const size_t left = shape.hasLabels ? 1 : 0;
    const std::vector<std::string> names = ListColumnNames(lines[0], shape.nodes);
    if (shape.nodes < 2 || lines.size() < top + left + 1 ||
        (isWhole ? lines.size() - top != shape.nodes : lines.size() - top > shape.nodes) ||
        (shape.hasHeader && (names.size() != shape.nodes ||
                             (lines[0].GetCount() > shape.nodes && TryNumber(lines[0][0])))))
    {
        return false;
    }
    const bool isNamedTwice = shape.hasHeader && shape.hasLabels;
    const bool isSmall = shape.nodes + left <= 4 && !isNamedTwice;
    try
    {
        for (size_t row = 0; row + top < lines.size(); ++row)
        {
            const Cells& cells = lines[row + top];
            if (!FitsRow(cells, row, shape, names))
            {
                return false;
            }
            const double own = ParseMatrixCell(cells[row + left]);
            for (size_t column = 0; column < shape.nodes; ++column)
            {
                const double time = ParseMatrixCell(cells[column + left]);
                if (isSmall ? own > 0 || (row != column && cells[column + left] == "0")
                            : !isNamedTwice && time > 0 && time < own)
                {
                    return false;
                }
            }
        }
        return true;
    }
    catch (const Error&)
    {
        return false;
    }
}

std::optional<MatrixShape>
FindShape(const std::vector<std::string_view>& texts, bool isWhole)
{
    for (const char separator : CELL_SEPARATORS)
    {
        std::vector<Cells> lines(texts.size());
        size_t split = 0;
        while (split < texts.size() && lines[split].TrySplit(texts[split], separator))
        {
            ++split;
        }
        if (split == 0 || split < texts.size())
        {
            continue;
        }
        const size_t width = lines[0].GetCount();
        for (const MatrixShape shape : {MatrixShape{separator, true, true, width - 1},
                                        MatrixShape{separator, true, true, width},
                                        MatrixShape{separator, false, false, width},
                                        MatrixShape{separator, true, false, width},
                                        MatrixShape{separator, false, true, width - 1}})
        {
            if (HasShape(lines, shape, isWhole))
            {
                return shape;
            }
        }
    }
    return std::nullopt;
}

std::optional<MatrixShape>
FindShape(std::string_view start)
{
    constexpr size_t mostTitles = 3;
    std::vector<std::string_view> texts = ListLines(start);
    texts.erase(std::remove_if(texts.begin(), texts.end(), std::not_fn(HasCells)), texts.end());
    for (size_t titles = 0;
         titles <= mostTitles && !texts.empty() && texts.size() <= MAX_MESH_NODES + mostTitles + 1;
         ++titles)
    {
        // Below a title, only the names along both sides show where the matrix starts.
        std::optional<MatrixShape> shape = FindShape(texts, start.size() < START_BYTES / 2);
        if (shape && (titles == 0 || (shape->hasHeader && shape->hasLabels)))
        {
            shape->titles = titles;
            return shape;
        }
        texts.erase(texts.begin());
    }
    return std::nullopt;
}

/// \return the times by row and column, and the names of the nodes
std::pair<std::vector<double>, std::vector<std::string>>
ReadRows(LineReader& lines, const MatrixShape& shape)
{
    std::vector<double> times;
    std::vector<std::string> names;
    const size_t left = shape.hasLabels ? 1 : 0;
    size_t row = 0;
    size_t seen = 0;
    for (Cells cells; lines.Next();)
    {
        const std::string_view line = Trim(lines.GetLine());
        if (!HasCells(line) || seen++ < shape.titles)
        {
            continue;
        }
        const bool isSplit = cells.TrySplit(line, shape.separator);
        if (shape.hasHeader && names.empty())
        {
            names = ListColumnNames(cells, shape.nodes);
            continue;
        }
        if (!isSplit || row == shape.nodes || !FitsRow(cells, row, shape, names))
        {
            lines.Fail(Concat("expected a square matrix of ",
                              shape.nodes,
                              " rows, in the order of its columns"));
        }
        if (!shape.hasHeader)
        {
            names.push_back(shape.hasLabels ? std::string(cells[0]) : Concat('n', row));
        }
        for (size_t column = 0; column < shape.nodes; ++column)
        {
            times.push_back(lines.Parse("time", cells[column + left], ParseMatrixCell));
        }
        ++row;
    }
    if (row < shape.nodes)
    {
        throw Error(Concat(lines.GetPath(),
                           ": the matrix has ",
                           shape.nodes,
                           " columns, but only ",
                           Plural(row, "row")));
    }
    return {std::move(times), std::move(names)};
}

Topology
ReadMatrix(const MapSource& source)
{
    const std::string& path = source.path;
    const bool isOneWay = source.isMatrixOneWay;
    const std::optional<MatrixShape> shape = FindShape(ReadStart(path));
    if (!shape || shape->nodes > MAX_MESH_NODES)
    {
        throw Error(
            Concat(path, ": expected a square matrix of at most ", MAX_MESH_NODES, " nodes"));
    }
    LineReader lines(path, {MAX_MAP_BYTES});
    const auto [times, names] = ReadRows(lines, *shape);
    std::vector<std::string> notices = lines.GetNotices();

    // No two places on Earth are as far apart as most pairs would then be.
    const auto count = [&times = times](double least) {
        return std::count_if(times.begin(), times.end(), [least](double time) {
            return time > least;
        });
    };
    const bool hasMicroseconds = 2 * count(5000) > count(0);
    notices.push_back(Concat(
        "read as a matrix of ",
        isOneWay ? "one-way delays" : "round-trip times",
        hasMicroseconds ? " in us, because they are too long for ms" : " in ms",
        isOneWay ? ""
                 : "; each link has half of that as its delay, unless you say --matrix=one-way"));
    const double divisor = (hasMicroseconds ? 1000 : 1) * (isOneWay ? 1 : 2);

    MapBuilder builder({path});
    size_t unequal = 0;
    size_t missing = 0;
    for (NodeId node = 0; node < shape->nodes; ++node)
    {
        builder.AddNode(path, std::to_string(node), {{"label", names[node]}});
        for (NodeId other = 0; other < node; ++other)
        {
            const double there = times[other * shape->nodes + node];
            const double back = times[node * shape->nodes + other];
            unequal += there > 0 && back > 0 && there != back ? 1 : 0;
            missing += there + back > 0 ? 0 : 1;
            if (there + back > 0)
            {
                builder.Connect(
                    other,
                    node,
                    {LinkFacts::DELAY, (there + back) / (there > 0 && back > 0 ? 2 : 1) / divisor});
            }
        }
    }
    if (unequal > 0)
    {
        notices.push_back(Plural(unequal, "pair") + " with two different times, given their mean");
    }
    if (missing > 0)
    {
        notices.push_back(Plural(missing, "pair") + " without a time above zero, given no link");
    }
    return builder.Finish(notices);
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"matrix",
     "A square matrix of round-trip times, with or without the names of the nodes",
     [](std::string_view start) { return FindShape(start).has_value(); },
     MapReader{ReadMatrix}});

} // namespace

} // namespace ns3::coopcache
