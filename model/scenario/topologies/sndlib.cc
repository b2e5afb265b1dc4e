// SPDX-License-Identifier: GPL-2.0-only

#include "word-lines.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadSndlib(const std::string& path, double usualDelayMs)
{
    WordLines words(path, usualDelayMs, "()");
    std::string section;
    std::string opened;
    int64_t depth = 0;
    while (words.lines.Next())
    {
        const std::string_view line =
            words.lines.GetLine().substr(0, words.lines.GetLine().find('#'));
        const std::string where = words.lines.GetPlace();
        const bool isInside = depth > 0;
        depth +=
            std::count(line.begin(), line.end(), '(') - std::count(line.begin(), line.end(), ')');
        words.Expect(depth >= 0, "SECTION (");
        if (!words.Split() || words[0][0] == '?')
        {
            continue;
        }
        if (!isInside)
        {
            words.Expect(words.GetCount() == 1, "SECTION (");
            section = ToLower(words[0]);
            opened = where;
        }
        else if (section == "nodes")
        {
            words.Expect(words.GetCount() == 1 || words.GetCount() == 3,
                         "node ( longitude latitude )");
            words.builder.AddNode(where,
                                  words[0],
                                  {{"longitude", words[1]}, {"latitude", words[2]}});
        }
        else if (section == "links")
        {
            words.Expect(words.GetCount() >= 3, "link ( source target ) capacity ...");
            words.builder.AddLink(where, words[1], words[2], {{"capacity", words[3]}});
        }
        else if (section == "demands")
        {
            words.Expect(words.GetCount() >= 5, "demand ( source target ) unit value ...");
            words.builder.AddDemand(where, words[1], words[2], words[4]);
        }
    }
    if (depth > 0)
    {
        throw Error(opened + ": the section is not closed");
    }
    return words.builder.Finish(words.lines);
}

bool
IsSndLib(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return !lines.empty() && (StartsWith(ToLower(lines[0]), "?sndlib") || lines[0] == "NODES (" ||
                              lines[0] == "META (");
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"sndlib", "SNDlib's native format, with its demands", IsSndLib, ReadSndlib});

} // namespace

} // namespace ns3::coopcache
