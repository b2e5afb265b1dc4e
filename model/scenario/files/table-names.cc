// SPDX-License-Identifier: GPL-2.0-only

#include "table-names.h"

#include "cells.h"

namespace ns3::coopcache
{

std::string
TableNames::GetNode(NodeId node) const
{
    return ToCell(m_nodes[node]);
}

std::string
TableNames::GetObject(ObjectId object) const
{
    return ToCell(m_catalog.GetName(object));
}

} // namespace ns3::coopcache
