// SPDX-License-Identifier: GPL-2.0-only

// CAIDA's relationships between autonomous systems: provider|customer|-1, or peer|peer|0.

#include "word-lines.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadCaida(const MapSource& source)
{
    WordLines words(source, "|");
    while (words.Next())
    {
        words.Expect(words.GetCount() >= 3 && IsDigits(words[0]) && IsDigits(words[1]),
                     "AS|AS|relationship");
        words.builder.AddLinkWithEnds(words.lines.GetPlace(), words[0], words[1]);
    }
    words.builder.AddNotice(source.path +
                            ": read as CAIDA's AS relationships; each is a link, and routes "
                            "take no account of its kind");
    return words.builder.Finish(words.lines.GetNotices());
}

/// An edge list could have delays of 0, 1 and 2 too, but not only of 0, and none of -1.
bool
IsCaida(std::string_view start)
{
    bool hasProvider = false;
    bool hasOnlyPeers = true;
    const std::vector<std::string_view> lines = ListLines(start);
    for (const std::string_view line : lines)
    {
        const std::vector<std::string> cells = Split(line, '|');
        if (cells.size() < 3 || !IsDigits(cells[0]) || !IsDigits(cells[1]) ||
            (cells[2] != "-1" && cells[2] != "0" && cells[2] != "1" && cells[2] != "2"))
        {
            return false;
        }
        hasProvider = hasProvider || cells[2] == "-1";
        hasOnlyPeers = hasOnlyPeers && cells[2] == "0";
    }
    return !lines.empty() && (hasProvider || hasOnlyPeers);
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"caida", "CAIDA's relationships between autonomous systems", IsCaida, MapReader{ReadCaida}});

} // namespace

} // namespace ns3::coopcache
