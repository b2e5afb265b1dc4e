// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ORIGIN_TREE_H
#define COOP_ORIGIN_TREE_H

#include "model/placement/room.h"

#include <map>

namespace ns3::coopcache
{

/// The caches on the routes from all nodes to one origin, as in Laoutaris, Zissimopoulos and
/// Stavrakakis, "On the optimization of storage capacity allocation for content distribution".
struct OriginTree
{
    /// A cache that a client may ask.
    struct Stop
    {
        CacheId cache;  //!< A cache on the client's route, or at a peer of a node on that route
        uint32_t level; //!< The hops from the client to that node of its route
        double delay;   //!< The client's delay to the cache, which is less than to the origin
    };

    std::vector<std::vector<Stop>> stops; //!< By client, the caches that it may ask, nearest first
    std::vector<CacheId> entries;         //!< By client, the first cache on its route, or NO_CACHE
    std::vector<CacheId> fathers; //!< By cache, the next cache towards the origin, or NO_CACHE
    std::vector<std::vector<CacheId>> children; //!< By cache, the caches whose father it is
    std::vector<CacheId> tops;                  //!< The caches without a father
};

/// The trees of the requested objects' origins.
class OriginTrees
{
  public:
    /**
     * \param problem what is planned, in which every requested object has an origin; it must
     * outlive this
     * \param peering whether the siblings of a node on a client's route may serve it too
     * \throws Error if a tree that the problem gives has a cycle
     */
    OriginTrees(const Problem& problem, bool peering);

    /// \return the tree of a requested object
    const OriginTree& For(ObjectId object) const;

    /// \return the tree of the origin that is asked most; null if nothing is requested
    const OriginTree* GetMain() const;

    /// \return whether peers may serve
    bool HasPeering() const;

    /// \return whether some client has a lower delay to a later cache on its route than to an
    /// earlier one
    bool HasShortcuts() const;

  private:
    const Problem& m_problem; //!< What is planned
    bool m_peering;           //!< Whether the siblings of the nodes on a route may serve
    std::map<NodeId, OriginTree> m_trees; //!< The trees, by the node of their origin
    NodeId m_main = NO_NODE;              //!< The origin whose objects are requested most
};

/// \return by node, the next node on a path of least delay to the origin; NO_NODE if there is none
std::vector<NodeId> FindParents(const Problem& problem, NodeId origin);

} // namespace ns3::coopcache

#endif // COOP_ORIGIN_TREE_H
