// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLACEMENT_H
#define COOP_PLACEMENT_H

#include "ns3/coop-catalog.h"

#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * An object in the cache at a node.
 */
struct Copy
{
    NodeId node = NO_NODE; //!< The node of the cache
    ObjectId object = 0;   //!< The object that the cache holds
};

/**
 * \ingroup coop-cache
 * Says which cache holds which objects. What the origins hold is not part of it.
 */
class Placement
{
  public:
    /// Adds a copy.
    /// \return false if it was there already
    bool Add(NodeId node, ObjectId object);

    /// Removes a copy.
    /// \return false if it was not there
    bool Remove(NodeId node, ObjectId object);

    /// \return whether the node holds the object
    bool Has(NodeId node, ObjectId object) const;

    /// \return the nodes that hold the object, in order; valid until the placement changes
    const std::vector<NodeId>& GetHolders(ObjectId object) const;

    /// \return every copy, in order of node and then of object
    std::vector<Copy> GetCopies() const;

    /// \return the number of copies
    size_t GetNCopies() const;

  private:
    std::vector<std::vector<NodeId>> m_holders; //!< For each object, the nodes that hold it
    size_t m_copies = 0;                        //!< The number of copies of all objects together
};

} // namespace ns3::coopcache

#endif // COOP_PLACEMENT_H
