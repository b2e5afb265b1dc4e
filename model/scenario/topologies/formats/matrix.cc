// SPDX-License-Identifier: GPL-2.0-only

// A table of the times between pairs of nodes. One that names both its rows and its columns may
// have any nodes in each, in any order. Any other is square.

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/cells.h"
#include "model/scenario/topologies/load-map.h"
#include "model/scenario/topologies/map-builder.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// How a file writes its matrix.
struct MatrixShape
{
    char separator;
    bool hasHeader;    //!< Whether the first line names the columns
    bool hasLabels;    //!< Whether each row starts with its name
    size_t columns;    //!< How many times each row has
    size_t titles = 0; //!< How many lines stand above the matrix

    bool IsNamedTwice() const
    {
        return hasHeader && hasLabels;
    }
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

/// \return whether the cells can be a row of the matrix. Blank cells at its end are not counted.
bool
FitsRow(const Cells& cells, const MatrixShape& shape)
{
    const size_t width = shape.columns + (shape.hasLabels ? 1 : 0);
    return cells.GetCount() <= width &&
           (shape.IsNamedTwice() ? !cells[0].empty() : cells.GetCount() + 1 >= width);
}

/// \return the names in a header, which may have a cell in its corner
std::vector<std::string>
ListColumnNames(const Cells& header, size_t nodes)
{
    std::vector<std::string> names = header.ToStrings();
    names.erase(names.begin(), names.begin() + (names.size() > nodes ? 1 : 0));
    return names;
}

/// \return whether the header and the first column name nodes. They do if the rows are among the
/// columns. Otherwise they must not look like a list of links or of sites.
bool
HasNodeNames(const std::vector<Cells>& lines, const std::vector<std::string>& names)
{
    std::set<std::string> columns;
    std::transform(names.begin(), names.end(), std::inserter(columns, columns.end()), ToLower);
    std::set<std::string> rows;
    for (size_t row = 1; row < lines.size(); ++row)
    {
        rows.insert(ToLower(lines[row][0]));
    }
    const auto isFull = [&names](const Cells& line) { return line.GetCount() > names.size(); };
    if (std::none_of(lines.begin(), lines.end(), isFull) || columns.size() < names.size() ||
        rows.size() + 1 < lines.size() || columns.count("") > 0)
    {
        return false;
    }
    if (std::includes(columns.begin(), columns.end(), rows.begin(), rows.end()) &&
        (rows.size() == columns.size() || columns.size() > 3))
    {
        return true;
    }
    const ColumnMap known(
        names,
        {"to", "delay", "rtt", "distance", "weight", "bandwidth", "latitude", "longitude"});
    const bool hasQuantity =
        std::any_of(known.GetColumns().begin(),
                    known.GetColumns().end(),
                    [&](const Column& column) { return names[column.index].size() > 1; });
    const auto startsAsNumber = [](const std::string& name) {
        return name.find_first_of("0123456789+-.") == 0 &&
               std::count(name.begin(), name.end(), '.') < 3;
    };
    const size_t filled = std::count_if(lines.begin() + 1, lines.end(), [](const Cells& row) {
        return row.GetCount() > 1;
    });
    return !hasQuantity && columns != std::set<std::string>{"x", "y"} && 2 * filled > rows.size() &&
           (lines[0][0].empty() || (std::none_of(columns.begin(), columns.end(), startsAsNumber) &&
                                    std::none_of(rows.begin(), rows.end(), TryNumber)));
}

/// \return whether the first lines of a file have that shape. Rows of numbers could also be links,
/// so a matrix must show itself by its names, or by a diagonal that is least, and zero if it is
/// small.
bool
HasShape(const std::vector<Cells>& lines, const MatrixShape& shape, bool isWhole)
{
    const size_t top = shape.hasHeader ? 1 : 0;
    const size_t left = shape.hasLabels ? 1 : 0;
    const size_t rows = lines.size() - top;
    const std::vector<std::string> names = ListColumnNames(lines[0], shape.columns);
    if (shape.columns < 2 || rows < left + 1 ||
        (shape.hasHeader && (names.size() != shape.columns ||
                             (lines[0].GetCount() > shape.columns && TryNumber(lines[0][0])))) ||
        (shape.IsNamedTwice() ? !HasNodeNames(lines, names)
                              : rows > shape.columns || (isWhole && rows < shape.columns)))
    {
        return false;
    }
    const bool isSmall = shape.columns + left <= 4;
    // A matrix that shows itself by its names may have a few mistakes, which its reader then
    // reports.
    const size_t allowed = shape.IsNamedTwice() && rows * shape.columns >= 6
                               ? std::clamp<size_t>(rows * shape.columns / 10, 1, 10)
                               : 0;
    size_t mistakes = 0;
    const auto parse = [&mistakes](std::string_view cell) {
        try
        {
            return ParseMatrixCell(cell);
        }
        catch (const Error&)
        {
            ++mistakes;
            return 0.0;
        }
    };
    for (size_t row = 0; row < rows; ++row)
    {
        const Cells& cells = lines[row + top];
        const double own = shape.IsNamedTwice() ? 0 : parse(cells[row + left]);
        for (size_t column = 0; column < shape.columns; ++column)
        {
            const double time = parse(cells[column + left]);
            if (mistakes > allowed || !FitsRow(cells, shape) ||
                (!shape.IsNamedTwice() &&
                 (isSmall ? own > 0 || (row != column && cells[column + left] == "0")
                          : time > 0 && time < own)))
            {
                return false;
            }
        }
    }
    return true;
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
    for (size_t titles = 0; titles <= mostTitles && !texts.empty(); ++titles)
    {
        // Below a title, only the names along both sides show where the matrix starts.
        std::optional<MatrixShape> shape = FindShape(texts, start.size() < START_BYTES / 2);
        if (shape && (titles == 0 || shape->IsNamedTwice()))
        {
            shape->titles = titles;
            return shape;
        }
        texts.erase(texts.begin());
    }
    return std::nullopt;
}

/// The times of a matrix, and the nodes that they are for.
class TimeMatrix
{
  public:
    TimeMatrix(LineReader& lines, const MatrixShape& shape)
    {
        std::vector<std::string> header;
        size_t seen = 0;
        for (Cells cells; lines.Next();)
        {
            const std::string_view line = Trim(lines.GetLine());
            if (!HasCells(line) || seen++ < shape.titles)
            {
                continue;
            }
            const bool isSplit = cells.TrySplit(line, shape.separator);
            if (shape.hasHeader && header.empty())
            {
                header = ListColumnNames(cells, shape.columns);
                continue;
            }
            if (!isSplit || !FitsRow(cells, shape) ||
                (!shape.IsNamedTwice() && rows == shape.columns))
            {
                lines.Fail(
                    Concat("expected ",
                           shape.IsNamedTwice() ? "a name and " : "a square matrix with rows of ",
                           Plural(shape.columns, "time")));
            }
            if (times.size() + shape.columns > MAX_MESH_NODES * MAX_MESH_NODES)
            {
                lines.Fail(
                    Concat("a matrix can have ", MAX_MESH_NODES, " by ", MAX_MESH_NODES, " times"));
            }
            names.push_back(shape.hasLabels   ? std::string(cells[0])
                            : shape.hasHeader ? header[rows]
                                              : Concat('n', rows));
            if (!m_nodes.emplace(ToLower(names.back()), rows++).second && shape.IsNamedTwice())
            {
                lines.Fail("the matrix has a second row for " + Quote(names.back()));
            }
            for (size_t column = 0; column < shape.columns; ++column)
            {
                times.push_back(lines.Parse("time",
                                            cells[column + (shape.hasLabels ? 1 : 0)],
                                            ParseMatrixCell));
            }
        }
        if (rows < shape.columns && !shape.IsNamedTwice())
        {
            throw Error(Concat(lines.GetPath(),
                               ": the matrix has ",
                               shape.columns,
                               " columns, but only ",
                               Plural(rows, "row")));
        }
        PlaceColumns(header, shape);
    }

    /// \return the time in the row of one node and the column of another; 0 without one
    double Get(NodeId from, NodeId to) const
    {
        return from < rows && m_columnOf[to] != SIZE_MAX
                   ? times[from * columnNodes.size() + m_columnOf[to]]
                   : 0;
    }

    std::vector<std::string> names;  //!< The nodes of the rows, and then those with only a column
    std::vector<NodeId> columnNodes; //!< The node of each column
    std::vector<double> times;       //!< Row by row
    size_t rows = 0;

  private:
    void PlaceColumns(const std::vector<std::string>& header, const MatrixShape& shape)
    {
        m_columnOf.assign(rows + shape.columns, SIZE_MAX);
        for (size_t column = 0; column < shape.columns; ++column)
        {
            const NodeId node =
                shape.IsNamedTwice()
                    ? m_nodes.emplace(ToLower(header[column]), names.size()).first->second
                    : column;
            if (node == names.size())
            {
                names.push_back(header[column]);
            }
            columnNodes.push_back(node);
            m_columnOf[node] = column;
        }
    }

    std::unordered_map<std::string, NodeId> m_nodes; //!< By their names in lower case
    std::vector<size_t> m_columnOf;                  //!< The column of each node, or SIZE_MAX
};

/// Joins each two nodes that have a time, and notes the pairs that have two or none.
void
ConnectPairs(const TimeMatrix& matrix,
             double divisor,
             MapBuilder& builder,
             std::vector<std::string>& notices)
{
    std::vector<NodeId> inColumns = matrix.columnNodes;
    std::sort(inColumns.begin(), inColumns.end());
    std::vector<NodeId> inRows(matrix.rows);
    std::iota(inRows.begin(), inRows.end(), 0);
    size_t unequal = 0;
    size_t missing = 0;
    for (NodeId node = 0; node < matrix.names.size(); ++node)
    {
        // The nodes of the rows come first, so a node with a column may have a time to any before
        // it.
        for (const NodeId other :
             std::binary_search(inColumns.begin(), inColumns.end(), node) ? inRows : inColumns)
        {
            if (other >= node)
            {
                break;
            }
            const double there = matrix.Get(other, node);
            const double back = matrix.Get(node, other);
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
}

Topology
ReadMatrix(const MapSource& source)
{
    const std::optional<MatrixShape> shape = FindShape(ReadStart(source.path));
    if (!shape || shape->columns > MAX_MESH_NODES)
    {
        throw Error(
            Concat(source.path, ": expected a matrix of at most ", MAX_MESH_NODES, " columns"));
    }
    LineReader lines(source.path, {MAX_MAP_BYTES});
    const TimeMatrix matrix(lines, *shape);
    std::vector<std::string> notices = lines.GetNotices();

    // No two places on Earth are as far apart as most pairs would then be.
    const auto count = [&matrix](double least) {
        return std::count_if(matrix.times.begin(), matrix.times.end(), [least](double time) {
            return time > least;
        });
    };
    const bool hasMicroseconds = 2 * count(5000) > count(0);
    const bool isOneWay = source.isMatrixOneWay;
    notices.push_back(Concat(
        "read as a matrix of ",
        isOneWay ? "one-way delays" : "round-trip times",
        hasMicroseconds ? " in us, because they are too long for ms" : " in ms",
        isOneWay ? ""
                 : "; each link has half of that as its delay, unless you say --matrix=one-way"));
    if (matrix.rows != shape->columns || matrix.names.size() != matrix.rows)
    {
        notices.push_back(Concat("the matrix has ",
                                 Plural(matrix.rows, "row"),
                                 " and ",
                                 shape->columns,
                                 " columns, which name ",
                                 matrix.names.size(),
                                 " nodes; if it is a list of links, name their ends with "
                                 "--mapColumns=from=NAME,to=NAME"));
    }
    MapBuilder builder({source.path});
    for (NodeId node = 0; node < matrix.names.size(); ++node)
    {
        builder.AddNode(source.path, std::to_string(node), {{"label", matrix.names[node]}});
    }
    ConnectPairs(matrix, (hasMicroseconds ? 1000 : 1) * (isOneWay ? 1 : 2), builder, notices);
    return builder.Finish(notices);
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"matrix",
     "A matrix of round-trip times; it may be rectangular if it names its rows and columns",
     [](std::string_view start) { return FindShape(start).has_value(); },
     MapReader{ReadMatrix}});

} // namespace

} // namespace ns3::coopcache
