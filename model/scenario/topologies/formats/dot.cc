// SPDX-License-Identifier: GPL-2.0-only

// Graphviz's language DOT. Boost's reader of it is a compiled library, and names no line in its
// errors.

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/topologies/map-builder.h"

#include <algorithm>
#include <cctype>

namespace ns3::coopcache
{

namespace
{

/// Takes DOT apart into names, which may be numbers or stand in quotes, and marks.
class DotTokens
{
  public:
    DotTokens(std::string_view text, std::string path)
        : m_rest(text),
          m_path(std::move(path))
    {
        Advance();
    }

    /// Takes the next token if it is that mark or keyword. \return whether it was
    bool Accept(std::string_view word)
    {
        const bool isNext = !m_isQuoted && ToLower(m_token) == word;
        if (isNext)
        {
            Advance();
        }
        return isNext;
    }

    void Expect(std::string_view mark)
    {
        if (!Accept(mark))
        {
            Fail(Quote(mark));
        }
    }

    bool IsAtName() const
    {
        return m_isName;
    }

    bool IsAtEnd() const
    {
        return m_token.empty() && !m_isQuoted;
    }

    std::string TakeName()
    {
        if (!m_isName)
        {
            Fail("a name");
        }
        std::string name = m_token;
        Advance();
        while (Accept("+") && m_isQuoted)
        {
            name += m_token;
            Advance();
        }
        return name;
    }

    std::string GetPlace() const
    {
        return m_path + ':' + std::to_string(m_line);
    }

    [[noreturn]] void Fail(const std::string& expected) const
    {
        throw Error(GetPlace() + ": expected " + expected + ", found " +
                    (IsAtEnd() ? "the end of the file" : Quote(m_token)));
    }

  private:
    std::string_view Take(size_t count)
    {
        const std::string_view taken = m_rest.substr(0, count);
        m_line += std::count(taken.begin(), taken.end(), '\n');
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    void Advance()
    {
        for (Take(m_rest.find_first_not_of(" \t\r\n"));
             StartsWith(m_rest, "#") || StartsWith(m_rest, "//") || StartsWith(m_rest, "/*");
             Take(m_rest.find_first_not_of(" \t\r\n")))
        {
            Take(StartsWith(m_rest, "/*") ? std::min(m_rest.find("*/", 2), m_rest.size()) + 2
                                          : m_rest.find_first_of("\r\n"));
        }
        m_isName = m_isQuoted = StartsWith(m_rest, "\"") || StartsWith(m_rest, "<");
        if (m_isQuoted)
        {
            TakeQuoted();
            return;
        }
        const auto isInName = [](unsigned char c) {
            return c > 127 || std::isalnum(c) != 0 || c == '_' || c == '.';
        };
        const bool isLink = StartsWith(m_rest, "--") || StartsWith(m_rest, "->");
        const size_t sign = !isLink && StartsWith(m_rest, "-") ? 1 : 0;
        const size_t length =
            std::find_if_not(m_rest.begin() + sign, m_rest.end(), isInName) - m_rest.begin();
        m_isName = length > sign;
        m_token = Take(m_isName ? length : isLink ? 2 : 1);
    }

    /// Takes a string, or HTML in angle brackets.
    void TakeQuoted()
    {
        const bool isHtml = m_rest[0] == '<';
        m_token.clear();
        int depth = 1;
        for (size_t place = 1; place < m_rest.size(); ++place)
        {
            const char c = m_rest[place];
            depth += !isHtml ? (c == '"' ? -1 : 0) : c == '<' ? 1 : c == '>' ? -1 : 0;
            if (depth == 0)
            {
                Take(place + 1);
                return;
            }
            // A backslash joins two lines, protects a quote, or starts a line break of a label.
            const char escaped =
                !isHtml && c == '\\' && place + 1 < m_rest.size() ? m_rest[++place] : '\0';
            m_token += escaped == 0      ? std::string{c}
                       : escaped == '\n' ? ""
                       : escaped == '"'  ? "\""
                       : escaped == 'n' || escaped == 'l' || escaped == 'r'
                           ? " "
                           : std::string{c, escaped};
        }
        throw Error(GetPlace() + ": a quote is not closed");
    }

    std::string_view m_rest;
    std::string m_path;
    uint64_t m_line = 1;
    std::string m_token;
    bool m_isName = false;
    bool m_isQuoted = false;
};

/// Takes a delay or a rate from a link's label, such as "5ms, 1Gbps", if it has its unit there.
void
ReadLinkLabel(Attributes& attributes)
{
    std::string label = attributes.count("label") > 0 ? attributes["label"] : "";
    const auto isSeparator = [](char c) { return c == ',' || c == ';' || c == '|'; };
    std::replace_if(label.begin(), label.end(), isSeparator, ' ');
    const std::vector<std::string_view> words = SplitWords(label);
    for (size_t index = 0; index < words.size() && index < 10; ++index)
    {
        const std::string quantity =
            Concat(words[index],
                   !HasUnit(words[index]) && index + 1 < words.size() ? words[index + 1] : "");
        const std::string unit = ToLower(
            quantity.substr(std::min(quantity.find_first_not_of("0123456789."), quantity.size())));
        if (IsDigits(quantity.substr(0, 1)) &&
            (unit == "ms" || unit == "us" || unit == "km" ||
             unit.substr(std::min<size_t>(unit.size(), 1)) == "bps"))
        {
            attributes.emplace(unit == "km"       ? "label_length_km"
                               : unit.size() == 2 ? "label_delay_ms"
                                                  : "label_rate_bps",
                               quantity);
        }
    }
}

class DotReader
{
  public:
    explicit DotReader(const MapSource& source)
        : m_file(source.path),
          m_tokens(m_file.text, source.path),
          m_builder(source)
    {
    }

    Topology Read()
    {
        m_tokens.Accept("strict");
        const bool isDirected = m_tokens.Accept("digraph");
        if (!isDirected)
        {
            m_tokens.Expect("graph");
        }
        m_builder.SetDirected(isDirected);
        ReadGraph({}, 0);
        if (!m_tokens.IsAtEnd())
        {
            m_tokens.Fail("the end of the file, because each graph needs its own");
        }
        for (auto& [id, where, attributes] : m_nodes)
        {
            // A label may have a placeholder for the id, or be a table. A position is for drawing.
            if (attributes["label"].find_first_of("\\<") != std::string::npos)
            {
                attributes.erase("label");
            }
            const std::vector<std::string> place =
                Split(attributes["pos"].substr(0, attributes["pos"].find('!')), ',');
            attributes.insert(
                {{"x", place.size() > 1 ? place[0] : ""}, {"y", place.size() > 1 ? place[1] : ""}});
            m_builder.AddNode(where, id, attributes);
        }
        m_builder.DescribeAttributes();
        return m_builder.Finish(m_file.notices);
    }

  private:
    struct Node
    {
        std::string id;
        std::string where;
        Attributes attributes;
    };

    /// The attributes that new nodes and links get within a graph and its subgraphs.
    struct Defaults
    {
        Attributes node;
        Attributes edge;
    };

    /// Adds the attributes in the lists that come next, if any do.
    void ReadAttributes(Attributes& attributes)
    {
        while (m_tokens.Accept("["))
        {
            while (!m_tokens.Accept("]"))
            {
                const std::string key = m_tokens.TakeName();
                const std::string value = m_tokens.Accept("=") ? m_tokens.TakeName() : "true";
                if (attributes.size() < 100) // no real node or link has more
                {
                    attributes[key] = value.substr(0, 1000);
                }
                m_tokens.Accept(",");
                m_tokens.Accept(";");
            }
        }
    }

    /// Reads a graph or a subgraph, after its keyword. \return the indices of its nodes
    std::vector<size_t> ReadGraph(Defaults defaults, int depth)
    {
        if (depth > MAX_NESTING)
        {
            throw Error(
                Concat(m_tokens.GetPlace(), ": is nested more than ", MAX_NESTING, " deep"));
        }
        if (m_tokens.IsAtName())
        {
            m_tokens.TakeName();
        }
        m_tokens.Expect("{");
        std::set<size_t> members;
        while (!m_tokens.Accept("}"))
        {
            if (m_tokens.Accept("node"))
            {
                ReadAttributes(defaults.node);
            }
            else if (m_tokens.Accept("edge"))
            {
                ReadAttributes(defaults.edge);
            }
            else if (m_tokens.Accept("graph"))
            {
                ReadAttributes(m_graph);
            }
            else if (!m_tokens.Accept(";") && !m_tokens.Accept(","))
            {
                ReadChain(defaults, depth, members);
            }
        }
        return {members.begin(), members.end()};
    }

    /// Reads a node or a subgraph, or an attribute of the graph. \return the indices of the nodes
    std::vector<size_t> ReadEnd(const Defaults& defaults, int depth)
    {
        if (m_tokens.Accept("subgraph") || !m_tokens.IsAtName())
        {
            return ReadGraph(defaults, depth + 1);
        }
        const std::string where = m_tokens.GetPlace();
        const std::string id = m_tokens.TakeName();
        if (m_tokens.Accept("="))
        {
            m_graph[m_graph.size() < 100 ? id : ""] = m_tokens.TakeName();
            return {};
        }
        while (m_tokens.Accept(":")) // a port says only where a line is drawn
        {
            m_tokens.TakeName();
        }
        const auto [entry, isNew] = m_indices.emplace(id, m_nodes.size());
        if (isNew)
        {
            m_nodes.push_back({id, where, defaults.node});
        }
        return {entry->second};
    }

    /// Reads a statement such as `a [lat=1]` or `a -- b -- {c d} [delay=5]`.
    void ReadChain(const Defaults& defaults, int depth, std::set<size_t>& members)
    {
        const std::string where = m_tokens.GetPlace();
        std::vector<std::vector<size_t>> ends;
        do
        {
            ends.push_back(ReadEnd(defaults, depth));
            members.insert(ends.back().begin(), ends.back().end());
        } while (m_tokens.Accept("--") || m_tokens.Accept("->"));
        if (ends.size() == 1 && ends[0].size() == 1)
        {
            ReadAttributes(m_nodes[ends[0][0]].attributes);
            return;
        }
        Attributes attributes = defaults.edge;
        ReadAttributes(attributes);
        ReadLinkLabel(attributes);
        m_builder.SetUnits(m_graph);
        for (size_t step = 1; step < ends.size(); ++step)
        {
            for (const size_t a : ends[step - 1])
            {
                for (const size_t b : ends[step])
                {
                    m_builder.AddLink(where, m_nodes[a].id, m_nodes[b].id, attributes);
                }
            }
        }
    }

    Document m_file;
    DotTokens m_tokens;
    MapBuilder m_builder;
    Attributes m_graph;
    std::vector<Node> m_nodes; //!< They wait until the end, because any statement may add to them
    std::unordered_map<std::string, size_t> m_indices; //!< The place of each node, by its id
};

bool
IsDot(std::string_view start)
{
    try
    {
        DotTokens tokens(start, "");
        tokens.Accept("strict");
        const bool hasKeyword = tokens.Accept("graph") || tokens.Accept("digraph");
        if (tokens.IsAtName())
        {
            tokens.TakeName();
        }
        return hasKeyword && tokens.Accept("{");
    }
    catch (const Error&)
    {
        return false;
    }
}

const bool g_registered = Registry<TopologyFormat>::Add(
    {"dot",
     "Graphviz's language DOT",
     IsDot,
     MapReader{[](const MapSource& source) { return DotReader(source).Read(); }, true}});

} // namespace

} // namespace ns3::coopcache
