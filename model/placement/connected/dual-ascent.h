// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DUAL_ASCENT_H
#define COOP_DUAL_ASCENT_H

#include "update-trees.h"

namespace ns3::coopcache
{

/// The placement of one object alone, once the caches' space has a price. This is connected
/// facility location.
struct ConnectedFacilities
{
    NodeId writer;             //!< Where the tree begins
    double updateWeight;       //!< What a ms of the tree costs
    std::vector<NodeId> nodes; //!< By cache, its node
    /// By cache, the cost of a copy with the price of its capacity; may be infinite.
    std::vector<double> copyCosts;
    /// By client and cache, the cost of serving all the client's requests there.
    std::vector<double> accessCosts;
    /// By client, the cost of serving all its requests at the origin; may be infinite.
    std::vector<double> originCosts;
};

/**
 * Wong's dual ascent, on the Steiner arborescence that leads from the writer through the copies to
 * the clients. Each client pays for the cuts around it, until paid arcs connect it to the writer.
 *
 * \param trees has the arcs between the nodes
 * \param object the problem
 * \param payments by client, an estimate of what it pays, to start from
 * \return a lower bound on the cost of the object's requests, copies and tree
 */
double AscendDual(const UpdateTrees& trees,
                  const ConnectedFacilities& object,
                  std::vector<double> payments);

} // namespace ns3::coopcache

#endif // COOP_DUAL_ASCENT_H
