// SPDX-License-Identifier: GPL-2.0-only

#include "word-lines.h"

#include <set>

namespace ns3::coopcache
{

namespace
{

/// Between routers in one place, as in Rocketfuel's own maps of latencies.
constexpr double LOCAL_DELAY_MS = 1;

/// A line is: id @place [+] [bb] (neighbours) [&external] -> <id>... {-external}... =name rN
Topology
ReadCch(const MapSource& source)
{
    WordLines words(source);
    std::map<std::string, std::string> places;
    std::map<std::pair<std::string, std::string>, std::string> links; // each is listed at both ends
    size_t external = 0;
    while (words.Next())
    {
        if (words[0][0] == '-')
        {
            ++external;
            continue;
        }
        words.Expect(words[1][0] == '@' &&
                         words.lines.GetLine().find("->") != std::string_view::npos,
                     "id @place ... -> <id> ...");
        words.builder.AddNode(words.lines.GetPlace(), words[0]);
        places[words[0]] = words[1];
        for (size_t index = 2; index < words.GetCount(); ++index)
        {
            if (const std::string word = words[index]; word[0] == '<')
            {
                words.Expect(word.size() > 2 && word.back() == '>', "id @place ... -> <id> ...");
                links.emplace(std::minmax({words[0], word.substr(1, word.size() - 2)}),
                              words.lines.GetPlace());
            }
        }
    }
    size_t local = 0;
    for (const auto& [ends, where] : links)
    {
        const std::string& place = places[ends.first];
        const bool isLocal = place == places[ends.second] && place != "@?" && place != "@T" &&
                             source.usualDelayMs > LOCAL_DELAY_MS;
        local += isLocal ? 1 : 0;
        words.builder.AddLink(where,
                              ends.first,
                              ends.second,
                              {{"delay", isLocal ? FormatNumber(LOCAL_DELAY_MS) : ""}});
    }
    if (local > 0)
    {
        words.builder.AddNotice(
            Concat(Plural(local, "link"), " within one place, given ", LOCAL_DELAY_MS, " ms"));
    }
    if (external > 0)
    {
        words.builder.AddNotice("left out " + Plural(external, "router") + " of other networks");
    }
    return words.builder.Finish(words.lines.GetNotices());
}

bool
IsRocketfuel(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    const auto first = std::find_if(lines.begin(), lines.end(), [](std::string_view line) {
        return line[0] != '-';
    });
    return first != lines.end() && first->find("->") != std::string_view::npos &&
           SplitWords(*first).size() > 2 && SplitWords(*first)[1][0] == '@';
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"rocketfuel", "Rocketfuel's .cch maps of routers", IsRocketfuel, MapReader{ReadCch}});

} // namespace

} // namespace ns3::coopcache
