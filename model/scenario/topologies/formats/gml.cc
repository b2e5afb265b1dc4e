// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/scenario/topologies/map-builder.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>

namespace ns3::coopcache
{

namespace
{

/// \return a string's text, with references such as &amp; and &#233; as their characters
std::string
Unescape(std::string_view text)
{
    const std::map<std::string_view, uint32_t> named{{"amp", '&'},
                                                     {"quot", '"'},
                                                     {"lt", '<'},
                                                     {"gt", '>'},
                                                     {"apos", '\''}};
    std::string plain;
    while (!text.empty())
    {
        const size_t end = text[0] == '&' ? text.substr(0, 10).find(';') : std::string_view::npos;
        const std::string_view name = end == std::string_view::npos ? "" : text.substr(1, end - 1);
        uint32_t code = named.count(name) > 0 ? named.at(name) : 0;
        if (const bool isHex = StartsWith(name, "#x"); StartsWith(name, "#"))
        {
            std::from_chars(name.data() + (isHex ? 2 : 1),
                            name.data() + name.size(),
                            code,
                            isHex ? 16 : 10);
        }
        const bool isReference = code > 0 && boost::locale::utf::is_valid_codepoint(code);
        if (isReference)
        {
            boost::locale::utf::utf_traits<char>::encode(code, std::back_inserter(plain));
        }
        else
        {
            plain.push_back(text[0]);
        }
        text.remove_prefix(isReference ? end + 1 : 1);
    }
    return plain;
}

class GmlReader
{
  public:
    explicit GmlReader(const MapSource& source)
        : m_file(source.path),
          m_rest(m_file.text),
          m_builder(source)
    {
    }

    Topology Read()
    {
        ReadList("", 0);
        m_builder.DescribeAttributes();
        return m_builder.Finish(m_file.notices);
    }

  private:
    std::string GetPlace() const
    {
        return m_file.path + ':' + std::to_string(m_line);
    }

    std::string_view Take(size_t count)
    {
        const std::string_view taken = m_rest.substr(0, count);
        m_line += std::count(taken.begin(), taken.end(), '\n');
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    /// \return a bracket, a string with its quotes, or a word; empty at the end
    std::string_view TakeToken()
    {
        for (Take(m_rest.find_first_not_of(" \t\n")); StartsWith(m_rest, "#");
             Take(m_rest.find_first_not_of(" \t\n")))
        {
            Take(m_rest.find('\n'));
        }
        if (StartsWith(m_rest, "\""))
        {
            const size_t close = m_rest.find('"', 1);
            return close != std::string_view::npos
                       ? Take(close + 1)
                       : throw Error(GetPlace() + ": a quote is not closed");
        }
        return Take(std::max<size_t>(m_rest.find_first_of(" \t\n[]\""), 1));
    }

    /// Reads pairs of key and value, up to the closing bracket. \return those that are not lists
    Attributes ReadList(const std::string& name, int depth)
    {
        const std::string start = GetPlace();
        if (depth > MAX_NESTING)
        {
            throw Error(Concat(start, ": is nested more than ", MAX_NESTING, " deep"));
        }
        Attributes attributes;
        for (std::string key(TakeToken()); key != (depth > 0 ? "]" : ""); key = TakeToken())
        {
            const std::string_view value = TakeToken();
            if (depth > 0 && value.empty())
            {
                throw Error(start + ": the list " + Quote(name) + " is not closed");
            }
            if (key.find_first_of("[]\"") == 0 || value.empty() || value == "]")
            {
                throw Error(GetPlace() + ": expected a key and a value, found " + Quote(key) +
                            " and " + Quote(value));
            }
            if (value == "[")
            {
                ReadPart(name, ToLower(key), depth, attributes);
            }
            else if (attributes.size() < 1000) // no real node or link has more
            {
                attributes[key] = value[0] == '"' ? Unescape(value.substr(1, value.size() - 2))
                                                  : std::string(value);
            }
        }
        return attributes;
    }

    /// Reads a list within another, which has those attributes so far.
    void ReadPart(const std::string& outer,
                  const std::string& name,
                  int depth,
                  Attributes& attributes)
    {
        const std::string where = GetPlace();
        if (depth == 0 && name == "graph" && m_graphs++ > 0)
        {
            throw Error(where + ": a second graph; give each its own file");
        }
        Attributes part = ReadList(name, depth + 1);
        const bool isInGraph = depth == 1 && outer == "graph";
        if (isInGraph && name == "node")
        {
            m_builder.AddNode(where, part["id"], part);
        }
        else if (isInGraph && name == "edge")
        {
            m_builder.SetUnits(attributes);
            m_builder.SetDirected(attributes["directed"] == "1");
            m_builder.AddLink(where, part["source"], part["target"], part);
        }
        else if (name == "graphics" && outer == "node")
        {
            attributes.insert({{"x", part["x"]}, {"y", part["y"]}});
        }
    }

    Document m_file;
    std::string_view m_rest;
    MapBuilder m_builder;
    uint64_t m_line = 1;
    int m_graphs = 0;
};

bool
IsGml(std::string_view start)
{
    const std::string text = ToLower(start);
    const std::vector<std::string_view> lines = ListLines(text);
    for (size_t index = 0; index < lines.size(); ++index)
    {
        if (const std::string_view line = lines[index]; StartsWith(line, "graph"))
        {
            return StartsWith(line.size() > 5 || index + 1 == lines.size() ? Trim(line.substr(5))
                                                                           : lines[index + 1],
                              "[");
        }
    }
    return false;
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"gml",
     "GML, as from the Topology Zoo and TopoHub",
     IsGml,
     MapReader{[](const MapSource& source) { return GmlReader(source).Read(); }, true}});

} // namespace

} // namespace ns3::coopcache
