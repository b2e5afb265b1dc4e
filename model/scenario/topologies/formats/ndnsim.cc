// SPDX-License-Identifier: GPL-2.0-only

// Two formats with the sections "router" and "link": ndnSIM's annotated topologies, and the maps
// that Internet2 published of Abilene.

#include "model/scenario/files/column-names.h"
#include "word-lines.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

Topology
ReadAnnotated(const MapSource& source)
{
    WordLines words(source);
    words.builder.SetUnits({{"delay_unit", "s"}, {"capacity_unit", "bps"}}); // as ns-3 reads them
    words.Next();
    while (words.Next() && !(words.GetCount() == 1 && ToLower(words[0]) == "link"))
    {
        words.builder.AddNode(words.lines.GetPlace(), words[0], {{"y", words[2]}, {"x", words[3]}});
    }
    if (words.GetCount() == 0)
    {
        throw Error(source.path + ": has no section 'link'");
    }
    for (std::string delay; words.Next();)
    {
        if (words[4].empty() && !delay.empty())
        {
            words.builder.AddNotice(
                "a link without a delay has that of the link above, as in ndnSIM");
        }
        delay = words[4].empty() ? delay : words[4];
        words.Expect(words.GetCount() >= 2, "source target [bandwidth metric delay queue]");
        words.builder.AddLink(words.lines.GetPlace(),
                              words[0],
                              words[1],
                              {{"bandwidth", words[2]}, {"delay", delay}});
        if (TryNumber(words[4]) > 0)
        {
            words.builder.AddNotice(
                "delays without a unit are taken as seconds, as ndnSIM takes them");
        }
        if (TryNumber(words[2]) > 0)
        {
            words.builder.AddNotice(
                "rates without a unit are taken as bit/s, as ndnSIM takes them");
        }
        if (words.GetCount() > 3)
        {
            words.builder.AddNotice(
                "the file's routing metrics, queue lengths and error models are not used");
        }
    }
    return words.builder.Finish(words.lines.GetNotices());
}

Topology
ReadInternet2(const MapSource& source)
{
    WordLines words(source);
    while (words.Next() && ToLower(words[0]) != "router")
    {
    }
    while (words.Next() && !(words.GetCount() == 1 && ToLower(words[0]) == "link"))
    {
        // The name of the city may have several words.
        words.Expect(words.GetCount() >= 4, "name city latitude longitude");
        words.builder.AddNode(words.lines.GetPlace(),
                              words[0],
                              {{"latitude", words[words.GetCount() - 2]},
                               {"longitude", words[words.GetCount() - 1]}});
    }
    std::string unit = "kbps";
    while (words.lines.Next())
    {
        if (words.Split())
        {
            words.Expect(words.GetCount() >= 3, "source target capacity weight");
            words.builder.AddLink(words.lines.GetPlace(),
                                  words[0],
                                  words[1],
                                  {{"capacity", WithUnit(words[2], unit)}});
            continue;
        }
        for (const std::string_view word : SplitWords(words.lines.GetLine()))
        {
            const std::string named = MatchName(word, "bandwidth").value_or(NameMatch()).unit;
            unit = IsUnit(named) ? named : unit;
        }
    }
    words.builder.AddNotice(source.path + ": read in Internet2's format, with capacities in " +
                            unit + "; its routing weights are not used");
    return words.builder.Finish(words.lines.GetNotices());
}

/// Its links have a bare capacity and no delay, and its routers have a latitude and a longitude.
bool
IsInternet2(std::string_view start)
{
    const std::string text = ToLower(start);
    const std::vector<std::string_view> lines = ListLines(text);
    const auto routers =
        std::find(lines.begin(), lines.begin() + std::min<size_t>(lines.size(), 3), "router");
    const auto links = std::find(routers, lines.end(), "link");
    if (links == lines.end() || *routers != "router" || links + 1 == lines.end())
    {
        return false;
    }
    const auto hasPosition = [](std::string_view line) {
        const std::vector<std::string_view> words = SplitWords(line.substr(0, line.find('#')));
        return words.size() >= 4 &&
               std::abs(TryNumber(words[words.size() - 2]).value_or(100)) <= 90 &&
               TryNumber(words.back());
    };
    const std::vector<std::string_view> link = SplitWords(links[1].substr(0, links[1].find('#')));
    return std::all_of(routers + 1, links, hasPosition) && (link.size() == 3 || link.size() == 4) &&
           TryNumber(link[2]);
}

bool
IsNdnSim(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return lines.size() > 1 && ToLower(lines[0]) == "router" && !IsInternet2(start);
}

const bool g_registered =
    Registry<TopologyFormat>::Add(
        {"ndnsim", "ndnSIM's annotated topologies", IsNdnSim, MapReader{ReadAnnotated}}) &&
    Registry<TopologyFormat>::Add(
        {"internet2",
         "Internet2's maps of routers with coordinates, and links with capacities",
         IsInternet2,
         MapReader{ReadInternet2}});

} // namespace

} // namespace ns3::coopcache
