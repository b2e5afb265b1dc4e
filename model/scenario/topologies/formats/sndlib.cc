// SPDX-License-Identifier: GPL-2.0-only

#include "word-lines.h"
#include "xml-map.h"

namespace ns3::coopcache
{

namespace
{

Topology
ReadSndlib(const MapSource& source)
{
    WordLines words(source, "()");
    words.builder.SetCoordinates(MapBuilder::UNDECLARED);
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
    return words.builder.Finish(words.lines.GetNotices());
}

bool
IsSndLib(std::string_view start)
{
    const std::vector<std::string_view> lines = ListLines(start);
    return !lines.empty() && (StartsWith(ToLower(lines[0]), "?sndlib") || lines[0] == "NODES (" ||
                              lines[0] == "META (");
}

Topology
ReadSndlibXml(const MapSource& source)
{
    XmlMap map({source.path, source.usualDelayMs});
    map.Visit(map.GetRoot(), [&map](pugi::xml_node element, int /* depth */) {
        const auto get = [](pugi::xml_node parent, const char* child) {
            return FindChild(parent, child).text().get();
        };
        const std::string_view name = GetLocalName(element);
        if (name == "nodes" && ToLower(element.attribute("coordinatesType").value()) == "pixel")
        {
            map.builder.SetCoordinates(MapBuilder::PLANE);
        }
        else if (name == "node")
        {
            const pugi::xml_node place = FindChild(element, "coordinates");
            map.builder.AddNode(map.Locate(element),
                                element.attribute("id").value(),
                                {{"longitude", get(place, "x")}, {"latitude", get(place, "y")}});
        }
        else if (name == "link")
        {
            map.builder.AddLink(
                map.Locate(element),
                get(element, "source"),
                get(element, "target"),
                {{"capacity", get(FindChild(element, "preInstalledModule"), "capacity")}});
        }
        else if (name == "demand")
        {
            map.builder.AddDemand(map.Locate(element),
                                  get(element, "source"),
                                  get(element, "target"),
                                  get(element, "demandValue"));
        }
    });
    return map.Finish();
}

const bool g_registered =
    Registry<TopologyFormat>::Add(
        {"sndlib",
         "SNDlib's native format, including the traffic demands between nodes",
         IsSndLib,
         MapReader{ReadSndlib}}) &&
    Registry<TopologyFormat>::Add(
        {"sndlib-xml",
         "SNDlib's XML format, including the traffic demands between nodes",
         [](std::string_view start) { return FindRootName(start) == "network"; },
         MapReader{ReadSndlibXml}});

} // namespace

} // namespace ns3::coopcache
