// SPDX-License-Identifier: GPL-2.0-only

// The output of two generators, of which ns-3 ships samples. Both start with a line of two numbers.

#include "model/base/units.h"
#include "word-lines.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadInet(const MapSource& source)
{
    WordLines words(source);
    words.Next();
    const std::string header = words.lines.GetPlace();
    const uint64_t nodes = words.lines.Parse("count", words[0], ParseCount);
    const uint64_t links = words.lines.Parse("count", words[1], ParseCount);
    for (uint64_t line = 0; words.Next(); ++line)
    {
        words.Expect(words.GetCount() == 3, line < nodes ? "id x y" : "from to length");
        if (line < nodes && words.builder.HasNode(words[0]))
        {
            throw Error(Concat(header,
                               ": the header counts ",
                               Plural(nodes, "node"),
                               ", but the file has ",
                               line));
        }
        if (line < nodes)
        {
            words.builder.AddNode(words.lines.GetPlace(),
                                  words[0],
                                  {{"x", words[1]}, {"y", words[2]}});
        }
        else
        {
            words.builder.AddLink(words.lines.GetPlace(),
                                  words[0],
                                  words[1],
                                  {{"length", words[2]}});
        }
    }
    words.builder.CheckCounts(header, nodes, links);
    words.builder.AddNotice("Inet's lengths have no unit, and are taken as km");
    return words.builder.Finish(words.lines.GetNotices());
}

Topology
ReadPairs(const MapSource& source)
{
    WordLines words(source);
    while (words.Next())
    {
        words.Expect(words.GetCount() == 2, "a b");
        words.builder.AddLinkWithEnds(words.lines.GetPlace(), words[0], words[1]);
    }
    return words.builder.Finish(words.lines.GetNotices());
}

/// \return whether the file starts with a line of two numbers, and then one of that many
bool
StartsWithCounts(std::string_view start, size_t second)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return !lines.empty() && HasNumbers(lines[0], 2) &&
           (lines.size() > 1 ? HasNumbers(lines[1], second) : second == 2);
}

const bool g_inet = Registry<TopologyFormat>::Add(
    {"inet",
     "The output of the Inet generator",
     [](std::string_view start) { return StartsWithCounts(start, 3); },
     MapReader{ReadInet}});

const bool g_orbis = Registry<TopologyFormat>::Add(
    {"orbis",
     "Lines of two node numbers, as from the Orbis generator",
     [](std::string_view start) { return StartsWithCounts(start, 2); },
     MapReader{ReadPairs}});

} // namespace

} // namespace ns3::coopcache
