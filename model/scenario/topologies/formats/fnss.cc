// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "xml-map.h"

namespace ns3::coopcache
{

namespace
{

Attributes
ReadProperties(pugi::xml_node element)
{
    Attributes attributes;
    for (const pugi::xml_node property : element.children("property"))
    {
        attributes[property.attribute("name").value()] = property.text().get();
    }
    return attributes;
}

Topology
ReadFnss(const MapSource& source)
{
    XmlMap map(source);
    map.builder.SetUnits(ReadProperties(map.GetRoot()));
    map.builder.SetDirected(ToLower(map.GetRoot().attribute("linkdefault").value()) == "directed");
    for (const pugi::xml_node node : map.GetRoot().children("node"))
    {
        map.builder.AddNode(map.Locate(node), node.attribute("id").value(), ReadProperties(node));
    }
    for (const pugi::xml_node link : map.GetRoot().children("link"))
    {
        map.builder.AddLink(map.Locate(link),
                            link.child_value("from"),
                            link.child_value("to"),
                            ReadProperties(link));
    }
    return map.Finish();
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"fnss",
     "The XML of the Fast Network Simulation Setup, which Icarus uses",
     [](std::string_view start) { return FindRootName(start) == "topology"; },
     MapReader{ReadFnss, true}});

} // namespace

} // namespace ns3::coopcache
