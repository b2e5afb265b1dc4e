// SPDX-License-Identifier: GPL-2.0-only

#include "xml-map.h"

#include "model/base/text.h"

#include <algorithm>

namespace ns3::coopcache
{

XmlMap::XmlMap(const MapSource& source)
    : builder(source),
      m_file(source.path)
{
    const std::string& text = m_file.text;
    // pugixml neither fetches nor expands entities, so a name with one would be misread.
    if (const size_t entity = text.find("<!ENTITY"); entity != std::string::npos)
    {
        throw Error(Locate(entity) +
                    ": defines an XML entity, which is never expanded; write its text in place");
    }
    if (static_cast<uint64_t>(std::count_if(text.begin(), text.end(), [](char c) {
            return c == '<' || c == '=';
        })) > MAX_DOCUMENT_PARTS)
    {
        throw Error(Concat(source.path,
                           ": has more than ",
                           MAX_DOCUMENT_PARTS,
                           " tags and attributes, which is the limit for XML"));
    }
    if (const auto result = m_document.load_buffer(text.data(),
                                                   text.size(),
                                                   pugi::parse_default,
                                                   pugi::encoding_utf8);
        !result)
    {
        throw Error(Locate(result.offset) + ": is not well-formed XML: " + result.description());
    }
}

std::string
XmlMap::Locate(size_t offset)
{
    offset = std::min(offset, m_file.text.size());
    const auto [low, high] = std::minmax(offset, m_offset);
    const auto lines = std::count(m_file.text.begin() + low, m_file.text.begin() + high, '\n');
    m_line += offset > m_offset ? lines : -lines;
    m_offset = offset;
    return m_file.path + ':' + std::to_string(m_line);
}

void
XmlMap::Visit(pugi::xml_node parent,
              const std::function<void(pugi::xml_node, int)>& visit,
              int depth)
{
    for (const pugi::xml_node element : parent.children())
    {
        if (depth == MAX_NESTING)
        {
            throw Error(Concat(Locate(element), ": is nested more than ", MAX_NESTING, " deep"));
        }
        visit(element, depth);
        Visit(element, visit, depth + 1);
    }
}

Topology
XmlMap::Finish()
{
    m_document.reset();
    builder.DescribeAttributes();
    return builder.Finish(m_file.notices);
}

std::string_view
GetLocalName(pugi::xml_node element)
{
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

pugi::xml_node
FindChild(pugi::xml_node parent, std::string_view name)
{
    return parent.find_child([name](pugi::xml_node child) { return GetLocalName(child) == name; });
}

std::string_view
FindRootName(std::string_view start)
{
    for (start = Trim(start); StartsWith(start, "<?") || StartsWith(start, "<!");
         start = Trim(start))
    {
        const std::string_view close = StartsWith(start, "<!--") ? "-->" : ">";
        const size_t end = start.find(close);
        start.remove_prefix(end == std::string_view::npos ? start.size() : end + close.size());
    }
    const std::string_view name =
        StartsWith(start, "<") ? start.substr(1, start.find_first_of(" \t\r\n/>") - 1) : "";
    return name.substr(name.find(':') + 1);
}

} // namespace ns3::coopcache
