// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LAYOUT_H
#define COOP_LAYOUT_H

#include "ns3/coop-topology.h"

namespace ns3::coopcache
{

/// A point in a drawing: to the right, and up.
using Place = std::pair<double, double>;

/// \return by node of a connected topology, where to draw it: as its map says; else in levels below
/// the root, if it is a tree; else at distances like the delays
std::vector<Place> LayOut(const Topology& topology, NodeId root);

} // namespace ns3::coopcache

#endif // COOP_LAYOUT_H
