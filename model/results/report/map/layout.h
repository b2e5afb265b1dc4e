// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LAYOUT_H
#define COOP_LAYOUT_H

#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

/// A point in a drawing, in any unit. The first coordinate grows to the right, the second upwards.
using Place = std::pair<double, double>;

/// \return where to draw each node of a connected topology. Coordinates from the topology's file
/// are used if most nodes have them. Otherwise a tree is drawn in levels below the root, and any
/// other network so that longer delays give longer distances.
std::vector<Place> LayOut(const Topology& topology, NodeId root);

} // namespace ns3::coopcache

#endif // COOP_LAYOUT_H
