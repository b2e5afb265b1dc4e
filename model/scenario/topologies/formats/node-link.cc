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
    if (const auto place = object.find("pos");
        place != object.end() && place->is_array() && place->size() >= 2)
    {
        attributes.insert({{"lon", ToText((*place)[0])}, {"lat", ToText((*place)[1])}});
    }
    return attributes;
}

/// Takes TopoHub's demands, which are by source and by target.
void
ReadDemands(const std::string& where, const json& demands, MapBuilder& builder)
{
    for (const auto& source : demands.items())
    {
        for (auto target = source.value().begin();
             source.value().is_object() && target != source.value().end();
             ++target)
        {
            builder.AddDemand(where, source.key(), target.key(), ToText(*target));
        }
    }
}

Topology
ReadNodeLink(const std::string& path, double usualDelayMs)
{
    Document file(path);
    json document = ReadJson(file);
    std::string().swap(file.text);
    const char* edges = document.contains("edges") ? "edges" : "links";
    if (!document.is_object() || !document["nodes"].is_array() || !document[edges].is_array())
    {
        throw Error(path + ": is JSON, but lacks the list 'nodes', or the list 'links' or 'edges'");
    }
    MapBuilder builder(path, usualDelayMs);
    const json& graph = document["graph"];
    builder.SetUnits(graph.is_object() ? ReadAttributes(path, graph) : Attributes());
    builder.SetDirected(document["directed"] == true);

    // Links that name no id refer to nodes by their places in the list, as D3's do.
    size_t index = 0;
    for (const json& node : document["nodes"])
    {
        const std::string where = path + ": nodes[" + std::to_string(index) + ']';
        Attributes attributes = ReadAttributes(where, node);
        const bool isByName = !document[edges].empty() && document[edges][0].contains("source") &&
                              document[edges][0]["source"].is_string();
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
        const std::string where = path + ": " + edges + '[' + std::to_string(index++) + ']';
        Attributes attributes = ReadAttributes(where, link);
        builder.AddLink(where, attributes["source"], attributes["target"], attributes);
    }
    if (graph.contains("demands") && graph["demands"].is_object())
    {
        ReadDemands(path + ": graph.demands", graph["demands"], builder);
    }
    builder.DescribeAttributes();
    document = nullptr;
    return builder.Finish(file.notices);
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"node-link",
     "JSON with nodes and links, as from TopoHub and NetworkX",
     [](std::string_view start) { return StartsWith(Trim(start), "{"); },
     ReadNodeLink});

} // namespace

} // namespace ns3::coopcache
