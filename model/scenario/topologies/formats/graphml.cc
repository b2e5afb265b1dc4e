// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "xml-map.h"

namespace ns3::coopcache
{

namespace
{

class GraphmlReader
{
  public:
    explicit GraphmlReader(const MapSource& source)
        : m_map(source)
    {
        if (GetLocalName(m_map.GetRoot()) != "graphml")
        {
            throw Error(source.path +
                        ": is XML, but not GraphML, GEXF, or a map of SNDlib or FNSS");
        }
    }

    Topology Read()
    {
        m_map.Visit(m_map.GetRoot(),
                    [this](pugi::xml_node element, int depth) { Take(element, depth); });
        return m_map.Finish();
    }

  private:
    Attributes ReadData(pugi::xml_node element)
    {
        Attributes attributes = m_defaults[std::string(GetLocalName(element))];
        for (const pugi::xml_node data : element.children())
        {
            if (GetLocalName(data) == "data")
            {
                const auto key = m_keys.find(data.attribute("key").value());
                attributes[key == m_keys.end() ? data.attribute("key").value() : key->second] =
                    data.text().get();
            }
        }
        return attributes;
    }

    void ReadKey(pugi::xml_node key)
    {
        const std::string name = m_keys[key.attribute("id").value()] =
            key.attribute("attr.name").as_string(key.attribute("id").value());
        const std::string_view owner = key.attribute("for").as_string("all");
        const pugi::xml_node usual = FindChild(key, "default");
        for (const char* kind : {"graph", "node", "edge"})
        {
            if (constexpr size_t most = 100;
                usual && (owner == kind || owner == "all") && m_defaults[kind].size() < most)
            {
                m_defaults[kind][name] = std::string_view(usual.text().get()).substr(0, 1000);
            }
        }
    }

    void Take(pugi::xml_node element, int depth)
    {
        const std::string_view name = GetLocalName(element);
        if (name == "hyperedge" || (name == "graph" && depth == 0 && m_graphs++ > 0))
        {
            throw Error(m_map.Locate(element) + (name == "graph"
                                                     ? ": a second graph; give each its own file"
                                                     : ": a hyperedge is no link; make it a node"));
        }
        if (name == "key")
        {
            ReadKey(element);
        }
        else if (name == "graph" && depth == 0)
        {
            m_map.builder.SetUnits(ReadData(element));
            m_map.builder.SetDirected(ToLower(element.attribute("edgedefault").value()) ==
                                      "directed");
        }
        else if (name == "node")
        {
            m_map.builder.AddNode(m_map.Locate(element),
                                  element.attribute("id").value(),
                                  ReadData(element));
        }
        else if (name == "edge")
        {
            m_map.builder.AddLink(m_map.Locate(element),
                                  element.attribute("source").value(),
                                  element.attribute("target").value(),
                                  ReadData(element));
        }
    }

    XmlMap m_map;
    std::map<std::string, std::string> m_keys; //!< The names of attributes, by their ids
    /// The default attributes, by the kind of element
    std::map<std::string, Attributes> m_defaults;
    int m_graphs = 0;
};

/// It takes all XML that no other format does, so that the refusal says what was expected.
bool
IsGraphml(std::string_view start)
{
    const std::string_view root = FindRootName(start);
    return root == "graphml" ||
           ((StartsWith(Trim(start), "<?xml") || StartsWith(Trim(start), "<!")) && root != "gexf" &&
            root != "network" && root != "topology");
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"graphml",
     "GraphML, as from the Topology Zoo and NetworkX",
     IsGraphml,
     MapReader{[](const MapSource& source) { return GraphmlReader(source).Read(); }, true}});

} // namespace

} // namespace ns3::coopcache
