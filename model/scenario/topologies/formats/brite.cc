// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/units.h"
#include "word-lines.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadBrite(const MapSource& source)
{
    WordLines words(source, "():,");
    words.builder.SetUnits({{"capacity_unit", "Mbps"}});
    words.Next();
    words.Expect(words.GetCount() == 5, "Topology: ( N Nodes, N Edges )");
    const std::string header = words.lines.GetPlace();
    std::map<std::string, uint64_t> counts{
        {"nodes", words.lines.Parse("count", words[1], ParseCount)},
        {"edges", words.lines.Parse("count", words[3], ParseCount)}};
    for (std::string section; words.Next();)
    {
        if (const auto count = counts.find(ToLower(words[0])); count != counts.end())
        {
            section = count->first;
            if (words.lines.Parse("count", words[1], ParseCount) != count->second)
            {
                words.lines.Fail(Concat("the header counts ",
                                        count->second,
                                        ' ',
                                        section,
                                        ", and this line ",
                                        words[1]));
            }
        }
        else if (section == "nodes")
        {
            words.Expect(words.GetCount() >= 3, "id x y ...");
            words.builder.AddNode(words.lines.GetPlace(),
                                  words[0],
                                  {{"x", words[1]}, {"y", words[2]}});
        }
        else if (section == "edges")
        {
            // BRITE writes -1 for a delay that it has not worked out.
            words.Expect(words.GetCount() >= 6, "id from to length delay bandwidth ...");
            words.builder.AddLink(words.lines.GetPlace(),
                                  words[1],
                                  words[2],
                                  {{"length", words[3]},
                                   {"delay", TryNumber(words[4]) == -1 ? "" : words[4]},
                                   {"bandwidth", words[5]}});
        }
    }
    words.builder.CheckCounts(header, counts["nodes"], counts["edges"]);
    return words.builder.Finish(words.lines.GetNotices());
}

bool
IsBrite(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return !lines.empty() && StartsWith(ToLower(lines[0]), "topology: (");
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"brite", "The output of the BRITE generator", IsBrite, MapReader{ReadBrite}});

} // namespace

} // namespace ns3::coopcache
