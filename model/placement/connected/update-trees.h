// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_UPDATE_TREES_H
#define COOP_UPDATE_TREES_H

#include "model/placement/queries.h"

namespace ns3::coopcache
{

/// \return the direct links: the pairs of nodes for which no path of two shorter hops is as fast. A
/// tree needs no other edges.
std::vector<Link> ListDirectLinks(const DelayMatrix& delays);

/// \return the object's updates a second, times the weight of its length
double GetUpdateWeight(const Problem& problem, ObjectId object);

/// A Steiner tree that joins copies, or parts of copies, to their object's writer.
struct UpdateTree
{
    /// A node of the tree.
    struct Vertex
    {
        NodeId node;           //!< The node of the network at which the vertex lies
        uint32_t parent;       //!< An earlier vertex; the first is the writer
        double length;         //!< The length of the edge to the parent, in ms
        double own = 0;        //!< The amount of a copy at this vertex
        double below = 0;      //!< The amount of copies at this vertex and all vertices below it
        uint32_t children = 0; //!< The number of edges that lead on from it
    };

    std::vector<Vertex> vertices;  //!< Each comes after its parent
    std::vector<double> distances; //!< By node, the delay to the tree
    std::vector<uint32_t> nearest; //!< By node, its own vertex or else the nearest

    /// \return the length in ms. An edge that leads to less than one copy counts only by that
    /// share.
    double GetLength() const;

    /// \return the length of the branch that leads only to the copy at the node
    double GetOwnLength(NodeId node) const;

    /// \return by node, a copy's share in the length of the edges between it and the writer
    std::vector<double> GetSharedLengths() const;

    /// \return the nodes at which the tree branches
    std::vector<NodeId> ListJunctions() const;
};

/// Grows update trees along the direct links of a problem.
class UpdateTrees
{
  public:
    /// One direction of a direct link, as seen from its end.
    struct Arc
    {
        NodeId from;   //!< The node at which the arc starts
        double length; //!< The delay of the arc, in ms
    };

    /// The problem must outlive this.
    explicit UpdateTrees(const Problem& problem);

    /**
     * Joins the nearest copy to the tree, again and again (Takahashi and Matsuyama). Fractions of
     * less than half a copy are joined last.
     *
     * \param object the object whose writer is the root
     * \param amounts the caches, each with how much of a copy it has
     */
    UpdateTree Grow(ObjectId object, std::vector<std::pair<CacheId, double>> amounts) const;

    /// \return by node, the arcs that end there
    const std::vector<std::vector<Arc>>& GetArcs() const;

  private:
    /// \return the node after `from` on a shortest path to `to`
    NodeId FindNextHop(NodeId from, NodeId to) const;

    const Problem& m_problem;             //!< Has the delays
    std::vector<std::vector<Arc>> m_arcs; //!< By node, the arcs that end there
};

} // namespace ns3::coopcache

#endif // COOP_UPDATE_TREES_H
