// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_XML_MAP_H
#define COOP_XML_MAP_H

#include "model/scenario/topologies/map-builder.h"

#include <pugixml.hpp>

namespace ns3::coopcache
{

/// A map in one of the formats that are XML, with the builder that takes what is read.
class XmlMap
{
  public:
    /// \throws Error if the file is not well-formed XML, or is too large
    explicit XmlMap(const MapSource& source);

    /// \return the outermost element
    pugi::xml_node GetRoot() const
    {
        return m_document.document_element();
    }

    /// \return "file:line" of an element
    std::string Locate(pugi::xml_node element)
    {
        return Locate(element.offset_debug());
    }

    /// Calls a function for each element within another, in the file's order, with its depth from
    /// 0. \throws Error if they are nested too deep
    void Visit(pugi::xml_node parent,
               const std::function<void(pugi::xml_node, int depth)>& visit,
               int depth = 0);

    /// \return the topology
    Topology Finish();

    MapBuilder builder; //!< Takes what is read

  private:
    /// \return "file:line" of an offset. Offsets come in order, as a rule.
    std::string Locate(size_t offset);

    Document m_file;               //!< The text of the file, in which errors are located
    pugi::xml_document m_document; //!< The tree of the file's elements
    size_t m_offset = 0;           //!< The offset that Locate() was last asked for
    int64_t m_line = 1;            //!< The number of the line that holds m_offset
};

/// \return the element's name without its namespace
std::string_view GetLocalName(pugi::xml_node element);

/// \return the first element of that local name within another; empty if there is none
pugi::xml_node FindChild(pugi::xml_node parent, std::string_view name);

/// \return the local name of the outermost element of a file that starts so; empty if it is no XML
std::string_view FindRootName(std::string_view start);

} // namespace ns3::coopcache

#endif // COOP_XML_MAP_H
