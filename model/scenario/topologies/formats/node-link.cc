// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/scenario/files/json-file.h"
#include "model/scenario/topologies/map-builder.h"

namespace ns3::coopcache
{

namespace
{

using nlohmann::json;

std::string
ToText(const json& value)
{
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

Attributes
ReadAttributes(const std::string& where, const json& object)
{
    if (!object.is_object())
    {
        throw Error(where + ": is not an object");
    }
    Attributes attributes;
    for (const auto& entry : object.items())
    {
        attributes[entry.key()] = ToText(entry.value());
    }
    return attributes;
}

/// Takes TopoHub's demands, which are by source and by target.
void
ReadDemands(const std::string& where, const json& demands, MapBuilder& builder)
{
    for (const auto& from : demands.items())
    {
        for (auto target = from.value().begin();
             from.value().is_object() && target != from.value().end();
             ++target)
        {
            builder.AddDemand(where, from.key(), target.key(), ToText(*target));
        }
    }
}

Topology
ReadNodeLink(const MapSource& source)
{
    Document file(source.path);
    json document = ReadJson(file);
    std::string().swap(file.text);
    const char* edges = document.contains("edges") ? "edges" : "links";
    if (!document.is_object() || !document["nodes"].is_array() || !document[edges].is_array())
    {
        throw Error(source.path +
                    ": is JSON, but lacks the list 'nodes', or the list 'links' or 'edges'");
    }
    MapBuilder builder(source);
    const json& graph = document["graph"];
    builder.SetUnits(graph.is_object() ? ReadAttributes(source.path, graph) : Attributes());
    builder.SetDirected(document["directed"] == true);

    const auto nameEnd = [&](const std::string& meaning, const char* usual) {
        const bool hasOwnName = !document[edges].empty() && !document[edges][0].contains(usual);
        return source.columns.count(meaning) > 0 ? source.columns.at(meaning)
               : hasOwnName                      ? meaning
                                                 : usual;
    };
    const std::string from = nameEnd("from", "source");
    const std::string to = nameEnd("to", "target");

    // Links that name no id refer to nodes by their places in the list, as D3's do.
    size_t index = 0;
    for (const json& node : document["nodes"])
    {
        const std::string where = source.path + ": nodes[" + std::to_string(index) + ']';
        Attributes attributes = ReadAttributes(where, node);
        if (const auto place = node.find("pos");
            place != node.end() && place->is_array() && place->size() >= 2 &&
            attributes.count("lat") + attributes.count("latitude") == 0)
        {
            attributes.insert({{"lon", ToText((*place)[0])}, {"lat", ToText((*place)[1])}});
            builder.SetCoordinates(MapBuilder::UNDECLARED);
        }
        const bool isByName = !document[edges].empty() && document[edges][0].contains(from) &&
                              document[edges][0][from].is_string();
        builder.AddNode(where,
                        attributes.count("id") > 0 ? attributes["id"]
                        : isByName                 ? attributes["name"]
                                                   : std::to_string(index),
                        attributes);
        ++index;
    }
    index = 0;
    for (const json& link : document[edges])
    {
        const std::string where = source.path + ": " + edges + '[' + std::to_string(index++) + ']';
        Attributes attributes = ReadAttributes(where, link);
        builder.AddLink(where, attributes[from], attributes[to], attributes);
    }
    if (graph.contains("demands") && graph["demands"].is_object())
    {
        ReadDemands(source.path + ": graph.demands", graph["demands"], builder);
    }
    builder.DescribeAttributes();
    document = nullptr;
    return builder.Finish(file.notices);
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"node-link",
     "JSON with nodes and links, as from TopoHub and NetworkX",
     [](std::string_view start) { return StartsWith(Trim(start), "{"); },
     MapReader{ReadNodeLink, true}});

} // namespace

} // namespace ns3::coopcache
