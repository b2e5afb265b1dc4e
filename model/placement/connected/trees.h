// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TREES_H
#define COOP_TREES_H

#include "ns3/coop-plan.h"

#include <algorithm>

namespace ns3::coopcache
{

/// \return the length of a tree in ms
double GetLength(const Problem& problem, const std::vector<TreeEdge>& tree);

/**
 * \param problem what is planned
 * \param object the object whose updates the tree carries
 * \param copies the nodes that it must reach from the object's writer
 * \param junctions further nodes where it may branch
 * \return a minimum spanning tree of all these nodes without the branches that lead to no copy, or
 * that of the copies alone if it is shorter
 */
std::vector<TreeEdge> SpanObject(const Problem& problem,
                                 ObjectId object,
                                 const std::vector<NodeId>& copies,
                                 const std::vector<NodeId>& junctions);

/// \return for each object, a minimum spanning tree of its copies and its writer
std::vector<TreeEdge> SpanCopies(const Problem& problem, const Placement& placement);

/**
 * Prim's algorithm, for a complete graph whose lengths are computed as they are needed.
 *
 * \return the edges (parent, child) of a minimum spanning tree, each after the edge that reaches
 * its parent. The root is vertex 0.
 */
template <typename Length>
std::vector<std::pair<size_t, size_t>>
SpanCompleteGraph(size_t vertices, const Length& getLength)
{
    struct Offer
    {
        double length;
        size_t parent;
        size_t child;
    };

    std::vector<Offer> offers;
    for (size_t child = 1; child < vertices; ++child)
    {
        offers.push_back({getLength(0, child), 0, child});
    }
    std::vector<std::pair<size_t, size_t>> edges;
    while (!offers.empty())
    {
        const auto best =
            std::min_element(offers.begin(), offers.end(), [](const Offer& a, const Offer& b) {
                return a.length < b.length;
            });
        const size_t joined = edges.emplace_back(best->parent, best->child).second;
        offers.erase(best);
        for (Offer& offer : offers)
        {
            if (const double length = getLength(joined, offer.child); length < offer.length)
            {
                offer = {length, joined, offer.child};
            }
        }
    }
    return edges;
}

} // namespace ns3::coopcache

#endif // COOP_TREES_H
