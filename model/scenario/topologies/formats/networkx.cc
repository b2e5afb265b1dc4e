// SPDX-License-Identifier: GPL-2.0-only

// The edge lists that NetworkX writes, in which a Python dictionary follows the two nodes.

#include "model/base/text.h"
#include "model/scenario/topologies/map-builder.h"

namespace ns3::coopcache
{

namespace
{

/// \return the pieces of a text between those marks that stand outside all quotes and brackets
std::vector<std::string_view>
SplitOutside(std::string_view text, char mark)
{
    std::vector<std::string_view> pieces;
    size_t start = 0;
    int depth = 0;
    char quote = 0;
    for (size_t place = 0; place < text.size(); ++place)
    {
        const char c = text[place];
        if (quote != 0)
        {
            quote = c == quote ? '\0' : quote;
            place += c == '\\' ? 1 : 0;
        }
        else if (c == mark && depth == 0)
        {
            pieces.push_back(Trim(text.substr(start, place - start)));
            start = place + 1;
        }
        else
        {
            quote = c == '\'' || c == '"' ? c : '\0';
            depth += c == '(' || c == '[' || c == '{'   ? 1
                     : c == ')' || c == ']' || c == '}' ? -1
                                                        : 0;
        }
    }
    pieces.push_back(Trim(text.substr(start)));
    return pieces;
}

/// \return a Python value without its quotes, and without a type as in np.float64(2.5)
std::string
Unwrap(std::string_view value)
{
    if (const size_t open = value.find('(');
        StartsWith(value, "np.") && open != std::string_view::npos)
    {
        value = value.substr(open + 1, value.size() - open - 2);
    }
    const bool isQuoted = value.size() >= 2 && (value[0] == '\'' || value[0] == '"');
    return std::string(isQuoted ? value.substr(1, value.size() - 2) : value == "None" ? "" : value);
}

Topology
ReadNetworkx(const MapSource& source)
{
    MapBuilder builder(source);
    builder.SetDirected(true);
    LineReader lines(source.path, {MAX_MAP_BYTES});
    while (lines.Next())
    {
        const std::string_view line = Trim(lines.GetLine());
        if (line.empty() || line[0] == '#')
        {
            continue;
        }
        const size_t open = std::min(line.find('{'), line.size());
        const std::string_view front = line.substr(0, open);
        const size_t separator = front.find_last_not_of(' ');
        const std::vector<std::string_view> ends =
            separator != std::string_view::npos &&
                    std::string_view(",;|\t").find(front[separator]) != std::string_view::npos
                ? SplitOutside(front.substr(0, separator), front[separator])
                : SplitOutside(Trim(front), ' ');
        bool isRead = ends.size() == 2 && (open == line.size() || line.back() == '}');
        Attributes attributes;
        for (const std::string_view entry :
             SplitOutside(line.substr(std::min(open + 1, line.size()), line.size() - open - 2),
                          ','))
        {
            const std::vector<std::string_view> pair = SplitOutside(entry, ':');
            isRead = isRead && (pair.size() == 2 || entry.empty());
            attributes[Unwrap(pair.front())] = Unwrap(pair.back());
        }
        if (!isRead)
        {
            lines.Fail("expected two nodes and a dictionary, found " + Quote(line));
        }
        builder.AddLinkWithEnds(lines.GetPlace(),
                                std::string(ends[0]),
                                std::string(ends[1]),
                                attributes);
    }
    builder.DescribeAttributes();
    return builder.Finish(lines.GetNotices());
}

bool
IsNetworkx(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    const size_t open = lines.empty() ? 0 : lines[0].find('{');
    return open > 0 && open != std::string_view::npos && lines[0].back() == '}' &&
           lines[0].find_first_of("'\"}", open) == open + 1;
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"networkx",
     "NetworkX's edge lists, with a dictionary of attributes in each line",
     IsNetworkx,
     MapReader{ReadNetworkx, true}});

} // namespace

} // namespace ns3::coopcache
