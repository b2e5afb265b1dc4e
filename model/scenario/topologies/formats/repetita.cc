// SPDX-License-Identifier: GPL-2.0-only

// The maps of REPETITA, a collection of problems in traffic engineering. Each direction of a link
// has a line, with its rate in kbit/s and its delay in microseconds.

#include "model/base/units.h"
#include "word-lines.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadRepetita(const MapSource& source)
{
    WordLines words(source);
    words.builder.SetUnits({{"delay_unit", "us"}, {"capacity_unit", "kbps"}});
    words.builder.SetDirected(true);
    std::map<std::string, uint64_t> counts;
    std::string section;
    for (NodeId nodes = 0; words.Next();)
    {
        if (const std::string first = words[0];
            words.GetCount() == 2 && (first == "NODES" || first == "EDGES"))
        {
            counts[section = first] = words.lines.Parse("count", words[1], ParseCount);
            words.Next();
            words.Expect(words[0] == "label",
                         first == "NODES" ? "label x y" : "label src dest weight bw delay");
        }
        else if (section == "NODES")
        {
            words.Expect(words.GetCount() == 3, "label x y");
            words.builder.AddNode(words.lines.GetPlace(),
                                  std::to_string(nodes++),
                                  {{"label", first}, {"x", words[1]}, {"y", words[2]}});
        }
        else
        {
            words.Expect(words.GetCount() == 6, "label src dest weight bw delay");
            words.builder.AddLink(words.lines.GetPlace(),
                                  words[1],
                                  words[2],
                                  {{"bandwidth", words[4]}, {"delay", words[5]}});
        }
    }
    words.builder.CheckCounts(source.path, counts["NODES"], counts["EDGES"]);
    words.builder.AddNotice(source.path + ": read in REPETITA's format, with rates in kbit/s and "
                                          "delays in us; its routing weights are not used");
    return words.builder.Finish(words.lines.GetNotices());
}

bool
IsRepetita(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    const std::vector<std::string_view> first = SplitWords(lines.empty() ? "" : lines[0]);
    return lines.size() > 1 && first.size() == 2 && first[0] == "NODES" && IsDigits(first[1]) &&
           StartsWith(lines[1], "label");
}

const bool g_registered =
    Registry<TopologyFormat>::Add({"repetita",
                                   "The .graph files of the collection REPETITA",
                                   IsRepetita,
                                   MapReader{ReadRepetita}});

} // namespace

} // namespace ns3::coopcache
