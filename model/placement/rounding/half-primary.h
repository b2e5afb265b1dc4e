// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HALF_PRIMARY_H
#define COOP_HALF_PRIMARY_H

#include "halves.h"

// Steps 2 to 6 in section 4 of Baev and Rajaraman, "Approximation algorithms for data placement in
// arbitrary networks". Step 1 is ConsolidateDemand(). The bounds on cost need a metric.

namespace ns3::coopcache
{

/// A demand node of a half-primary solution.
struct DemandNode
{
    NodeId node;   //!< The node of the network at which the demand is
    double rate;   //!< Its demand; zero once that has moved to another node
    Halves halves; //!< Its primary server, and a second one unless it has a lender
    /// The index of the demand node whose primary server is this node's tertiary server.
    std::optional<size_t> lender;
};

/// One object's demand nodes. Their lenders are the arcs of its demand graph.
using DemandGraph = std::vector<DemandNode>;

/**
 * Steps 2 and 3. A tertiary server is priced at 1.5 times the delay to the lender, which is the
 * nearest other demand node.
 *
 * \return by object, a half-primary solution that costs at most three times what the centres did
 */
std::vector<DemandGraph> MakeHalfPrimary(const Problem& problem,
                                         const FractionalPlacement& centres);

/// Step 4. Moves demand one arc along, so that no lender of a node with demand has any itself.
void SplitIntoStars(DemandGraph& graph);

/// Step 5. Pairs up the leaves of each star, so that nodes with demand have different lenders.
void PairLeaves(DemandGraph& graph);

/// Step 6. \return whole copies that cost the nodes with demand no more than their halves did
Placement CombineObjects(const Problem& problem, const std::vector<DemandGraph>& graphs);

} // namespace ns3::coopcache

#endif // COOP_HALF_PRIMARY_H
