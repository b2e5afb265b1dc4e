// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TABLE_NAMES_H
#define COOP_TABLE_NAMES_H

#include "ns3/coop-catalog.h"

#include <string>
#include <vector>

namespace ns3::coopcache
{

/// Gives the names of nodes and objects as cells of a CSV file.
class TableNames
{
  public:
    /// Takes the names of the nodes, and a catalogue that has those of the objects.
    TableNames(const std::vector<std::string>& nodes, const Catalog& catalog)
        : m_nodes(nodes),
          m_catalog(catalog)
    {
    }

    /// \return the node's name, quoted if CSV requires it
    std::string GetNode(NodeId node) const;

    /// \return the object's name, quoted if CSV requires it
    std::string GetObject(ObjectId object) const;

  private:
    const std::vector<std::string>& m_nodes; //!< The name of each node
    const Catalog& m_catalog;                //!< Has the names of the objects
};

} // namespace ns3::coopcache

#endif // COOP_TABLE_NAMES_H
