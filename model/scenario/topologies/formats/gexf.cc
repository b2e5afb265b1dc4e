// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "xml-map.h"

namespace ns3::coopcache
{

namespace
{

/// The attributes that a GEXF file declares for its nodes, or for its edges.
struct GexfClass
{
    void Declare(pugi::xml_node attribute)
    {
        const std::string id = attribute.attribute("id").value();
        titles[id] = attribute.attribute("title").as_string(id.c_str());
        if (const pugi::xml_node usual = FindChild(attribute, "default");
            usual && defaults.size() < 100)
        {
            defaults[titles[id]] = std::string_view(usual.text().get()).substr(0, 1000);
        }
    }

    Attributes Read(pugi::xml_node element)
    {
        const pugi::xml_node position = FindChild(element, "position");
        Attributes attributes = defaults;
        attributes.insert({{"label", element.attribute("label").value()},
                           {"weight", element.attribute("weight").value()},
                           {"x", position.attribute("x").value()},
                           {"y", position.attribute("y").value()}});
        for (const pugi::xml_node value : FindChild(element, "attvalues").children())
        {
            const std::string id = value.attribute("for").as_string(value.attribute("id").value());
            attributes[titles.count(id) > 0 ? titles[id] : id] = value.attribute("value").value();
        }
        return attributes;
    }

    std::map<std::string, std::string> titles; //!< The name of each attribute, by its id
    Attributes defaults; //!< The values for an element that gives none of its own
};

Topology
ReadGexf(const MapSource& source)
{
    XmlMap map(source);
    std::map<std::string, GexfClass> classes;
    map.Visit(map.GetRoot(), [&](pugi::xml_node element, int /* depth */) {
        const std::string_view name = GetLocalName(element);
        if (name == "attribute")
        {
            classes[element.parent().attribute("class").value()].Declare(element);
        }
        else if (name == "graph")
        {
            map.builder.SetDirected(ToLower(element.attribute("defaultedgetype").value()) ==
                                    "directed");
        }
        else if (name == "node")
        {
            map.builder.AddNode(map.Locate(element),
                                element.attribute("id").value(),
                                classes["node"].Read(element));
        }
        else if (name == "edge")
        {
            map.builder.AddLink(map.Locate(element),
                                element.attribute("source").value(),
                                element.attribute("target").value(),
                                classes["edge"].Read(element));
        }
    });
    return map.Finish();
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"gexf",
     "GEXF, as from Gephi and NetworkX",
     [](std::string_view start) { return FindRootName(start) == "gexf"; },
     MapReader{ReadGexf, true}});

} // namespace

} // namespace ns3::coopcache
