// SPDX-License-Identifier: GPL-2.0-only

#include "foreign-maps.h"

#include "model/base/text.h"
#include "model/scenario/files/input-file.h"

#include "ns3/coop-topology.h"

#include <algorithm>

namespace ns3::coopcache
{

void
RefuseForeignMap(const std::string& path)
{
    // Each mark is the start of one of the first lines, in lower case.
    static const std::vector<std::pair<const char*, std::vector<std::string_view>>> formats{
        {"Pajek's format", {"*vertices", "*network"}},
        {"the format of DIMACS", {"p sp ", "p edge ", "p max ", "p min "}},
        {"the format of TSPLIB", {"node_coord_section", "edge_weight_section"}},
        {"UCINET's format DL", {"dl n=", "dl n =", "format=edgelist", "format = edgelist"}},
        {"LEDA's format", {"leda.graph"}},
        {"LEMON's format LGF", {"@nodes"}},
        {"the format GDF", {"nodedef>"}},
        {"Tulip's format", {"(tlp "}},
        {"Mini-NDN's format", {"[nodes]", "[links]"}},
        {"OMNeT++'s language NED", {"submodules:"}},
        {"a Python script", {"from mininet", "import networkx"}},
        {"a script of ns-2", {"set ns [", "$ns duplex-link"}},
        {"YAML", {"topology:", "nodes:", "links:"}},
        {"a web page", {"<html", "<!doctype html"}},
        {"a pointer of Git LFS, whose content 'git lfs pull' fetches", {"oid sha256:"}}};
    const std::string start = ToLower(ReadStart(path));
    std::vector<std::string_view> lines = ListLines(start);
    lines.resize(std::min<size_t>(lines.size(), 30));
    for (const auto& [name, marks] : formats)
    {
        const auto hasMark = [](std::string_view line, std::string_view mark) {
            return mark.back() == ':' && mark.find(' ') == std::string_view::npos
                       ? line == mark
                       : StartsWith(line, mark);
        };
        if (std::find_first_of(lines.begin(), lines.end(), marks.begin(), marks.end(), hasMark) !=
            lines.end())
        {
            FailForFormat(path, Concat("looks like ", name, ", which is not read"));
        }
    }
}

void
FailForFormat(const std::string& where, const std::string& what)
{
    std::vector<std::string> names;
    for (const TopologyFormat* format : Registry<TopologyFormat>::GetAll())
    {
        names.push_back(format->name);
    }
    throw Error(where + ": " + what + "; the formats of maps are " + JoinWithAnd(names));
}

} // namespace ns3::coopcache
