// SPDX-License-Identifier: GPL-2.0-only

#include "word-lines.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadAnnotated(const std::string& path, double usualDelayMs)
{
    WordLines words(path, usualDelayMs);
    words.builder.SetUnits(
        {{"delay_unit", "s"}, {"capacity_unit", "bps"}}); // as ns-3 reads bare numbers
    words.Next();
    while (words.Next() && !(words.GetCount() == 1 && ToLower(words[0]) == "link"))
    {
        words.builder.AddNode(words.lines.GetPlace(), words[0], {{"y", words[2]}, {"x", words[3]}});
    }
    if (words.GetCount() == 0)
    {
        throw Error(path + ": has no section 'link'");
    }
    while (words.Next())
    {
        words.Expect(words.GetCount() >= 2, "source target [bandwidth metric delay queue]");
        words.builder.AddLink(words.lines.GetPlace(),
                              words[0],
                              words[1],
                              {{"bandwidth", words[2]}, {"delay", words[4]}});
        if (words.GetCount() > 3)
        {
            words.builder.AddNotice(
                "the file's routing metrics, queue lengths and error models are not used");
        }
    }
    return words.builder.Finish(words.lines);
}

bool
IsNdnSim(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return !lines.empty() && ToLower(lines[0]) == "router";
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"ndnsim", "ndnSIM's annotated topologies", IsNdnSim, ReadAnnotated});

} // namespace

} // namespace ns3::coopcache
